// What a feature's `index.ts` can declare. `src/features.ts` lists the features, and `slack/` routes to what they
// declare.

import type { HomeView, ModalView, PlainTextOption } from '@slack/types';
import type { Person } from '../../domain/operation.js';
import type { Job } from '../../runtime/scheduler.js';
import type { Db } from '../../store/schema.js';
import type { RenderedMessage } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { FormMetadata } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import type { Text } from '../../ui/markup.js';
import type { Caller } from './caller.js';
import type { Desk, Hooks } from './context.js';
import type { Topic } from './topic.js';

export interface Click {
  actionId: string;
  value: string;
  /** The `private_metadata` of the modal that was clicked in, if any. */
  metadata?: string | null;
}

/**
 * Handles a click. Returns undefined if the button's value is invalid, and the user is then told that the button is
 * unknown.
 */
export type ButtonHandler = (caller: Caller, value: string, click: Click) => Promise<unknown> | undefined;

interface SubmittedForm {
  desk: Desk;
  ui: Ui;
  person: Person;
  metadata: FormMetadata;
  fields: Fields;
}

/**
 * Handles a submitted form. Errors recorded in `fields` keep the form open. Otherwise a `notice` replaces the form, a
 * `step` opens on top of it, and undefined closes it as saved.
 */
export type FormHandler = (
  form: SubmittedForm,
) => Promise<{ notice: RenderedMessage } | { step: ModalView } | undefined>;

/**
 * An answer that Slack must receive first. `after` runs once it has been sent, so that nobody waits for a log entry.
 */
interface Deferred<Shown> {
  shown: Shown;
  after(): Promise<void>;
}

export interface HomeTab {
  opened(desk: Desk, userId: string): Promise<void>;
  /** Whether the tab is worth drawing for this person. */
  isUsedBy(desk: Desk, userId: string): Promise<boolean>;
  /** `justOpened` is false for a redraw, which the person may never see. */
  draw(desk: Desk, ui: Ui, userId: string, justOpened: boolean): Promise<Deferred<HomeView>>;
}

export interface Feature {
  /** Background jobs by name, which run on the leader. To wake one early, add its name to `JobName`. */
  jobs?(desk: Desk): Record<string, Job>;
  /**
   * Housekeeping that can wait a minute. All features' chores run in turn, and one that fails does not stop the rest.
   */
  chores?: ((desk: Desk) => Promise<void>)[];
  hooks?: Hooks;

  topics?: Topic[];
  /** The keys of the messages that people still have to act on. Delivery checks that these still exist in Slack. */
  waitingMessages?(db: Db): Promise<string[]>;
  /** Names what a message is about, for the replies in its thread. Undefined if the message is not this feature's. */
  nameThread?(desk: Desk, ui: Ui, parentKey: string): Promise<Text[] | undefined>;

  /**
   * Click handlers by action id. An id that ends in `*` takes every other id with that beginning. Never remove an id or
   * change its value's format, because messages stay in channels for years.
   */
  buttons?: [actionId: string, handler: ButtonHandler][];
  /** Submit handlers, by the `subject.form` in a form's metadata. */
  forms?: [name: string, handler: FormHandler][];
  /** The options of a menu that searches as someone types, by its action id. */
  searches?: [
    actionId: string,
    search: (desk: Desk, ui: Promise<Ui>, userId: string, typed: string) => Promise<Deferred<PlainTextOption[]>>,
  ][];
  /** Message shortcuts, by their callback id in the manifest. */
  shortcuts?: [callbackId: string, handler: (caller: Caller, message: unknown) => Promise<unknown>][];
  slashCommand?(caller: Caller, text: string): Promise<unknown>;
  homeTab?: HomeTab;
}

import type { ModalView } from '@slack/types';
import type { Person } from '../../domain/operation.js';
import type { RenderedMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import type { Desk } from './context.js';
import type { Right, Rights } from './rights.js';

/** One person's click or command, and the ways to answer it. `slack/caller.ts` implements it. */
export interface Caller {
  desk: Desk;
  /** Renders in this person's own language. */
  ui: Ui;
  person: Person;
  /** Where the interaction happened, for the access log: a channel id, `modal` or `home`. */
  place: string;
  /** The timestamp of the clicked message, if any. */
  messageTs?: string;
  /** True if replies go to a conversation as messages. From the Home tab, a modal or a shortcut, they go to a modal. */
  inConversation: boolean;
  /** Checks a right silently. `may`, in `records/audit-trail.ts`, also explains and audits a denial. */
  has(right: Right): Promise<boolean>;
  /**
   * Replies so that only this person sees it. `replace` works only when the click was on an ephemeral message: a shared
   * message or the reply to a typed command cannot be replaced.
   */
  reply(message: RenderedMessage, options?: { replace?: boolean }): Promise<void>;
  /**
   * Confirms a click that was made in an ephemeral message or a modal, and refreshes the person's Home tab. Channel
   * messages and the Home tab need no confirmation, because they are redrawn.
   */
  acknowledge(text: string): Promise<void>;
  /** Replies so that everyone in the channel sees it. */
  announce(message: RenderedMessage): Promise<void>;
  /**
   * Opens a modal, or updates the open one. Without `overwrite`, the update fails if something else has changed the
   * modal since. Returns false if the view was not shown.
   */
  show(view: ModalView, options?: { overwrite?: boolean }): Promise<boolean>;
  /**
   * Opens a loading modal to fill in later, because Slack allows three seconds to open one and Bootpay may take longer.
   */
  showLoading(title?: string): Promise<boolean>;
  /** Sends a CSV file by direct message. Returns the name of the error if Slack did not take it. */
  sendFile(path: string, filename: string): Promise<string | undefined>;
  /** Whether the channel is shared with another organisation. Undefined if Slack will not say. */
  isChannelExternal(): Promise<boolean | undefined>;
}

export const rightsOf = async (caller: Caller): Promise<Rights> => ({
  decide: await caller.has('decide'),
  propose: await caller.has('propose'),
});

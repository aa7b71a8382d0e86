import { z } from 'zod';
import { Options } from '../local-slack/block-kit.js';
import type { Channel, OpenView, Posted } from '../local-slack/workspace.js';

export type Language = 'en' | 'ko';

/** What the demo page can change in the bot's settings. */
export interface Choices {
  dryRun: boolean;
  webhookOnly: boolean;
}

export interface DemoBot {
  readonly choices: Choices;
  /** Restarts the bot with the new settings. */
  choose(changes: Partial<Choices>): Promise<void>;
  /** Has the bot read Bootpay at once: through its webhook in webhook-only mode, and otherwise by its next poll. */
  nudge(): Promise<void>;
  /** Waits, for a few seconds at most, until the bot has done the work that it has in hand. */
  settle(): Promise<void>;
  /** When the soonest scheduled change is to be sent. */
  nextPlanAt(): Promise<number | undefined>;
  stop(): Promise<void>;
}

export type EventGroup = 'customer' | 'bootpay' | 'fault' | 'time' | 'setting';

/** What the guide tells the visitor to do next. */
export interface Hint {
  text: string;
  /** The `name` of the control on the page that the text is about. */
  target?: string;
  /** True if the text is about the open form, which covers the guide. */
  inForm?: boolean;
  /** An event that the guide offers as a button of its own. */
  event?: { id: string; label: string };
}

/** Everything that the demo page needs to render, as seen by one Slack user. */
export interface Scene {
  language: Language;
  /** False with `--slack`, where the demo page shows only the event buttons and no simulated Slack. */
  localSlack: boolean;
  people: { id: string; name: string; role: string; hasLeft: boolean }[];
  channels: Channel[];
  messages: Posted[];
  home?: OpenView;
  modal?: OpenView;
  happenings: { id: string; group?: EventGroup; label: string; on?: boolean }[];
  guide?: { steps: { title: string; done: boolean; current: boolean }[]; hint: Hint };
  bootpay: Record<'writes' | 'subscriptions', { title: string; lines: string[] }[]>;
}

const Entries = z.record(z.string(), z.union([z.string(), z.boolean(), Options.shape.options.element]));

/** A user action that the demo page sends to the demo server. */
export const Move = z.discriminatedUnion('do', [
  z.object({ do: z.literal('command'), text: z.string(), channel: z.string() }),
  z.object({ do: z.literal('click'), surface: z.string(), actionId: z.string(), value: z.string().optional() }),
  z.object({ do: z.literal('submit'), entries: Entries }),
  z.object({ do: z.literal('search'), actionId: z.string(), text: z.string() }),
  z.object({ do: z.literal('say'), text: z.string(), channel: z.string() }),
  z.object({ do: z.literal('shortcut'), ts: z.string() }),
  z.object({ do: z.literal('close') }),
  z.object({ do: z.literal('home') }),
  z.object({ do: z.literal('language'), language: z.enum(['en', 'ko']) }),
  z.object({ do: z.literal('happen'), id: z.string() }),
]);
export type Move = z.infer<typeof Move>;

export interface MoveResult {
  error?: string;
  nothingHappened?: boolean;
  options?: z.infer<typeof Options>['options'];
}

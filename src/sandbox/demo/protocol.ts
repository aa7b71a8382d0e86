import { z } from 'zod';
import { Options } from '../local-slack/block-kit.js';
import type { Channel, OpenView, Posted } from '../local-slack/workspace.js';

export type Language = 'en' | 'ko';

/** What the demo page can change in the bot's settings. */
export interface Choices {
  language: Language;
  dryRun: boolean;
  webhookOnly: boolean;
}

export interface DemoBot {
  readonly choices: Choices;
  /** Restarts the bot with the new settings. */
  choose(changes: Partial<Choices>): Promise<void>;
  /** Calls the bot's webhook if the demo is in webhook-only mode, and otherwise does nothing. */
  callWebhook(): Promise<void>;
  stop(): Promise<void>;
}

/** Everything that the demo page needs to render, as seen by one Slack user. */
export interface Scene {
  language: Language;
  /** False with `--slack`, where the demo page shows only the event buttons and no simulated Slack. */
  localSlack: boolean;
  people: { id: string; name: string; role: string }[];
  channels: Channel[];
  messages: Posted[];
  home?: OpenView;
  modal?: OpenView;
  happenings: { id: string; group: string; label: string; on?: boolean }[];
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

import { z } from 'zod';
import { Options } from '../local-slack/block-kit.js';
import type { Channel, OpenView, Posted } from '../local-slack/workspace.js';

export type Language = 'en' | 'ko';

/** What the page is told, for one person. */
export interface Scene {
  language: Language;
  /** False with `--slack`, where the page has only the controls. */
  localSlack: boolean;
  people: { id: string; name: string; role: string }[];
  channels: Channel[];
  messages: Posted[];
  home?: OpenView;
  modal?: OpenView;
  happenings: { id: string; group: string; label: string; on?: boolean }[];
}

const Entries = z.record(z.string(), z.union([z.string(), z.boolean(), Options.shape.options.element]));

/** What the page can ask for. */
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

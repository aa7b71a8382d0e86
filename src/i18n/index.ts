// The text that people read in Slack, one file for each screen. `terminal.ts` has the command line's.

import { en } from './en/index.js';
import { ko } from './ko/index.js';

/** English defines the shape, so a missing Korean line fails to compile. Entries are plain text, which views escape. */
export type Catalogue = typeof en;

export const catalogues = { en, ko } satisfies Record<string, Catalogue>;
export type Locale = keyof typeof catalogues;

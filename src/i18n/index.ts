// The English and Korean text that people read in Slack, with one file for each screen.
// The command line's text is collected in `terminal.ts`.

import { en } from './en/index.js';
import { ko } from './ko/index.js';

/**
 * All Slack text for one language. English defines the type, so a missing Korean entry fails to compile. Entries are
 * plain text, which the views escape.
 */
export type Catalogue = typeof en;

export const catalogues = { en, ko } satisfies Record<string, Catalogue>;
export type Locale = keyof typeof catalogues;

import { backup as enBackup } from './en/backup.js';
import { doctor as enDoctor } from './en/doctor.js';
import { init as enInit } from './en/init.js';
import { settings as enSettings } from './en/settings.js';
import { start as enStart } from './en/start.js';
import { backup } from './ko/backup.js';
import { doctor } from './ko/doctor.js';
import { init } from './ko/init.js';
import { settings } from './ko/settings.js';
import { start } from './ko/start.js';

const en = { settings: enSettings, start: enStart, doctor: enDoctor, init: enInit, backup: enBackup };

/** All text that the command line prints, for one language. */
export type TerminalWords = typeof en;

export const terminalWords = { en, ko: { settings, start, doctor, init, backup } } satisfies Record<
  string,
  TerminalWords
>;

/** A terminal message that is not yet translated, for code that does not know the reader's language. */
export type Phrase = (t: TerminalWords) => string;

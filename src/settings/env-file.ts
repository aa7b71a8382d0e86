import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import type { Locale } from '../i18n/words.js';
import { codeOf, messageOf, UserError } from '../runtime/user-error.js';
import { readLocale } from './config.js';
import { type Assignment, readLines, takesEffect } from './env-lines.js';
import { type Env, VARIABLE_NAMES } from './schema.js';
import { encodingOf, unquoted } from './values.js';
import { words } from './words.js';

export const ENV_FILE = '.env';

/** Reads `.env`, overridden by environment variables. An empty variable does not override the file's value. */
export function loadEnv(file = ENV_FILE, environment: Env = process.env): Env {
  const set = Object.entries(environment).filter(([, value]) => value?.trim());
  return { ...parseEnvFile(readIfPresent(file), file), ...Object.fromEntries(set) };
}

/** The values in `.env` that are overridden by a different value in the environment. */
export function overridden(): Env {
  const [file, env] = [loadEnv(ENV_FILE, {}), loadEnv()];
  const names = VARIABLE_NAMES.filter((name) => unquoted(file[name]) && unquoted(file[name]) !== unquoted(env[name]));
  return Object.fromEntries(names.map((name) => [name, file[name]]));
}

export function parseEnvFile(bytes: Buffer, file = ENV_FILE): Env {
  const { assignments, unreadable } = linesOf(bytes);
  const [first] = unreadable;
  if (first) throw new UserError((locale) => words[locale].unreadableLine(first.index + 1, file, first.name));
  return valuesOf(assignments);
}

/** The language for terminal messages. Never throws, so that it works when other settings are invalid. */
export function terminalLocale(): Locale {
  try {
    return readLocale(
      process.env.LOCALE?.trim() ? process.env : valuesOf(linesOf(readIfPresent(ENV_FILE)).assignments),
    );
  } catch {
    return 'en';
  }
}

export const valuesOf = (assignments: Assignment[]): Env =>
  parse(
    assignments
      .filter(takesEffect)
      .map(({ plain }) => plain)
      .join('\n'),
  );

export function linesOf(bytes: Buffer) {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  // Removes invisible characters. Two files joined with `type` or `cat` can have a byte-order mark in the middle.
  return readLines(text.replace(/[\ufeff\u200b]/g, ''));
}

export function readIfPresent(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return Buffer.alloc(0);
    throw new UserError((locale) => words[locale].unreadableFile(file, messageOf(error)));
  }
}

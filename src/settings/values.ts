import { readFileSync } from 'node:fs';
import { tidy } from '../domain/text.js';
import type { Phrase } from '../i18n/words.js';
import { codeOf } from '../runtime/user-error.js';
import { type Env, SECRET_SETTINGS } from './schema.js';
import { words } from './words.js';

/**
 * Trims a value and strips its quotes, which `docker --env-file` leaves in. Curly quotes from word processors count
 * too.
 */
export const unquoted = (raw = '') =>
  tidy(
    tidy(raw)
      .replace(/\p{Zs}/gu, ' ')
      .replace(/^["'“‘](.*)["'”’]$/s, '$1'),
  );

/**
 * Detects a file's encoding, since PowerShell's `>` writes UTF-16. Without a byte-order mark, UTF-16 is recognised by a
 * zero byte in the first character.
 */
export function encodingOf([first, second]: Buffer) {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** The path in `<NAME>_FILE`; empty when the setting does not come from a file. */
export const secretFileOf = (env: Env, name: string) =>
  SECRET_SETTINGS.includes(name) ? unquoted(env[`${name}_FILE`]) : '';

/**
 * Reads a setting from its variable or from the file named by `<NAME>_FILE`. Errors never show the path, in case the
 * secret itself was put there by mistake.
 */
export function settingText(env: Env, name: string): { text: string; error?: Phrase } {
  const direct = unquoted(env[name] ?? (name.endsWith('_PROXY') ? env[name.toLowerCase()] : undefined));
  const path = secretFileOf(env, name);
  if (!path) return { text: direct };
  if (direct) return { text: '', error: (locale) => words[locale].secretFile.bothForms(name) };
  try {
    const bytes = readFileSync(path);
    const text = unquoted(new TextDecoder(encodingOf(bytes)).decode(bytes));
    if (text && !text.includes('\n')) return { text };
    // An empty file is an error. Falling back to the default could, for example, start a new SQLite database.
    return { text: '', error: (locale) => words[locale].secretFile.notOneLine(name) };
  } catch (error) {
    return { text: '', error: (locale) => words[locale].secretFile.unreadable(name, codeOf(error)) };
  }
}

/** Returns `env` with `values` applied. Each overridden setting's `<NAME>_FILE` variable is removed. */
export function withValues(env: Env, values: Env): Env {
  const replaced = SECRET_SETTINGS.filter((name) => name in values).map((name) => `${name}_FILE`);
  return { ...Object.fromEntries(Object.entries(env).filter(([name]) => !replaced.includes(name))), ...values };
}

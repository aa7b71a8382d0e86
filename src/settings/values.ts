import { readFileSync } from 'node:fs';
import { tidy } from '../domain/text.js';
import type { Phrase } from '../i18n/terminal.js';
import { codeOf } from '../runtime/user-error.js';
import { type Env, SECRET_SETTINGS } from './schema.js';

/** `docker --env-file` keeps quotes, and word processors curl them. */
export const unquoted = (raw = '') =>
  tidy(
    tidy(raw)
      .replace(/\p{Zs}/gu, ' ')
      .replace(/^["'“‘](.*)["'”’]$/s, '$1'),
  );

/** PowerShell's `>` writes UTF-16. Without a byte-order mark, the zero byte beside an ASCII letter gives it away. */
export function encodingOf([first, second]: Buffer) {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** The path in `<NAME>_FILE`; empty when the setting does not come from a file. */
export const secretFileOf = (env: Env, name: string) =>
  SECRET_SETTINGS.includes(name) ? unquoted(env[`${name}_FILE`]) : '';

/** A setting's text, from its variable or its `_FILE`. No error repeats the path, which may be the secret itself. */
export function settingText(env: Env, name: string): { text: string; error?: Phrase } {
  const direct = unquoted(env[name] ?? (name.endsWith('_PROXY') ? env[name.toLowerCase()] : undefined));
  const path = secretFileOf(env, name);
  if (!path) return { text: direct };
  if (direct) return { text: '', error: (t) => t.settings.secretFile.bothForms(name) };
  try {
    const bytes = readFileSync(path);
    const text = unquoted(new TextDecoder(encodingOf(bytes)).decode(bytes));
    if (text && !text.includes('\n')) return { text };
    // An empty file must not fall back to a default, such as a new SQLite database.
    return { text: '', error: (t) => t.settings.secretFile.notOneLine(name) };
  } catch (error) {
    return { text: '', error: (t) => t.settings.secretFile.unreadable(name, codeOf(error)) };
  }
}

/** Lays values over the settings. Each one also replaces its setting's `_FILE` form. */
export function withValues(env: Env, values: Env): Env {
  const replaced = SECRET_SETTINGS.filter((name) => name in values).map((name) => `${name}_FILE`);
  return { ...Object.fromEntries(Object.entries(env).filter(([name]) => !replaced.includes(name))), ...values };
}

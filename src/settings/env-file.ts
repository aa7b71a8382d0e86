import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { codeOf, messageOf, UserError } from '../runtime/user-error.js';
import type { Env } from './config.js';
import { SETTING_NAMES } from './config.js';
import { plainAssignments } from './env-lines.js';

/** The environment laid over `.env`. An empty variable does not hide the file's value. */
export function loadEnv(file = '.env', environment: Env = process.env): Env {
  const set = Object.entries(environment).filter(([, value]) => value?.trim());
  return { ...parseEnvFile(readIfPresent(file), file), ...Object.fromEntries(set) };
}

export function parseEnvFile(bytes: Buffer, file = '.env'): Env {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  // Two files joined with `type` or `cat` have a byte-order mark in the middle.
  return parse(plainAssignments(text.replace(/[\ufeff\u200b]/g, ''), SETTING_NAMES, file));
}

/** PowerShell's `>` writes UTF-16. Without a mark, the zero byte beside an ASCII letter gives it away. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function readIfPresent(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return Buffer.alloc(0);
    throw new UserError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

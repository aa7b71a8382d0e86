// Keeps a command's output from replacing a file that the desk depends on.

import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../runtime/user-error.js';
import { ENV_FILE } from '../settings/env-file.js';
import { type Env, SECRET_SETTINGS } from '../settings/schema.js';
import { secretFileOf } from '../settings/values.js';
import { engineOf } from '../store/database.js';
import { MARKER_FILE_SUFFIX } from '../store/restore-marker.js';
import { sqlitePath } from '../store/sqlite.js';
import { words } from './words.js';

const DATABASE_SUFFIXES = ['', '-wal', '-shm', '-journal', '-lock', MARKER_FILE_SUFFIX];
const SQLITE_HEADER = 'SQLite format 3';

/** Resolves symbolic links, also in the path of a file that does not exist yet. */
function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

/** Throws if `file` is the SQLite database, a file that belongs beside it, `.env`, or a secret's file. */
export function refuseDeskFile(file: string, databaseUrl: string, env: Env): void {
  const database = engineOf(databaseUrl) === 'sqlite' ? [realPathOf(sqlitePath(databaseUrl))] : [];
  const settings = [ENV_FILE, ...SECRET_SETTINGS.map((name) => secretFileOf(env, name)).filter(Boolean)];
  const own = [
    ...database.flatMap((path) => DATABASE_SUFFIXES.map((suffix) => path + suffix)),
    ...settings.map(realPathOf),
  ];
  if (own.includes(realPathOf(file))) throw new UserError((locale) => words[locale].isLiveFile(file));
}

/** Throws if `file` is any SQLite database, such as a backup. */
export function refuseDatabaseFile(file: string): void {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  const header = Buffer.alloc(SQLITE_HEADER.length);
  const descriptor = openSync(file, 'r');
  readSync(descriptor, header);
  closeSync(descriptor);
  if (header.toString() === SQLITE_HEADER) throw new UserError((locale) => words[locale].isDatabase(file));
}

import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lockStore } from '../../store/database.js';

const PREFIX = '.subsdesk-partial-';
const OWNER = 'owner';

/**
 * Whether a folder's run is alive is told by a lock, which the OS releases when a process dies. A process id would not
 * do: containers that share a volume all use the same few.
 */
const lock = (folder: string) => lockStore(`file:${join(folder, OWNER)}`);

const remove = (folder: string) => rmSync(folder, { recursive: true, force: true, maxRetries: 2 });

async function removeIfAbandoned(folder: string): Promise<void> {
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return;
  // A run takes its lock before it writes, so a folder with nothing written may belong to one that is just starting.
  if (readdirSync(folder).every((name) => name.startsWith(OWNER))) return;
  const unlock = await lock(folder);
  unlock();
  remove(folder);
}

async function removeAbandoned(parent: string): Promise<void> {
  for (const name of readdirSync(parent))
    if (name.startsWith(PREFIX)) await removeIfAbandoned(resolve(parent, name)).catch(() => undefined);
}

/**
 * Gives `work` a private folder in `parent` for unfinished copies of customers' data. The folder is removed when the
 * work ends or the process exits. If the process is killed, the next call for the same `parent` removes it.
 */
export async function withScratchFolder<Result>(
  parent: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  // Neither a folder that cannot be listed nor a file system without locks is a reason not to write.
  await removeAbandoned(parent).catch(() => undefined);
  const folder = mkdtempSync(resolve(parent, PREFIX));
  const unlock = await lock(folder).catch(() => undefined);
  const clearUp = () => {
    process.off('exit', clearUp);
    unlock?.();
    remove(folder);
  };
  process.on('exit', clearUp);
  try {
    return await work(folder);
  } finally {
    clearUp();
  }
}

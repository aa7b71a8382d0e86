import { closeSync, fsyncSync, openSync, renameSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { withScratchFolder } from '../desk/records/scratch-folder.js';

function flush(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Creates or replaces `target` only once `write` has filled an empty, private file, so that a command that fails or is
 * stopped leaves no partial copy. `write` must not block the event loop for long, or a signal has to wait for it.
 */
export function writeWhole<Result>(target: string, write: (partial: string) => Promise<Result>): Promise<Result> {
  // A signal's default action would end the process without the `exit` event, which removes the scratch folder.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  return withScratchFolder(dirname(target), async (folder) => {
    const partial = join(folder, 'partial');
    closeSync(openSync(partial, 'wx', 0o600));
    const result = await write(partial);
    renameSync(partial, target);
    if (process.platform !== 'win32') for (const path of [target, dirname(target)]) flush(path);
    return result;
  });
}

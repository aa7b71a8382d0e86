import { isNewerThanThisRelease } from './migrate.js';
import type { Db } from './schema.js';

/**
 * Returns a function that checks whether a newer release has migrated the database while this process runs.
 * `onOutdated` is called the first time that is true. It throws if the database cannot say.
 */
export function watchSchema(db: Db, onOutdated: () => void): () => Promise<boolean> {
  let outdated = false;
  return async () => {
    if (!outdated && (await isNewerThanThisRelease(db)) && !outdated) {
      outdated = true;
      onOutdated();
    }
    return outdated;
  };
}

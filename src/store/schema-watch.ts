import { isNewerThanThisRelease } from './migrate.js';
import type { Db } from './schema.js';

/**
 * Returns a check of whether a newer release has migrated the database under this process. `onOutdated` runs the first
 * time that it has. A database that does not answer counts as current, because the caller's own query then fails too.
 */
export function watchSchema(db: Db, onOutdated: () => void): () => Promise<boolean> {
  let outdated = false;
  return async () => {
    if (!outdated && (await isNewerThanThisRelease(db).catch(() => false)) && !outdated) {
      outdated = true;
      onOutdated();
    }
    return outdated;
  };
}

import { createLogger } from '../runtime/logger.js';
import { UserError } from '../runtime/user-error.js';
import { inspectStore, openStore, type Store } from '../store/database.js';

/** Standard output may be the export itself. */
export const quietLog = () => createLogger('silent');

/** A mistyped path must be an error, not a new and empty desk. */
export async function openExistingStore(url: string): Promise<Store> {
  const found = await inspectStore(url, quietLog());
  await found?.db.destroy();
  if (!found?.isDesk) throw new UserError(`There is no subsdesk database at ${url.replace(/\/\/[^/]*@/, '//')}.`);
  return openStore(url, quietLog());
}

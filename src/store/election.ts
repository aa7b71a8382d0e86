import type { Logger } from '../runtime/logger.js';
import type { Store } from './database.js';
import type { Leadership, LeadershipEvents } from './leadership.js';

/** Joins leader election. On SQLite there is only one desk, so it becomes the leader at once. */
export async function seekLeadership(store: Store, events: LeadershipEvents, log: Logger): Promise<Leadership> {
  if (store.engine === 'postgres') {
    const { PostgresLeadership } = await import('./postgres-leadership.js');
    const leadership = new PostgresLeadership(store, events, log);
    await leadership.beat();
    return leadership;
  }
  events.elected();
  return { wakeLeader: () => undefined, resign: async () => undefined };
}

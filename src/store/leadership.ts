import type { Logger } from '../runtime/logger.js';
import type { Store } from './database.js';

export interface LeadershipEvents {
  elected(): void;
  deposed(): void;
  /** Another replica asks the leader to run a job now. */
  woken(job: string): void;
}

/** Every replica answers Slack; only the leader runs the background jobs. */
export interface Leadership {
  wakeLeader(job: string): void;
  resign(): Promise<void>;
}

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

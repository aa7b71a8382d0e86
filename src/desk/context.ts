import type { Bootpay } from '../bootpay/client.js';
import type { RequestKind } from '../domain/request.js';
import type { Clock } from '../runtime/clock.js';
import type { Logger } from '../runtime/logger.js';
import type { Metrics } from '../runtime/metrics.js';
import type { DeskSettings } from '../settings/config.js';
import type { RestoreMarker } from '../store/restore-marker.js';
import type { Db } from '../store/schema.js';
import type { Access } from './access.js';
import type { Budget } from './sync/budget.js';

export type { RequestWithOperation } from '../store/requests.js';

export type JobName =
  'poll' | 'details' | 'send' | 'post' | 'update' | 'bills' | 'cases' | 'accounts' | 'sync' | 'watch' | 'scheduled';

/** What every workflow works with. */
export interface Desk {
  db: Db;
  restoreMarker: RestoreMarker;
  bootpay: Bootpay;
  budget: Budget;
  access: Access;
  settings: DeskSettings;
  clock: Clock;
  log: Logger;
  metrics: Metrics;
  /** Undefined when Slack gives no link to the message. */
  permalink(message: { channel: string; ts: string }): Promise<string | undefined>;
  /** True once a newer release has migrated the database. This process must then take no decision and send no write. */
  isOutdated(): Promise<boolean>;
  /** Asks for a job to run now, on whichever replica leads. */
  wake(job: JobName): void;
}

export const channelFor = ({ settings }: Desk, route: RequestKind | 'bills') =>
  settings.CHANNEL_ROUTES?.get(route) ?? settings.SLACK_CHANNEL_ID;

/** One transaction that may dirty messages; delivery is woken once it has committed. */
export async function commit<Result>(desk: Desk, work: (tx: Db) => Promise<Result>): Promise<Result> {
  const result = await desk.db.transaction().execute(work);
  desk.wake('update');
  desk.wake('post');
  return result;
}

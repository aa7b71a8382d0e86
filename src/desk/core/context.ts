// The desk is the app's business logic, with one subfolder for each workflow. This file defines `Desk`, the
// dependencies that every workflow receives.

import type { Bootpay } from '../../bootpay/client.js';
import type { RequestKind } from '../../domain/request.js';
import type { Clock } from '../../runtime/clock.js';
import type { Logger } from '../../runtime/logger.js';
import type { Metrics } from '../../runtime/metrics.js';
import type { OwnFailures } from '../../runtime/own-failures.js';
import type { DeskSettings } from '../../settings/config.js';
import type { RestoreMarker } from '../../store/restore-marker.js';
import type { Db } from '../../store/schema.js';
import type { Budget } from './budget.js';
import type { Access } from './rights.js';

export type JobName =
  | 'poll'
  | 'details'
  | 'send'
  | 'post'
  | 'update'
  | 'bills'
  | 'cases'
  | 'accounts'
  | 'sync'
  | 'watch'
  | 'health'
  | 'scheduled';

/** The dependencies that every workflow receives: the database, the Bootpay client, settings and other services. */
export interface Desk {
  db: Db;
  restoreMarker: RestoreMarker;
  bootpay: Bootpay;
  budget: Budget;
  access: Access;
  settings: DeskSettings;
  clock: Clock;
  log: Logger;
  failures: OwnFailures;
  metrics: Metrics;
  /** The link to a Slack message, or undefined when Slack does not return one. */
  permalink(message: { channel: string; ts: string }): Promise<string | undefined>;
  /**
   * True once a newer release has migrated the database. This process must then accept no decisions and send no writes.
   */
  isOutdated(): Promise<boolean>;
  /** Asks the leader replica to run a background job now, without waiting for the job's interval. */
  wake(job: JobName): void;
}

export const channelFor = ({ settings }: Desk, route: RequestKind | 'bills') =>
  settings.CHANNEL_ROUTES?.get(route) ?? settings.SLACK_CHANNEL_ID;

/**
 * Runs `work` in one transaction, then wakes the delivery jobs to send any Slack messages that `work` queued or
 * changed.
 */
export async function commit<Result>(desk: Desk, work: (tx: Db) => Promise<Result>): Promise<Result> {
  const result = await desk.db.transaction().execute(work);
  desk.wake('update');
  desk.wake('post');
  return result;
}

// What every feature is built on: its dependencies, rights, the call budget, and the way to queue a message or answer a
// click. This file defines `Desk`, the dependencies that every workflow receives.

import type { Selectable } from 'kysely';
import type { Bootpay, RecordReads } from '../../bootpay/client.js';
import type { RequestKind } from '../../domain/request.js';
import { words as sharedWords } from '../../i18n/words.js';
import type { Clock } from '../../runtime/clock.js';
import type { Logger } from '../../runtime/logger.js';
import type { Metrics } from '../../runtime/metrics.js';
import type { OwnFailures } from '../../runtime/own-failures.js';
import type { DeskSettings } from '../../settings/config.js';
import type { RestoreMarker } from '../../store/restore-marker.js';
import type { Db, Tables } from '../../store/schema.js';
import type { Ui } from '../../ui/format.js';
import type { Budget } from './budget.js';
import type { Access } from './rights.js';

/** The background jobs that other work can wake. */
export type JobName = 'poll' | 'details' | 'send' | 'post' | 'update' | 'bills' | 'cases' | 'accounts' | 'sync';

export type BillRow = Selectable<Tables['shop_bills']>;

/** A read of bills that is about to be stored in the local copy. */
export interface BillsToStore {
  /** The new rows of those bills that have no case. A hook may set `to_review` on them. */
  rows: BillRow[];
  /** The rows that they replace, and their subscriptions' rows, by id. */
  stored: Map<string, BillRow>;
  parents: Map<string, SubscriptionRow>;
  now: number;
}

export type SubscriptionRow = Selectable<Tables['shop_subscriptions']>;

/** A read of subscriptions that has just been stored in the local copy, and the rows that it replaced, by id. */
export interface StoredSubscriptions {
  rows: SubscriptionRow[];
  stored: Map<string, SubscriptionRow>;
  now: number;
}

/**
 * How a later feature hears of a change that `shop` is storing, within the same transaction. A feature that can wait
 * for a later transaction reads the queue in `shop/sql/account-changes.ts` instead.
 */
export interface Hooks {
  beforeStoringBills?(tx: Db, bills: BillsToStore): Promise<void>;
  afterStoringSubscriptions?(tx: Db, subscriptions: StoredSubscriptions): Promise<void>;
  afterBillIsGone?(tx: Db, billId: string, now: number): Promise<void>;
}

/** The dependencies that every workflow receives: the database, the Bootpay client, settings and other services. */
export interface Desk {
  db: Db;
  restoreMarker: RestoreMarker;
  bootpay: Omit<Bootpay, keyof RecordReads>;
  /** The rest of the Bootpay client. Use `readAndStore` instead, which keeps the local copy as new as what was read. */
  unstoredReads: RecordReads;
  /** What the features have asked to hear of. */
  hooks: Hooks[];
  budget: Budget;
  access: Access;
  settings: DeskSettings;
  clock: Clock;
  log: Logger;
  failures: OwnFailures;
  metrics: Metrics;
  /** The link to a Slack message, or undefined when Slack does not return one. */
  permalink(message: { channel: string; ts: string }): Promise<string | undefined>;
  /** A person's name in Slack, or undefined when Slack does not return one. */
  userName(userId: string): Promise<string | undefined>;
  /**
   * True once a newer release has migrated the database. This process must then accept no decisions and send no writes.
   */
  isOutdated(): Promise<boolean>;
  /** Asks the leader replica to run a background job now, without waiting for the job's interval. */
  wake(job: JobName): void;
  /** Redraws a person's Home tab in the background, because their work has changed. */
  refreshHome(userId: string): void;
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

/** Builds the rendering context. The language defaults to the ops channel's (`LOCALE`). */
export const uiFor = ({ settings, clock }: Desk, locale = settings.LOCALE): Ui => ({
  t: sharedWords[locale],
  locale,
  zone: settings.TIME_ZONE,
  now: clock.now(),
  dryRun: settings.DRY_RUN,
  deadline: settings.deadline,
  actionsOff: settings.ACTIONS_OFF,
});

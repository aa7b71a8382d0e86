import { z } from 'zod';
import type { Span } from '../../domain/dates.js';
import { SECOND } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import { oldestRecordTimes } from '../legacy/records.js';
import * as feeds from './sql/feeds.js';

/** Set while the summary of the bills that had failed before the first run is up to date. */
export const historyAnnouncedAt = keyValue('bills_watched_since', z.number());
/** When the desk first ran. Requests that were decided before then are not in the ledger. */
const storedFirstRun = keyValue('first_run_at', z.number());

/**
 * When the desk first ran. If no time is stored, as in a database from an earlier release, it is taken from the oldest
 * records and saved.
 */
export async function firstRunOf(db: Db, now: number): Promise<number> {
  const noted = await storedFirstRun.get(db);
  if (noted !== undefined) return noted;
  const traces = [
    ...(await oldestRecordTimes(db)),
    await historyAnnouncedAt.get(db),
    (await feeds.all(db)).load.startedAt,
  ];
  // Round down to a whole second, because Bootpay's timestamps have no fractions of a second.
  const at = Math.floor(Math.min(now, ...traces.flatMap((trace) => trace ?? [])) / SECOND) * SECOND;
  await storedFirstRun.set(db, at);
  return at;
}

/** Says that a period begins before the desk first ran, so the desk's own records cover only part of it, or none. */
export interface Unrecorded {
  firstRunAt: number;
  isWholePeriod: boolean;
}

export async function unrecordedIn(db: Db, { from, to }: Span, now: number): Promise<Unrecorded | undefined> {
  const firstRunAt = await firstRunOf(db, now);
  return from < firstRunAt ? { firstRunAt, isWholePeriod: to <= firstRunAt } : undefined;
}

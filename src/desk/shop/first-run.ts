import { SECOND } from '../../domain/time.js';
import * as keyValues from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import * as requests from '../decisions/cards/requests-sql.js';
import * as audit from '../records/audit-sql.js';
import * as feeds from './sql/feeds.js';

/**
 * When the desk first ran. If no time is stored, as in a database from an earlier release, it is taken from the oldest
 * records and saved.
 */
export async function firstRunOf(db: Db, now: number): Promise<number> {
  const noted = await keyValues.firstRunAt.get(db);
  if (noted !== undefined) return noted;
  const traces = [
    await audit.firstAt(db),
    await requests.firstSeenAt(db),
    await keyValues.billsWatchedSince.get(db),
    (await feeds.all(db)).load.startedAt,
  ];
  // Round down to a whole second, because Bootpay's timestamps have no fractions of a second.
  const at = Math.floor(Math.min(now, ...traces.flatMap((trace) => trace ?? [])) / SECOND) * SECOND;
  await keyValues.firstRunAt.set(db, at);
  return at;
}

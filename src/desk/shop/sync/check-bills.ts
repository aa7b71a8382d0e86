import type { FeedName } from '../../../bootpay/reads.js';
import { type Failure, failureOf, lacksRoute } from '../../../domain/failure.js';
import { HOUR, MINUTE, secondsToMs } from '../../../domain/time.js';
import type { Desk } from '../../core/context.js';
import { reportHealth } from '../../health/incidents.js';
import { failureFeeds, lacksRows } from '../feeds.js';
import { historyAnnouncedAt } from '../first-run.js';
import { checkProject } from '../project.js';
import * as bills from '../sql/bills.js';
import * as feeds from '../sql/feeds.js';
import * as rows from '../sql/rows.js';
import { CHARGING_TIME } from '../to-rows.js';
import { checkFeed } from './recent.js';

/**
 * How many extra pages of due bills are reread each hour if Bootpay ignores the status filter. A bill that fails before
 * its due time can then be found only by rereading its page.
 */
const SPARE_PAGES_AN_HOUR = 600;

/**
 * Looks for changed bills: reads the newest bills and the failed-bill feeds, and marks the bills that have fallen due
 * for the sync. After a failure, returns the delay in ms until the next check.
 */
export async function checkBills(desk: Desk): Promise<number | undefined> {
  const { db } = desk;
  await checkProject(desk);
  await markDueBills(desk);
  const failures: Failure[] = [];
  const check = (name: FeedName) => checkFeed(desk, name).catch((error) => void failures.push(failureOf(error)));
  for (const name of ['failed', 'retrying', 'bills'] as const)
    if (failures.length === 0 || name === 'bills') await check(name);
  desk.wake('cases');

  const states = (await feeds.all(db)).feeds;
  // The count of active subscriptions reveals any that were paused or ended in Bootpay's console. A failure is ignored
  // here, because the sync reports on the subscription list.
  if (states.subscriptions.loaded) await checkFeed(desk, 'active').catch(failureOf);
  desk.wake('sync');

  const watched = failureFeeds(states);
  const hasUnknown = watched.includes('bills') && (await bills.total(db, { statuses: ['unknown'] })).count > 0;
  const isWhole = !hasUnknown && watched.every((name) => !lacksRows(states[name]) && !states[name].unreadable);
  const failure = failures[0] ?? (isWhole ? undefined : { kind: 'incomplete' as const });
  const missing = failure && lacksRoute(failure) && (await historyAnnouncedAt.get(db)) === undefined;
  await reportHealth(desk, { bills: failure && { failure, missing } });
  return failure && MINUTE;
}

async function markDueBills({ db, clock, settings }: Desk): Promise<void> {
  const now = clock.now();
  const { bills: all, failed } = (await feeds.all(db)).feeds;
  const pages = Math.ceil((SPARE_PAGES_AN_HOUR * Math.min(secondsToMs(settings.BILL_POLL_SECONDS), HOUR)) / HOUR);
  const spare = failed.ignored && all.loaded ? await bills.stalestDue(db, all.pageSize ?? 1, pages) : [];
  await rows.changingCopy(db, async (tx) => {
    await bills.checkFallenDue(tx, { from: now - CHARGING_TIME, to: now });
    await rows.checkAt(tx, 'bills', spare, now);
  });
}

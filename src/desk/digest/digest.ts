import { z } from 'zod';
import { DAY, dateIn, HOUR, MINUTE, shiftDate, weekdayOf } from '../../domain/time.js';
import { currentShift } from '../../domain/working-hours.js';
import { keyValue } from '../../store/key-values.js';
import { unpaidBills } from '../cases/unpaid.js';
import { commit, type Desk } from '../core/context.js';
import { queueMessage } from '../core/topic.js';
import { isBeingSent, openPlans } from '../decisions/plans/open-plans.js';
import { healthOf } from '../health/incidents.js';
import { QUEUE_SOURCES, queueInDoubt } from '../health/sources.js';
import { billsInDoubt } from '../shop/coverage.js';
import { freshnessOf } from '../shop/freshness.js';
import * as bills from '../shop/sql/bills.js';
import { type Week, type Work, weekBefore, workOf } from './figures.js';
import { digestTopic } from './view.js';

const lastDigestDate = keyValue('last_digest_date', z.string());
/** The Monday of the last week whose digest had the chart. */
const lastChartWeek = keyValue('last_chart_week', z.string());
/** When a digest last began to wait for the local copy to catch up. */
const waitingSince = keyValue('digest_waiting_since', z.number());

/**
 * The digest is posted only within this long of the start of working hours. If the app is down for all of it, that day
 * is skipped.
 */
const POSTING_WINDOW = 3 * HOUR;
const LONGEST_WAIT_FOR_SYNC = 15 * MINUTE;
/** An older debt is seldom paid, so it is counted but is no reason to post a digest. */
const RECENT_DEBT = 90 * DAY;

/** After downtime, paid bills still look unpaid until the sync has reread them, so the digest gives it a while. */
async function mayWaitForSync({ db, clock }: Desk, shiftStart: number): Promise<boolean> {
  const now = clock.now();
  const since = await waitingSince.get(db);
  if (since !== undefined && since >= shiftStart) return now - since < LONGEST_WAIT_FOR_SYNC;
  await waitingSince.set(db, now);
  return true;
}

async function hasNews(
  { db, clock, settings }: Desk,
  { waiting, needPerson, plans }: Work,
  week: Week | undefined,
): Promise<boolean> {
  const now = clock.now();
  const dueIn = { from: now - RECENT_DEBT, to: Number.MAX_SAFE_INTEGER };
  const recentDebts = await bills.total(db, { ...unpaidBills(), ...bills.owedAt(now), dueIn });
  return Boolean(
    waiting ||
      needPerson ||
      plans?.soon ||
      plans?.needPerson ||
      (settings.BILL_ALERTS && recentDebts.count) ||
      week?.days.some((day) => day.asked + day.decided > 0),
  );
}

/** Posts the morning's digest when it is due, unless it would have nothing to say. */
export async function postDigest(desk: Desk): Promise<void> {
  const { DIGEST: digest, workingHours, TIME_ZONE: zone } = desk.settings;
  const now = desk.clock.now();
  const shift = currentShift(now, workingHours);
  const today = dateIn(now, zone);
  const lastDate = await lastDigestDate.get(desk.db);
  // No digest is posted on the day of a first start during working hours, because the new cards already show
  // everything.
  if (lastDate === undefined) return lastDigestDate.set(desk.db, shift ? today : '');
  if (!digest || !shift || now - shift.from >= POSTING_WINDOW || lastDate === today) return;
  // Plans go out as working hours begin, so the digest waits to count what is left after them.
  if ((await openPlans(desk)).some((plan) => isBeingSent(plan, now))) return;
  const health = await healthOf(desk);
  const isBehind = (await freshnessOf(desk, 'bills')).state === 'behind';
  // If the figures are in doubt, wait, since the problem may be brief. Once an incident has been announced, post
  // anyway.
  const faults = [...QUEUE_SOURCES, 'bills' as const].flatMap((source) => health.incidents[source] ?? []);
  const isAnnounced = faults.some(({ told }) => told);
  if (!isAnnounced && (queueInDoubt(health) || (await billsInDoubt(desk.db)))) return;
  if (!isAnnounced && isBehind && (await mayWaitForSync(desk, shift.from))) return;

  const work = { ...(await workOf(desk, health)), isBehind };
  const monday = shiftDate(today, -((weekdayOf(today) + 6) % 7));
  const week = (await lastChartWeek.get(desk.db)) === monday ? undefined : await weekBefore(desk, today);
  if (faults.every(({ missing }) => missing) && !(await hasNews(desk, work, week)))
    return lastDigestDate.set(desk.db, today);
  await commit(desk, async (tx) => {
    await lastDigestDate.set(tx, today);
    await lastChartWeek.set(tx, monday);
    await queueMessage(desk, tx, digestTopic.of({ stats: work, week }), { key: `digest:${today}` });
  });
}

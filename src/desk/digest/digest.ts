import { z } from 'zod';
import { dateIn, HOUR, shiftDate, weekdayOf } from '../../domain/time.js';
import { currentShift, workingTimeAgo } from '../../domain/working-hours.js';
import { keyValue } from '../../store/key-values.js';
import { commit, type Desk } from '../core/context.js';
import { queueMessage } from '../core/topic.js';
import { healthOf } from '../health/incidents.js';
import { type Incident, QUEUE_SOURCES, queueInDoubt } from '../health/sources.js';
import { billsInDoubt } from '../shop/coverage.js';
import { type Stats, statsFor, weekBefore } from './stats.js';
import { digestTopic } from './view.js';

const lastDigestDate = keyValue('last_digest_date', z.string());
/** The Monday of the last week whose digest had the chart. */
const lastChartWeek = keyValue('last_chart_week', z.string());

/**
 * The digest is posted only within this long of the start of working hours. If the app is down for all of it, that day
 * is skipped.
 */
const POSTING_WINDOW = 3 * HOUR;

/** Whether a digest would have nothing to report: no money, no decisions, no waiting work and no incident. */
function isQuiet(stats: Stats, faults: Incident[]): boolean {
  const { waiting, approved, rejected, totals = {}, atRisk, recovered, billsFailed, unconfirmed } = stats;
  const moved = [...Object.values(totals), atRisk, recovered].some(
    (total) => total && (total.sum !== 0 || total.unknown > 0),
  );
  return (
    !moved && faults.every(({ missing }) => missing) && waiting + approved + rejected + billsFailed + unconfirmed === 0
  );
}

/**
 * Posts the daily digest when it is due. It covers from the start of the previous working day to the start of today's,
 * so digests neither overlap nor leave gaps.
 */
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
  const health = await healthOf(desk);
  // If the figures are in doubt, wait, since the problem may be brief. Once an incident has been announced, post
  // anyway.
  const faults = [...QUEUE_SOURCES, 'bills' as const].flatMap((source) => health.incidents[source] ?? []);
  if ((queueInDoubt(health) || (await billsInDoubt(desk.db))) && !faults.some(({ told }) => told)) return;
  const from = workingTimeAgo(shift.from, shift.to - shift.from, workingHours);
  const stats = await statsFor(desk, { from, to: shift.from }, health);
  if (isQuiet(stats, faults)) return lastDigestDate.set(desk.db, today);

  const monday = shiftDate(today, -((weekdayOf(today) + 6) % 7));
  const week = (await lastChartWeek.get(desk.db)) === monday ? undefined : await weekBefore(desk, today);
  await commit(desk, async (tx) => {
    await lastDigestDate.set(tx, today);
    await lastChartWeek.set(tx, monday);
    await queueMessage(desk, tx, digestTopic.of({ stats, week }), { key: `digest:${today}` });
  });
}

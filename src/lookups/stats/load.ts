import * as cases from '../../desk/cases/cases-sql.js';
import type { Desk } from '../../desk/core/context.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import { healthOf } from '../../desk/health/incidents.js';
import { billsInDoubt } from '../../desk/shop/coverage.js';
import { unrecordedIn } from '../../desk/shop/first-run.js';
import { spanOf } from '../../domain/dates.js';
import type { QueryOf } from '../../domain/query.js';

function median(values: number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? undefined : (low + high) / 2;
}

export async function load(desk: Desk, query: QueryOf<'stats'>) {
  const { db, clock, settings } = desk;
  const span = spanOf(query.period, settings.TIME_ZONE);
  const decided = await trackedRequests.decidedIn(db, span);
  const rejected = decided.filter(({ status }) => status === 'rejected').length;
  return {
    query,
    unrecorded: await unrecordedIn(db, span, clock.now()),
    health: await healthOf(desk),
    asked: await trackedRequests.countAskedIn(db, span),
    approved: decided.length - rejected,
    rejected,
    medianWait: median(decided.map(({ wait }) => wait)),
    failed: await cases.countFailedIn(db, span),
    billsInDoubt: await billsInDoubt(db),
  };
}

export type Stats = Awaited<ReturnType<typeof load>>;

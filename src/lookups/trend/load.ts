import { z } from 'zod';
import type { Desk } from '../../desk/core/context.js';
import { billFigure, freshnessOf, subscriptionFigure } from '../../desk/shop/freshness.js';
import { type Figure, type Freshness, stateOfFigure } from '../../desk/shop/hedging.js';
import { type Period, type Span, spanOf } from '../../domain/dates.js';
import { groupBy } from '../../domain/group-by.js';
import { EARLIEST_DATE, monthsFrom } from '../../domain/periods.js';
import { pageAmong, Queries } from '../../domain/query.js';
import { dateIn, instantOf, monthStart, shiftDate } from '../../domain/time.js';
import { filterOf as billFilterOf } from '../bills/load.js';
import { filterOf as subscriptionFilterOf } from '../subscriptions/load.js';
import { byCustomer, type Churn, churnIn, type Tenure } from './churn.js';
import { firstRecordAt, latestReasons, tenuresSince } from './sql.js';

/** `page` is the page of the churn by product. */
export const Query = Queries.overview.extend({ type: z.literal('trend') });
type Query = z.infer<typeof Query>;

const REASONS = 5;

type State = Freshness['state'];

export interface ChurnFigure extends Churn {
  /** Whether the local copy of subscriptions is complete and current. `unclear` is a separate doubt, about dates. */
  state: State;
}

export interface Month {
  period: Period;
  /** True if the month is not over, or the period has only some of its days. */
  isPartial: boolean;
  collected: Figure;
  began: Figure;
  ended: Figure;
  churn: ChurnFigure;
}

function monthsOf({ first, last }: Period): Period[] {
  const months: Period[] = [];
  for (let day = first; day <= last; ) {
    const end = monthsFrom(monthStart(day), 1).last;
    months.push({ first: day, last: end < last ? end : last });
    day = shiftDate(end, 1);
  }
  return months;
}

/** Cuts a period off at today. A period with no start, such as "all", begins in the month of the shop's first record. */
async function coveredPart({ db, settings }: Desk, { first, last }: Period, today: string): Promise<Period> {
  const zone = settings.TIME_ZONE;
  const end = last < today ? last : today;
  if (first > EARLIEST_DATE) return { first, last: end };
  const firstAt = await firstRecordAt(db);
  const start = dateIn(Math.min(firstAt ?? Number.POSITIVE_INFINITY, instantOf(end, zone)), zone);
  return { first: monthStart(start), last: end };
}

/** A month's money and subscriptions, counted with the overview's own filters, so that the two always agree. */
async function figuresOf(desk: Desk, period: Period) {
  const subscriptions = (filters: { approved: true } | { ended: true }) =>
    subscriptionFigure(desk, subscriptionFilterOf(desk, { type: 'subscriptions', ...filters, period }));
  return {
    collected: await billFigure(desk, billFilterOf(desk, { type: 'bills', statuses: [], money: 'collected', period })),
    began: await subscriptions({ approved: true }),
    ended: await subscriptions({ ended: true }),
  };
}

/** Each product's churn, as if it were the shop's only one. The product that lost the most customers comes first. */
function productsIn(tenures: Tenure[], span: Span, state: State) {
  const products = [...groupBy(tenures, ({ product }) => product)]
    .map(([name, own]) => ({ name, ...churnIn(byCustomer(own), span) }))
    .filter(({ atStart, joinedAndLeft, unclear }) => atStart + joinedAndLeft + unclear.atStart > 0)
    .sort((a, b) => b.left - a.left || b.atStart - a.atStart || `${a.name}`.localeCompare(`${b.name}`));
  // A subscription with no known product may belong to any of the others, and move its rate either way.
  const isRough = state === 'exact' && products.some(({ name }) => name === undefined);
  return products.map((product): ChurnFigure & { name?: string } => ({
    ...product,
    state: isRough ? 'behind' : state,
  }));
}

export async function load(desk: Desk, query: Query) {
  const { db, clock, settings } = desk;
  const today = dateIn(clock.now(), settings.TIME_ZONE);
  const period = await coveredPart(desk, query.period, today);
  const span = spanOf(period, settings.TIME_ZONE);
  const freshness = [await freshnessOf(desk, 'subscriptions'), await freshnessOf(desk, 'bills')];
  const state = stateOfFigure(freshness[0], false);
  const tenures = await tenuresSince(db, span.from, clock.now());
  const customers = byCustomer(tenures);

  const months: Month[] = [];
  for (const month of monthsOf(period)) {
    const whole = monthsFrom(monthStart(month.first), 1);
    months.push({
      period: month,
      isPartial: month.first > whole.first || month.last < whole.last || month.last === today,
      ...(await figuresOf(desk, month)),
      churn: { ...churnIn(customers, spanOf(month, settings.TIME_ZONE)), state },
    });
  }
  const products = productsIn(tenures, span, state);
  return {
    query,
    period,
    // The note on freshness is about the list that is in doubt, or else the one that was checked longer ago.
    freshness:
      freshness.find((one) => one.state !== 'exact') ?? freshness.toSorted((a, b) => (a.asOf ?? 0) - (b.asOf ?? 0))[0],
    months,
    churn: { ...churnIn(customers, span), state },
    products: await pageAmong(products, query.page),
    reasons: months.length > 0 ? await latestReasons(db, span, REASONS) : [],
  };
}

export type Trend = Awaited<ReturnType<typeof load>>;

/** One count of customers, such as those who `left`, with a `state` that says whether the count is exact. */
export const countOf = (churn: ChurnFigure, name: keyof Churn['unclear']) => ({
  count: churn[name],
  state: stateOfFigure(churn, churn.unclear[name] > 0),
});

/**
 * The churn rate in per cent, to one decimal. With unclear customers it is the lowest that it can be. There is no rate
 * without customers at the start, nor from a local copy that lacks subscriptions, since those could move it either way.
 */
export function rateOf(churn: ChurnFigure): { percent?: number; state: State } {
  const { atStart, left, unclear } = churn;
  const state = stateOfFigure(churn, unclear.atStart + unclear.left > 0);
  const isUnknown = churn.state === 'loading' || churn.state === 'incomplete' || (state !== 'exact' && left === 0);
  if (isUnknown || atStart === 0) return { state };
  const percent = (100 * left) / (atStart + unclear.atStart);
  // One customer in thousands must not be rounded to nobody.
  return { percent: Number(percent < 0.1 ? percent.toPrecision(1) : percent.toFixed(1)), state };
}

// Converts the query filters that several lists share into the store's filters.

import type { Desk } from '../../desk/core/context.js';
import { unrecordedIn } from '../../desk/shop/first-run.js';
import * as products from '../../desk/shop/sql/products.js';
import { type Period, type Span, spanOf, spanOrAllTime } from '../../domain/dates.js';
import type { AnyQuery, Range } from '../../domain/query.js';
import { dateIn, instantOf, shiftDate } from '../../domain/time.js';
import type { Redirect } from '../define.js';
import { noSuchRecord } from './misses.js';

export const spanIn = ({ settings }: Desk, period: Period | undefined) => period && spanOf(period, settings.TIME_ZONE);

/**
 * What a list of the desk's own records cannot know of a period. With no period asked for, that matters only if the
 * list is empty.
 */
export const unrecordedFor = async ({ db, clock, settings }: Desk, period: Period | undefined, total: number) =>
  period || total === 0 ? unrecordedIn(db, spanOrAllTime(period, settings.TIME_ZONE), clock.now()) : undefined;

/**
 * The product names that match a query's `product` filter. If none match, redirects to "not found", because an empty
 * list would mislead.
 */
export async function productsIn(
  { db }: Desk,
  query: AnyQuery & { product?: string },
): Promise<string[] | undefined | Redirect> {
  const names = query.product === undefined ? undefined : await products.namedBy(db, query.product);
  return names?.length === 0 ? noSuchRecord(query, { words: query.product ?? '' }) : names;
}

/**
 * Converts a range of days overdue into a span of due dates. Bills with a due date of 0, which means unknown, are
 * excluded.
 */
export function dueSpanOf(
  { clock, settings: { TIME_ZONE: zone } }: Desk,
  overdue: Range | undefined,
): Span | undefined {
  const startOf = (daysAgo: number) => instantOf(shiftDate(dateIn(clock.now(), zone), -daysAgo), zone);
  return overdue && { from: overdue.max === undefined ? 1 : startOf(overdue.max), to: startOf((overdue.min ?? 0) - 1) };
}

// The local copy's unpaid bills, by the state of their cases and by age.

import { sql } from 'kysely';
import { dateIn, instantOf, shiftDate } from '../../domain/time.js';
import type { Desk } from '../core/context.js';
import type { BillFilter } from '../shop/sql/bills.js';
import * as bills from '../shop/sql/bills.js';
import { allOf } from '../shop/sql/filters.js';

const UNCHASED = sql<boolean>`(id in (select id from bills where unchased_by is not null))`;

const ownedBy = (owner: string) =>
  owner === 'nobody'
    ? sql<boolean>`(id not in (select id from bills where owner is not null))`
    : sql<boolean>`(id in (select id from bills where owner = ${owner}))`;

/**
 * The unpaid bills that are being chased or, with `unchased`, those that are not. `owner` is a Slack id, or `nobody`.
 */
export const unpaidBills = ({ unchased, owner }: { unchased?: boolean; owner?: string } = {}): BillFilter => ({
  unpaid: true,
  also: allOf(unchased ? UNCHASED : sql`not ${UNCHASED}`, owner && ownedBy(owner)),
});

/** Totals by days since the due date: up to 30, 31 to 90, and over 90. */
type ByAge = [bills.Total, bills.Total, bills.Total];

export interface Ageing {
  running: ByAge;
  ended: ByAge;
  /** The total of the bills that are up to 90 days overdue, which can still be expected to be paid. */
  recent: bills.Total;
  older: bills.Total;
}

export async function ageingOf(
  { db, clock, settings: { TIME_ZONE: zone } }: Desk,
  filter: bills.BillFilter,
): Promise<Ageing> {
  const startOf = (daysAgo: number) => instantOf(shiftDate(dateIn(clock.now(), zone), -daysAgo), zone);
  const groups = await bills.totalsByAge(db, filter, [startOf(30), startOf(90)]);
  const total = (test: (group: (typeof groups)[number]) => boolean) => bills.totalOf(groups.filter(test));
  const byAge = (ended: number): ByAge => {
    const at = (age: number) => total((group) => group.ended === ended && group.age === age);
    return [at(0), at(1), at(2)];
  };
  return {
    running: byAge(0),
    ended: byAge(1),
    recent: total(({ age }) => age < 2),
    older: total(({ age }) => age === 2),
  };
}

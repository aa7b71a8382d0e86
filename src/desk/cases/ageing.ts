import { dateIn, instantOf, shiftDate } from '../../domain/time.js';
import type { Desk } from '../core/context.js';
import * as bills from '../shop/sql/bills.js';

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

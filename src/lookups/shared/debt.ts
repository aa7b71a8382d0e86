import * as cases from '../../desk/cases/cases-sql.js';
import type { Desk } from '../../desk/core/context.js';
import { ALL_ROWS } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import type { Bill } from '../../domain/bill.js';

export interface Owed {
  bills: Bill[];
  /** The ids of the bills that an approver has stopped chasing. They are still owed. */
  unchased: string[];
  /** True if more may be owed: some bills were not read, or have a status that the desk does not know. */
  partial: boolean;
}

/** What is owed by a customer or on a subscription, newest bill first. */
export async function owedBy(
  { db, clock }: Desk,
  whose: { customerId: string } | { subscriptionId: string },
  hasAllBills: boolean,
): Promise<Owed> {
  const filter = { ...whose, ...bills.owedAt(clock.now()) };
  const owed = await bills.page(db, filter, ALL_ROWS);
  const chasing = await cases.among(
    db,
    owed.map(({ id }) => id),
  );
  return {
    bills: owed,
    unchased: chasing.flatMap(({ bill, unchasedBy }) => (unchasedBy ? bill.id : [])),
    partial: !hasAllBills || (await bills.countUndecided(db, filter)) > 0,
  };
}

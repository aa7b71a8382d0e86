import { openCases, type Unpaid } from '../bills/cases.js';
import { describeBill } from '../bills/watch-bills.js';
import type { Desk } from '../context.js';

/** From the desk's own store. Only a bill that came in a burst too large to name is looked up, and may stay nameless. */
export async function unpaidPage(desk: Desk, wanted?: number): Promise<Unpaid> {
  const page = await openCases(desk, wanted);
  const rows = await Promise.all(
    page.rows.map(async (one) => (one.bill.customer.name ? one : { ...one, bill: await describeBill(desk, one.bill) })),
  );
  return { ...page, rows };
}

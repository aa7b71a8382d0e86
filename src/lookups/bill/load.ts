import { type BillBreakdown, breakdownOf } from '../../desk/cases/breakdown.js';
import { describeBill } from '../../desk/cases/describe.js';
import type { Desk } from '../../desk/core/context.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import type { Bill } from '../../domain/bill.js';
import { unlessMissing } from '../../domain/failure.js';
import type { QueryOf } from '../../domain/query.js';
import { mergeCustomer } from '../../domain/subscription.js';
import type { Redirect } from '../define.js';
import { noSuchRecord } from '../shared/misses.js';

export interface BillPage {
  query: QueryOf<'bill'>;
  bill: Bill;
  breakdown?: BillBreakdown;
  /** When the local copy's row was read. Set only if Bootpay did not answer and that row is shown. */
  copiedAt?: number;
}

export async function load(desk: Desk, query: QueryOf<'bill'>): Promise<BillPage | Redirect> {
  const stored = await bills.get(desk.db, query.id);
  const reading = readAndStore(desk)
    .bill(query.id)
    .then(async (fresh) =>
      describeBill(desk, {
        ...fresh,
        // When one transaction paid several bills, only the local copy knows this bill's share.
        paid: fresh.paid ?? (await bills.get(desk.db, fresh.id))?.paid,
        customer: mergeCustomer(fresh.customer, stored?.customer),
        product: fresh.product ?? stored?.product,
        currency: fresh.currency ?? stored?.currency,
      }),
    );
  const found = await unlessMissing(
    unlessSlow(reading, stored !== undefined).then((bill) =>
      bill ? { bill } : stored && { bill: stored, copiedAt: stored.readAt },
    ),
  );
  return found
    ? { query, ...found, breakdown: await breakdownOf(desk, found.bill) }
    : noSuchRecord(query, { words: query.id });
}

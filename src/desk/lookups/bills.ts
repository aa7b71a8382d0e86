import type { Bill } from '../../domain/bill.js';
import type { Page, QueryOf } from '../../domain/query.js';
import { describeBill } from '../bills/watch-bills.js';
import type { Desk } from '../context.js';
import { describeRows, extentFor, isHonoured, pageOf } from './search.js';
import { newestFirst } from './subscriptions.js';

export async function searchBills(desk: Desk, query: QueryOf<'bills'>): Promise<Page<Bill>> {
  const { bootpay } = desk;
  const { subscriptionId, statuses, invoiceId } = query;
  const filtered = Boolean(subscriptionId || invoiceId || statuses.length);
  const listing = await bootpay.bills({ subscriptionId, statuses, invoiceId }, extentFor(filtered, query.page));
  const uncheckable = invoiceId !== undefined && listing.rows.some((bill) => bill.invoiceId === undefined);
  const filterIgnored =
    uncheckable && !(await isHonoured((value, probe) => bootpay.bills({ invoiceId: value }, probe)));
  const matches = listing.rows.filter(
    (bill) =>
      (!subscriptionId || bill.subscriptionId === subscriptionId) &&
      (statuses.length === 0 || statuses.includes(bill.status)) &&
      (!invoiceId || bill.invoiceId === invoiceId || (bill.invoiceId === undefined && !filterIgnored)),
  );
  // Only a list that was read whole can be sorted without rows jumping between pages.
  const page = pageOf(listing, filtered && listing.complete ? newestFirst(matches) : matches, query.page);
  const [first] = page.rows;
  if (!subscriptionId || !first)
    return { ...(await describeRows(page, (bill) => describeBill(desk, bill))), filterIgnored };
  const { customer, product, currency } = await describeBill(desk, first);
  return {
    ...page,
    rows: page.rows.map((bill) => ({
      ...bill,
      product,
      currency,
      customer: bill.customer.name ? bill.customer : customer,
    })),
    filterIgnored,
  };
}

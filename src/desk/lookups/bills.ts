import type { Extent } from '../../bootpay/paging.js';
import type { Bill } from '../../domain/bill.js';
import { isTroubled, TROUBLED_BILLS } from '../../domain/bill.js';
import type { Page, QueryOf } from '../../domain/query.js';
import type { Subscription } from '../../domain/subscription.js';
import * as cased from '../../store/bills.js';
import { described as describeBill } from '../bills/review-cases.js';
import type { Desk } from '../context.js';
import { type Known, subscriptionsOf, withProduct } from './customers.js';
import { during, type Found, filtersStatus, isHonoured, pageOf, type Reach, search, wantedFor } from './search.js';

const newestFirst = (bills: Bill[]) => bills.toSorted((a, b) => (b.dueAt ?? 0) - (a.dueAt ?? 0));

/** The order that Bootpay lists them in is unknown, so all of one subscription's are read. */
export async function billsOf(
  { bootpay }: Desk,
  reach: Reach,
  { id, currency }: Pick<Subscription, 'id' | 'currency'>,
): Promise<Found<Bill>> {
  const found = await search(reach, {
    read: (extent) => bootpay.bills({ subscriptionId: id }, extent),
    select: (rows) => rows.filter((bill) => bill.subscriptionId === id),
    wanted: Number.POSITIVE_INFINITY,
  });
  return { ...found, rows: newestFirst(found.rows).map((bill) => ({ ...bill, currency: bill.currency ?? currency })) };
}

/** Bills cannot be asked for by customer, so this many of their subscriptions are asked about. */
const SUBSCRIPTIONS_READ = 16;

export async function billsOfAll(desk: Desk, reach: Reach, { rows, whole }: Found<Subscription>) {
  const files = await Promise.all(
    rows.slice(0, SUBSCRIPTIONS_READ).map(async (row) => {
      const [subscription, bills] = await Promise.all([withProduct(desk, row), billsOf(desk, reach, row)]);
      const { customer, product, currency } = subscription;
      return {
        subscription,
        ...bills,
        rows: bills.rows
          .filter((bill) => (bill.customer.id ?? customer.id) === customer.id)
          .map((bill) => ({ ...bill, customer, product, currency })),
      };
    }),
  );
  const bills = newestFirst(files.flatMap((file) => file.rows));
  const isWhole = whole && files.every((file) => file.whole);
  const found: Found<Bill> = {
    rows: bills,
    total: bills.length,
    whole: isWhole,
    more: !isWhole,
    partial: rows.length > files.length || files.some((file) => file.partial),
  };
  return { found, subscriptions: files.map(({ subscription }) => subscription) };
}

/** One that failed and is due again is still an open case. */
export async function unpaidAmong({ db }: Desk, rows: Bill[]): Promise<Bill[]> {
  const cases = await cased.among(
    db,
    rows.flatMap(({ id, status }) => (status === 'due' ? id : [])),
  );
  return rows.filter((bill) => isTroubled(bill) || cases.some((one) => one.bill.id === bill.id));
}

export async function searchBills(
  desk: Desk,
  reach: Reach,
  query: QueryOf<'bills'>,
  owner?: Known,
): Promise<Page<Bill>> {
  const { bootpay, settings } = desk;
  const { subscriptionId, statuses, invoiceId, period } = query;
  const inPeriod = during(period, settings.zone);
  // Asked by status, a bill also belongs to the day that it was paid or failed.
  const matches = ({ status, dueAt, paidAt, failedAt }: Bill) =>
    statuses.length === 0
      ? inPeriod(dueAt)
      : statuses.includes(status) && (status === 'paid' ? inPeriod(paidAt ?? dueAt) : inPeriod(dueAt, failedAt));
  if (owner) {
    const { found } = await billsOfAll(desk, reach, await subscriptionsOf(desk, reach, owner));
    const unpaid = `${statuses}` === `${TROUBLED_BILLS}` ? await unpaidAmong(desk, found.rows) : [];
    const rows = found.rows.filter((bill) => matches(bill) || (unpaid.includes(bill) && inPeriod(bill.dueAt)));
    return pageOf({ ...found, rows, total: rows.length }, query.page, (bill) => bill);
  }
  const read = (extent: Extent) => bootpay.bills({ subscriptionId, statuses, invoiceId }, extent);
  const other = (extent: Extent) =>
    bootpay.bills({ statuses: [statuses.includes('due') ? 'cancelled' : 'due'] }, extent);
  const invoiceHonoured =
    invoiceId !== undefined && isHonoured((value, probe) => bootpay.bills({ invoiceId: value }, probe));
  let filterIgnored = false;
  const found = await search(reach, {
    read,
    async select(rows) {
      filterIgnored =
        invoiceId !== undefined && rows.some((bill) => bill.invoiceId === undefined) && !(await invoiceHonoured);
      const ofInvoice = (bill: Bill) =>
        !invoiceId || bill.invoiceId === invoiceId || (bill.invoiceId === undefined && !filterIgnored);
      return rows.filter(
        (bill) => (!subscriptionId || bill.subscriptionId === subscriptionId) && matches(bill) && ofInvoice(bill),
      );
    },
    isCounted: !period && !subscriptionId && (statuses.length === 0 || filtersStatus(reach, read, other)),
    wanted: subscriptionId ? Number.POSITIVE_INFINITY : wantedFor(query.page),
  });
  // Only a list that was read whole can be sorted without rows jumping between pages.
  const sorts = found.whole && Boolean(subscriptionId || invoiceId || period || statuses.length);
  return pageOf({ ...found, rows: sorts ? newestFirst(found.rows) : found.rows, filterIgnored }, query.page, (bill) =>
    describeBill(desk, bill),
  );
}
export { describeBill };

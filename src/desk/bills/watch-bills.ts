import pLimit from 'p-limit';
import type { Listing } from '../../bootpay/paging.js';
import { type Bill, isResolved, isTroubled, TROUBLED_BILLS } from '../../domain/bill.js';
import { failureOf, lacksRoute, orUnknown, saysGone } from '../../domain/failure.js';
import { Priority, type Topic } from '../../domain/message.js';
import { mergeCustomer } from '../../domain/subscription.js';
import { dateIn, MINUTE } from '../../domain/time.js';
import * as bills from '../../store/bills.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import { channelFor, commit, type Desk } from '../context.js';
import { report } from '../health/health.js';
import { checkProject } from '../health/project.js';
import { named } from '../queue/read-request.js';
import { caseOf, tellOwner } from './cases.js';

/** More new failures than this at once are one summary. */
const BURST = 5;
export const NAMED_IN_SUMMARY = 10;
const DETAIL_READS = 50;

/** Returns how soon to look again, when that is sooner than usual. */
export async function watchBills(desk: Desk): Promise<number | undefined> {
  try {
    const listing = await desk.bootpay.bills({ statuses: TROUBLED_BILLS });
    await takeIn(desk, listing);
    const whole = listing.complete && !listing.unreadable && !listing.strange;
    await report(desk, { bills: whole ? undefined : { failure: { kind: 'incomplete' } } });
    return whole ? undefined : MINUTE;
  } catch (error) {
    const failure = failureOf(error);
    const missing = lacksRoute(failure) && (await marks.billsWatchedSince.get(desk.db)) === undefined;
    await report(desk, { bills: { failure, missing } });
    return MINUTE;
  }
}

async function takeIn(desk: Desk, listing: Listing<Bill>): Promise<void> {
  // The server may have ignored the filter.
  const troubled = listing.rows.filter(isTroubled);
  const listed = new Map(listing.rows.map((bill) => [bill.id, bill]));
  const known = await bills.among(
    desk.db,
    troubled.map(({ id }) => id),
  );
  const knownIds = new Set(known.map(({ bill }) => bill.id));
  await alert(
    desk,
    troubled.filter(({ id }) => !knownIds.has(id)),
  );

  const others = (await bills.unresolved(desk.db)).filter(({ bill }) => !knownIds.has(bill.id));
  // Under another project's keys, every bill would be "not found".
  const isSure = others.length < 2 || (await checkProject(desk)).isSure;
  let reads = 0;
  for (const watched of [...known, ...others]) {
    const fromList = listed.get(watched.bill.id);
    if (fromList && !hasMoved(watched.bill, fromList)) continue;
    const mayRead = reads++ < DETAIL_READS;
    if (fromList) await update(desk, watched, mayRead ? await withCause(desk, fromList) : fromList);
    else if (mayRead) {
      const fresh = await detailOf(desk, watched.bill, isSure);
      // Saving also sends a bill to the back of the line, which matters only when they cannot all be read.
      if (hasMoved(watched.bill, fresh) || others.length > DETAIL_READS) await update(desk, watched, fresh);
    }
  }
}

/** What is shown or summed of an open bill, and a row may leave out. */
const PARTICULARS = ['tries', 'failedAt', 'dueAt', 'setupFee', 'cause', 'cycle'] as const;

const hasMoved = (stored: Bill, fresh: Bill) =>
  fresh.status !== stored.status ||
  fresh.price !== stored.price ||
  PARTICULARS.some((field) => (fresh[field] ?? stored[field]) !== stored[field]);

/** A list row may leave out why it failed. */
async function withCause({ bootpay }: Desk, bill: Bill): Promise<Bill> {
  const detail = bill.cause || !isTroubled(bill) ? undefined : await orUnknown(bootpay.bill(bill.id));
  return {
    ...bill,
    cause: bill.cause ?? detail?.cause,
    tries: bill.tries ?? detail?.tries,
    failedAt: bill.failedAt ?? detail?.failedAt,
  };
}

/** An adjustment deletes a bill and makes a new one, so "not found" from Bootpay itself means cancelled. */
const detailOf = ({ bootpay }: Desk, bill: Bill, isSure: boolean): Promise<Bill> =>
  bootpay
    .bill(bill.id)
    .catch((error) => (isSure && saysGone(failureOf(error)) ? { ...bill, status: 'cancelled' } : bill));

async function update(desk: Desk, { bill: stored, messageKey }: bills.WatchedBill, fresh: Bill) {
  const now = desk.clock.now();
  const bill = {
    ...fresh,
    customer: mergeCustomer(fresh.customer, stored.customer),
    product: fresh.product ?? stored.product,
    currency: fresh.currency ?? stored.currency,
  };
  await commit(desk, async (tx) => {
    await bills.save(tx, bill, now);
    if (hasMoved(stored, bill)) await messages.touch(tx, [messageKey], Priority.news);
    const event = isResolved(bill) ? 'resolved' : bill.status === 'failed' && 'retries_ended';
    // Read again, since someone may have taken it while Bootpay was being read.
    const current = event && bill.status !== stored.status && (await caseOf(tx, bill.id));
    if (current)
      await tellOwner(desk, tx, current, event, `${bill.status}:${bill.tries ?? dateIn(now, desk.settings.zone)}`);
  });
}

async function alert(desk: Desk, failures: Bill[]) {
  const predatesStart = (await marks.billsWatchedSince.get(desk.db)) === undefined;
  if (failures.length === 0 && !predatesStart) return;
  const limit = pLimit(4);
  const described = await Promise.all(
    failures
      .sort((a, b) => (a.id < b.id ? -1 : 1))
      .map((bill, index) =>
        index < NAMED_IN_SUMMARY ? limit(async () => describeBill(desk, await withCause(desk, bill))) : bill,
      ),
  );
  const now = desk.clock.now();
  await commit(desk, async (tx) => {
    const post = async (key: string, topic: Topic, covered: Bill[]) => {
      if (!(await bills.add(tx, covered, key, predatesStart ? undefined : now, now))) return;
      await messages.queue(tx, { key, topic, channel: channelFor(desk, 'bills'), priority: Priority.news }, now);
    };
    if (predatesStart) await marks.billsWatchedSince.set(tx, now);
    const [first] = described;
    if (first && (predatesStart || described.length > BURST)) {
      await post(`bills:${first.id}`, { type: 'bill_summary', predatesStart }, described);
    } else {
      for (const bill of described) await post(`bill:${bill.id}`, { type: 'bill', billId: bill.id }, [bill]);
    }
  });
}

/** The manual's bill rows name neither the customer nor the product; the subscription does. */
export async function describeBill({ bootpay }: Desk, bill: Bill): Promise<Bill> {
  const lacking = !bill.customer.name || !bill.product;
  const contract =
    lacking && bill.subscriptionId ? await orUnknown(bootpay.subscription(bill.subscriptionId)) : undefined;
  const customer = await named(bootpay, mergeCustomer(bill.customer, contract?.customer));
  return {
    ...bill,
    customer,
    product: bill.product ?? contract?.product,
    currency: bill.currency ?? contract?.currency,
  };
}

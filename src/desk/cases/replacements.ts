// After an adjustment, Bootpay may delete or cancel a bill and create a replacement. The debt is the same, so the old
// bill's case moves to the new bill.

import { type Bill, isCancelled, isResolved, isSameCycle } from '../../domain/bill.js';
import { orUnknown, unlessMissing } from '../../domain/failure.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { markGone } from '../shop/absence.js';
import { type BillsRead, readAllBills } from '../shop/coverage.js';
import { readAndStore } from '../shop/read-and-store.js';
import * as copiedBills from '../shop/sql/bills.js';
import { changingCopy } from '../shop/sql/rows.js';
import * as subscriptions from '../shop/sql/subscriptions.js';
import * as cases from './cases-sql.js';
import { redatedSuccessorOf, successorOf } from './debt-movements.js';
import * as debts from './debts-sql.js';
import { HISTORY_SUMMARY } from './open-cases.js';

const openCasesOf = async (db: Db, subscriptionId: string) =>
  (await cases.ofSubscription(db, subscriptionId)).flatMap(({ bill }) => (isResolved(bill) ? [] : bill));

/** Whether a changed bill may have been replaced, or may itself replace a bill that has an open case. */
export async function mayBeReplacement(db: Db, bill: Bill): Promise<boolean> {
  const open = bill.subscriptionId ? await openCasesOf(db, bill.subscriptionId) : [];
  if (isCancelled(bill)) return open.some(({ id }) => id === bill.id);
  // Without cycle numbers, any newer unresolved bill may be the replacement of an older failed bill.
  return open.some(
    (old) => isSameCycle(old, bill) || (!(old.cycle && bill.cycle) && old.id < bill.id && !isResolved(bill)),
  );
}

/** The bill that replaced `old`, if any. `bills` and `others` are all of the subscription's bills and cases. */
function findSuccessor(old: Bill, bills: Bill[], others: cases.BillCase[], nextBillingAt: number | undefined) {
  // A replacement that failed immediately already has its own case. The old case may take its place only if the new
  // case is open, unowned and has had no alert.
  const candidatesUnder = (...keys: string[]) =>
    bills.filter(({ id }) => {
      const own = others.find(({ bill }) => bill.id === id);
      return !own || (keys.includes(own.messageKey) && !own.owner && !own.replacedBy && !isResolved(own.bill));
    });
  const isDeleted = !bills.some(({ id }) => id === old.id);
  return (
    // A replacement created during the first load is filed under the history summary, so it has had no alert of its
    // own either.
    successorOf(old, candidatesUnder(cases.UNANNOUNCED, HISTORY_SUMMARY)) ??
    (isDeleted && redatedSuccessorOf(old, candidatesUnder(cases.UNANNOUNCED), nextBillingAt))
  );
}

/** Whether the local copy has a bill that would replace `old`, if Bootpay has deleted `old`. */
export async function hasVisibleSuccessor(db: Db, old: Bill): Promise<boolean> {
  const { subscriptionId = '' } = old;
  const bills = (await copiedBills.ofSubscription(db, subscriptionId)).filter(({ id }) => id !== old.id);
  const { nextBillingAt } = (await subscriptions.get(db, subscriptionId)) ?? {};
  return Boolean(findSuccessor(old, bills, await cases.ofSubscription(db, subscriptionId), nextBillingAt));
}

async function readBillsAndCases(desk: Desk, subscriptionId: string): Promise<BillsRead> {
  // A bill that is missing from the local copy may simply not be loaded yet. Reading it stores it, if Bootpay has it.
  for (const { id } of await openCasesOf(desk.db, subscriptionId))
    if (!(await copiedBills.get(desk.db, id))) await unlessMissing(readAndStore(desk).bill(id));
  return readAllBills(desk, subscriptionId);
}

/**
 * Moves each of a subscription's open cases whose bill was replaced to the new bill. Returns why a replacement may have
 * been missed, or undefined if Bootpay showed all of the subscription's bills.
 */
export async function followReplacements(desk: Desk, subscriptionId: string): Promise<BillsRead['doubt']> {
  const { db, clock } = desk;
  const read = await orUnknown(readBillsAndCases(desk, subscriptionId));
  if (!read || (read.doubt === 'unsettled' && read.absent.length === 0)) return 'unsettled';
  const isAbsent = ({ id }: Bill) => read.absent.some((bill) => bill.id === id);
  await changingCopy(db, async (tx) => {
    const bills = (await copiedBills.ofSubscription(tx, subscriptionId)).filter((bill) => !isAbsent(bill));
    const { nextBillingAt } = (await subscriptions.get(tx, subscriptionId)) ?? {};
    for (const old of (await openCasesOf(tx, subscriptionId)).toSorted((a, b) => (a.id < b.id ? 1 : -1))) {
      if (bills.some((bill) => bill.id === old.id && !isCancelled(bill))) continue;
      const others = await cases.ofSubscription(tx, subscriptionId);
      const successor = findSuccessor(old, bills, others, nextBillingAt);
      if (!successor) continue;
      if (isAbsent(old)) await markGone(desk, tx, 'bills', old.id);
      await cases.replace(tx, old, successor.id, clock.now());
      await debts.set(tx, successor, await debts.of(tx, old.id));
      await debts.set(tx, old, []);
      await copiedBills.carryDebt(tx, successor, clock.now());
      desk.wake('cases');
    }
  });
  return read.doubt;
}

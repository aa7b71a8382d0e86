// A case tracks one failed bill. This file loads cases with their notes and follow-ups, and has the lock, the redraw
// and the audit entry that are used when a case changes.

import { type Bill, isResolved, owedOn } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import type { Person } from '../../domain/operation.js';
import { type Customer, mergeCustomer } from '../../domain/subscription.js';
import { type Db, inChunks, lockName } from '../../store/schema.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import * as audit from '../records/audit-sql.js';
import { readAndStore } from '../shop/read-and-store.js';
import { ALL_ROWS, withCustomerName } from '../shop/refresh.js';
import * as copiedBills from '../shop/sql/bills.js';
import { withContacts } from '../shop/sql/customers.js';
import type { BillCase } from './cases-sql.js';
import * as cases from './cases-sql.js';
import type { Note, Subject } from './notes-sql.js';
import * as notes from './notes-sql.js';

/** A case, with the latest note on its bill or its customer, and the date of their next follow-up. */
export type Case = BillCase & { note?: Note; followUp?: string };

export const isChased = ({ bill, unchasedBy }: BillCase) => !isResolved(bill) && !unchasedBy;
export const ownersOf = (some: BillCase[]) => [...new Set(some.flatMap(({ owner }) => owner ?? []))];
export const subjectOf = ({ bill }: { bill: Bill }): Subject => ({ customerId: bill.customer.id, billId: bill.id });

/** How many bills a summary message lists individually. */
export const NAMED_IN_SUMMARY = 10;

/**
 * Adds customers' details to bills from the local copy. A case that was announced in a summary may have been stored
 * before its customer and product were known.
 */
export async function withCustomers(db: Db, stored: Bill[]): Promise<Bill[]> {
  const completed: Bill[] = [];
  for (const bill of stored) {
    const known = bill.customer.id && bill.product ? undefined : await copiedBills.get(db, bill.id);
    const customer = bill.customer.id ? bill.customer : (known?.customer ?? bill.customer);
    completed.push({ ...bill, customer, product: bill.product ?? known?.product });
  }
  return withContacts(db, completed);
}

/** The case for a bill. If Bootpay has replaced the bill, returns the case of the replacement. */
export async function caseOf(db: Db, billId: string): Promise<Case | undefined> {
  const [watched] = await cases.among(db, [billId]);
  if (watched?.replacedBy) return caseOf(db, watched.replacedBy);
  const [bill] = watched ? await withCustomers(db, [watched.bill]) : [];
  return watched && bill && { ...watched, bill };
}

/** Adds each bill's owner, follow-up date and latest note. A bill that has only just failed has none of these yet. */
export async function casesFor(db: Db, unpaid: Bill[]): Promise<Case[]> {
  const ids = unpaid.map(({ id }) => id);
  const known = new Map((await cases.among(db, ids)).map((one) => [one.bill.id, one]));
  const written = await notes.on(
    db,
    unpaid.map((bill) => subjectOf({ bill })),
  );
  return unpaid.map((bill) => {
    const subject = subjectOf({ bill });
    const own = written.filter((note) => notes.isAbout(note, subject));
    const followUp = notes.followUpsAmong(own)[0]?.followUp;
    return { messageKey: cases.UNANNOUNCED, ...known.get(bill.id), bill, note: own[0], followUp };
  });
}

/** A customer's cases that are being chased, oldest first. */
export async function chasedOf(db: Db, customerId: string): Promise<Case[]> {
  const unpaid = await copiedBills.page(db, { customerId, unpaid: true }, ALL_ROWS);
  return (await casesFor(db, unpaid.reverse())).filter(isChased);
}

/** A follow-up, with its customer and their cases that are being chased. */
export interface FollowUp {
  note: Note;
  customer: Customer;
  chased: Case[];
}

export async function followUpsFor(db: Db, dated: Note[]): Promise<FollowUp[]> {
  const found: FollowUp[] = [];
  for (const note of dated) {
    const own = note.billId ? await caseOf(db, note.billId) : undefined;
    const customer = { ...own?.bill.customer, id: note.customerId ?? own?.bill.customer.id };
    const chased = customer.id ? await chasedOf(db, customer.id) : own && isChased(own) ? [own] : [];
    found.push({ note, customer, chased });
  }
  return withContacts(db, found);
}

/**
 * Fills in a bill's customer and product from Bootpay if the local copy has not supplied them. Bills in the `docs`
 * dialect include neither.
 */
export async function describeBill(desk: Desk, bill: Bill): Promise<Bill> {
  const bootpay = readAndStore(desk);
  const lacking = !bill.customer.id || !bill.product;
  const subscription =
    lacking && bill.subscriptionId ? await orUnknown(bootpay.subscription(bill.subscriptionId)) : undefined;
  return {
    ...bill,
    customer: await withCustomerName(bootpay, mergeCustomer(bill.customer, subscription?.customer)),
    product: bill.product ?? subscription?.product,
    currency: bill.currency ?? subscription?.currency,
  };
}

/**
 * Runs a transaction that changes case owners, notes or follow-ups. One lock serialises these, so none reads a stale
 * owner.
 */
export const changeCases = <Result>(desk: Desk, change: (tx: Db) => Promise<Result>) =>
  commit(desk, async (tx) => {
    await lockName(tx, 'cases');
    return change(tx);
  });

/** Redraws every message about these bills and customers: their alerts, and the lists that have them. */
export async function redraw(tx: Db, subjects: Subject[], priority: Priority = Priority.decision) {
  if (subjects.length === 0) return;
  const idsOf = (name: keyof Subject) => [...new Set(subjects.flatMap((subject) => subject[name] ?? []))];
  const shown = await cases.among(tx, idsOf('billId'));
  for (const some of inChunks(idsOf('customerId'))) shown.push(...(await cases.ofCustomers(tx, some)).filter(isChased));
  const lists = await messages.mentioning(tx, [...idsOf('billId'), ...idsOf('customerId')]);
  await messages.touchUnlessGone(tx, [...shown.map(({ messageKey }) => messageKey), ...lists], priority);
}

/**
 * Writes the audit entry for a change to a case. Pass the case as it was before, so that the former owner is recorded.
 */
export const auditCase = (
  { clock }: Desk,
  tx: Db,
  by: Person,
  action: 'stop_chasing' | 'chase_again' | 'take_over',
  { bill, owner }: BillCase,
  reason?: string,
) =>
  audit.append(tx, {
    at: clock.now(),
    actor: by.id,
    actorName: by.name,
    action,
    outcome: 'recorded',
    subscriptionId: bill.subscriptionId,
    amountAfter: bill.currency ? undefined : owedOn(bill),
    reason,
    detail: JSON.stringify({ billId: bill.id, formerOwner: owner }),
  });

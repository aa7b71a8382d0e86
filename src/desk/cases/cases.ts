// Loads cases, with what their screens show.

import type { Bill } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import { mergeCustomer } from '../../domain/subscription.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import { readAndStore } from '../shop/read-and-store.js';
import { withCustomerName } from '../shop/refresh.js';
import * as copiedBills from '../shop/sql/bills.js';
import { withContacts } from '../shop/sql/customers.js';
import type { BillCase } from './cases-sql.js';
import * as cases from './cases-sql.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';

export type Case = BillCase & { note?: Note };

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
export async function casesFor(db: Db, unpaid: Bill[], { withNotes = true } = {}): Promise<Case[]> {
  const known = new Map(
    (
      await cases.among(
        db,
        unpaid.map(({ id }) => id),
      )
    ).map((one) => [one.bill.id, one]),
  );
  const found: Case[] = [];
  for (const bill of unpaid) {
    const note = withNotes ? await notes.latestOn(db, bill.id) : undefined;
    found.push({ messageKey: cases.UNANNOUNCED, ...known.get(bill.id), bill, note });
  }
  return found;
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

/** Redraws the posted alerts of cases that a person or a reminder has changed. */
export const redrawAlerts = (tx: Db, changed: { messageKey: string }[], priority: Priority = Priority.decision) =>
  messages.touch(
    tx,
    changed.map(({ messageKey }) => messageKey),
    priority,
    { postedOnly: true },
  );

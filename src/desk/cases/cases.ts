// Failed bills. Each failed bill has a case, which tracks its Slack alert, owner, notes and follow-up date until the
// bill is resolved. This file has what users do with cases; review-cases.ts keeps cases up to date.

import { type Bill, isResolved, owedOn } from '../../domain/bill.js';
import { Priority, type Topic } from '../../domain/message.js';
import type { Note } from '../../domain/note.js';
import type { Person } from '../../domain/operation.js';
import type { Db } from '../../store/schema.js';
import { channelFor, commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import * as audit from '../records/audit-sql.js';
import * as copiedBills from '../shop/sql/bills.js';
import { withContacts } from '../shop/sql/customers.js';
import type { BillCase } from './cases-sql.js';
import * as bills from './cases-sql.js';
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
  const [watched] = await bills.among(db, [billId]);
  if (watched?.replacedBy) return caseOf(db, watched.replacedBy);
  const [bill] = watched ? await withCustomers(db, [watched.bill]) : [];
  return watched && bill && { ...watched, bill };
}

/** Adds each bill's owner, follow-up date and latest note. A bill that has only just failed has none of these yet. */
export async function casesFor(db: Db, unpaid: Bill[], { withNotes = true } = {}): Promise<Case[]> {
  const known = new Map(
    (
      await bills.among(
        db,
        unpaid.map(({ id }) => id),
      )
    ).map((one) => [one.bill.id, one]),
  );
  const cases: Case[] = [];
  for (const bill of unpaid) {
    const note = withNotes ? await notes.latestOn(db, bill.id) : undefined;
    cases.push({ messageKey: bills.UNANNOUNCED, ...known.get(bill.id), bill, note });
  }
  return cases;
}

/**
 * Makes a user the owner of a case, but only if its owner is still `from`, the owner shown when the button was drawn.
 * So if two users click at once, only one gets the case.
 */
export function takeCase(
  desk: Desk,
  billId: string,
  userId: string,
  from: string | undefined,
): Promise<Case | undefined> {
  return commit(desk, async (tx) => {
    await bills.handOver(tx, (await caseOf(tx, billId))?.bill.id ?? billId, from, userId);
    const after = await caseOf(tx, billId);
    if (after) await messages.touch(tx, [after.messageKey], Priority.decision, { postedOnly: true });
    return after;
  });
}

/**
 * Saves a note and, optionally, its case's follow-up date. Setting a date on an unowned case makes the note's author
 * the owner, so that someone gets the reminder.
 */
export function addNote(desk: Desk, note: Note, followUp?: string): Promise<void> {
  return commit(desk, async (tx) => {
    const billCase = note.billId ? await caseOf(tx, note.billId) : undefined;
    const isNew = await notes.add(tx, { ...note, billId: billCase?.bill.id ?? note.billId });
    if (!isNew || !billCase || isResolved(billCase.bill)) return;
    const planned = followUp ? { follow_up: followUp, owner: billCase.owner ?? note.author, unchased_by: null } : {};
    await bills.mark(tx, billCase.bill.id, { follow_up_due: null, ...planned });
    await messages.touch(tx, [billCase.messageKey], Priority.decision, { postedOnly: true });
  });
}

/**
 * Takes a bill off the list that staff follow up, and saves `reason` as its note. Returns false if the bill is no
 * longer unpaid.
 */
export function stopChasing(desk: Desk, by: Person, reason: Note): Promise<boolean> {
  return commit(desk, async (tx) => {
    const billCase = await caseOf(tx, reason.billId ?? '');
    if (!billCase || isResolved(billCase.bill)) return false;
    const { id: billId, subscriptionId, currency } = billCase.bill;
    // If the note already exists, this is a repeated submit of the same form.
    if (!(await notes.add(tx, { ...reason, billId }))) return true;
    await bills.mark(tx, billId, { unchased_by: by.id, owner: null, follow_up: null, follow_up_due: null });
    await audit.append(tx, {
      at: reason.at,
      actor: by.id,
      actorName: by.name,
      action: 'stop_chasing',
      outcome: 'recorded',
      subscriptionId,
      amountAfter: currency ? undefined : owedOn(billCase.bill),
      reason: reason.text,
      detail: JSON.stringify({ billId }),
    });
    await messages.touch(tx, [billCase.messageKey], Priority.decision, { postedOnly: true });
    return true;
  });
}

type CaseNews = Extract<Topic, { type: 'case_news' }>;

/**
 * Queues a thread reply that tells a case's owner about an event. `occurrence` goes into the message key, so that each
 * occurrence of the event is announced once.
 */
export async function tellOwner(
  desk: Desk,
  tx: Db,
  { bill, owner, messageKey }: Case,
  event: CaseNews['event'],
  occurrence: string | number,
) {
  if (!owner) return;
  const topic: CaseNews = { type: 'case_news', billId: bill.id, event, owner };
  const message = {
    key: `case:${bill.id}:${event}:${occurrence}`,
    topic,
    parentKey: messageKey,
    channel: channelFor(desk, 'bills'),
  };
  await messages.queue(tx, { ...message, priority: Priority.news }, desk.clock.now());
}

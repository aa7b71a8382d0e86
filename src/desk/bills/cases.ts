import { type Bill, isResolved, owedOn } from '../../domain/bill.js';
import { Priority, type Topic } from '../../domain/message.js';
import type { Note } from '../../domain/note.js';
import type { Person } from '../../domain/operation.js';
import { dateIn, instantOf } from '../../domain/time.js';
import * as audit from '../../store/audit.js';
import type { WatchedBill } from '../../store/bills.js';
import * as bills from '../../store/bills.js';
import * as messages from '../../store/messages.js';
import * as notes from '../../store/notes.js';
import type { Db } from '../../store/schema.js';
import { withContacts } from '../../store/shop/customers.js';
import { channelFor, commit, type Desk } from '../context.js';

export type Case = WatchedBill & { note?: Note };

/** How many of a summary's bills it names. */
export const NAMED_IN_SUMMARY = 10;

/** A case from a summary has no name of its own, so the copy's is added. A replaced bill leads to its replacement. */
export async function caseOf(db: Db, billId: string): Promise<Case | undefined> {
  const [watched] = await bills.among(db, [billId]);
  if (watched?.replacedBy) return caseOf(db, watched.replacedBy);
  const [bill] = watched ? await withContacts(db, [watched.bill]) : [];
  return watched && bill && { ...watched, bill };
}

/** Each bill with its owner, follow-up date and latest note. One that has only just failed has none yet. */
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

/** `from` is the owner whom the button was drawn with, so two people who press at once do not both believe it theirs. */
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

/** Someone has to hear of a follow-up date, so a case that has no owner becomes its author's. */
export function addNote(desk: Desk, note: Note, followUp?: string): Promise<void> {
  return commit(desk, async (tx) => {
    const about = note.billId ? await caseOf(tx, note.billId) : undefined;
    const isNew = await notes.add(tx, { ...note, billId: about?.bill.id ?? note.billId });
    if (!isNew || !about || !followUp || isResolved(about.bill)) return;
    await bills.mark(tx, about.bill.id, { follow_up: followUp, owner: about.owner ?? note.author, unchased_by: null });
    await messages.touch(tx, [about.messageKey], Priority.decision, { postedOnly: true });
  });
}

/** Takes a bill off the list that staff work through. `reason` becomes its note. False when the bill is no longer unpaid. */
export function stopChasing(desk: Desk, by: Person, reason: Note): Promise<boolean> {
  return commit(desk, async (tx) => {
    const about = await caseOf(tx, reason.billId ?? '');
    if (!about || isResolved(about.bill)) return false;
    const { id: billId, subscriptionId, currency } = about.bill;
    // The form has been submitted before.
    if (!(await notes.add(tx, { ...reason, billId }))) return true;
    await bills.mark(tx, billId, { unchased_by: by.id, owner: null, follow_up: null });
    await audit.append(tx, {
      at: reason.at,
      actor: by.id,
      actorName: by.name,
      action: 'stop_chasing',
      outcome: 'recorded',
      subscriptionId,
      amountAfter: currency ? undefined : owedOn(about.bill),
      reason: reason.text,
      detail: JSON.stringify({ billId }),
    });
    await messages.touch(tx, [about.messageKey], Priority.decision, { postedOnly: true });
    return true;
  });
}

type CaseNews = Extract<Topic, { type: 'case_news' }>;

/** `round` tells one occasion from the next. */
export async function tellOwner(
  desk: Desk,
  tx: Db,
  { bill, owner, messageKey }: Case,
  event: CaseNews['event'],
  round: string | number,
) {
  if (!owner) return;
  const topic: CaseNews = { type: 'case_news', billId: bill.id, event, owner };
  const message = {
    key: `case:${bill.id}:${event}:${round}`,
    topic,
    parentKey: messageKey,
    channel: channelFor(desk, 'bills'),
  };
  await messages.queue(tx, { ...message, priority: Priority.news }, desk.clock.now());
}

/** On the day that the owner chose, from the hour at which work starts. */
export async function followUpCases(desk: Desk): Promise<void> {
  const { zone, workingHours } = desk.settings;
  const now = desk.clock.now();
  for (const due of await bills.toFollowUp(desk.db, dateIn(now, zone))) {
    if (!due.followUp || now < instantOf(due.followUp, zone, workingHours.opens)) continue;
    await commit(desk, async (tx) => {
      await bills.mark(tx, due.bill.id, { follow_up: null });
      await tellOwner(desk, tx, due, 'follow_up', `${due.followUp}:${(await notes.latestOn(tx, due.bill.id))?.id}`);
      await messages.touch(tx, [due.messageKey], Priority.news, { postedOnly: true });
    });
  }
}

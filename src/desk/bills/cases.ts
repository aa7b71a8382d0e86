import { atRiskIn, isResolved, type Sum } from '../../domain/bill.js';
import { Priority, type Topic } from '../../domain/message.js';
import type { Note } from '../../domain/note.js';
import { clampPage, PAGE_SIZE, type Page } from '../../domain/query.js';
import { dateIn, instantOf } from '../../domain/time.js';
import type { WatchedBill } from '../../store/bills.js';
import * as bills from '../../store/bills.js';
import * as messages from '../../store/messages.js';
import * as notes from '../../store/notes.js';
import type { Db } from '../../store/schema.js';
import { channelFor, commit, type Desk } from '../context.js';

export type Case = WatchedBill & { note?: Note };
export type Unpaid = Page<Case> & { atRisk: Sum };

export const caseOf = async (db: Db, billId: string): Promise<Case | undefined> => (await bills.among(db, [billId]))[0];

/** Oldest first. */
export async function openCases({ db }: Desk, wanted?: number): Promise<Unpaid> {
  const open = (await bills.unresolved(db)).sort(
    (a, b) => (a.bill.dueAt ?? 0) - (b.bill.dueAt ?? 0) || (a.bill.id < b.bill.id ? -1 : 1),
  );
  const page = clampPage(wanted, open.length);
  const rows: Case[] = [];
  for (const one of open.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE))
    rows.push({ ...one, note: await notes.latestOn(db, one.bill.id) });
  return { rows, page, total: open.length, atRisk: atRiskIn(open.map(({ bill }) => bill)) };
}

/** `from` is the owner whom the button was drawn with, so two people who press at once do not both believe it theirs. */
export function takeCase(
  desk: Desk,
  billId: string,
  userId: string,
  from: string | undefined,
): Promise<Case | undefined> {
  return commit(desk, async (tx) => {
    await bills.handOver(tx, billId, from, userId);
    const after = await caseOf(tx, billId);
    if (after) await messages.touch(tx, [after.messageKey], Priority.decision, { postedOnly: true });
    return after;
  });
}

/** Someone has to hear of a follow-up date, so a case that has no owner becomes its author's. */
export function addNote(desk: Desk, note: Note, followUp?: string): Promise<void> {
  return commit(desk, async (tx) => {
    const about = (await notes.add(tx, note)) && note.billId ? await caseOf(tx, note.billId) : undefined;
    if (!about || !followUp || isResolved(about.bill)) return;
    await bills.mark(tx, about.bill.id, { follow_up: followUp, owner: about.owner ?? note.author });
    await messages.touch(tx, [about.messageKey], Priority.decision, { postedOnly: true });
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

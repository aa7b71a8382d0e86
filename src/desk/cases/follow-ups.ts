// Makes sure that nothing promised is forgotten: sends follow-up reminders on their date, ends follow-ups, and releases
// the cases and follow-ups of owners who have left.

import { groupBy } from '../../domain/group-by.js';
import { dateIn, instantOf, shiftDate } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import type { Caller } from '../core/caller.js';
import { channelFor, type Desk } from '../core/context.js';
import { Priority } from '../core/outbox.js';
import { queueMessage } from '../core/topic.js';
import { may } from '../records/audit-trail.js';
import { followUpsTopic, listingOfCases, listingOfFollowUps, unownedTopic } from './case-lists.js';
import { casesFor, changeCases, chasedOf, followUpsFor, redraw, subjectOf, withCustomers } from './cases.js';
import * as cases from './cases-sql.js';
import * as notes from './notes-sql.js';
import { queueUnasked } from './unasked.js';
import { words } from './words.js';

/** The follow-ups to remind of now. A reminder is due at the start of working hours on its date. */
function dueReminders({ settings: { TIME_ZONE: zone, workingHours }, clock }: Desk, db: Db) {
  const today = dateIn(clock.now(), zone);
  return notes.toRemindOf(db, clock.now() >= instantOf(today, zone, workingHours.opens) ? today : shiftDate(today, -1));
}

/** Frees the cases and follow-ups of anyone who has left Slack or lost their rights, and says so in the channel. */
export async function releaseCases(desk: Desk): Promise<void> {
  for (const formerOwner of new Set([...(await cases.owners(desk.db)), ...(await notes.followUpOwners(desk.db))])) {
    if (!(await desk.access.isGone(formerOwner, 'view'))) continue;
    await changeCases(desk, async (tx) => {
      const owned = await ownedCases(tx, formerOwner);
      const theirs = await notes.followUpsOf(tx, [formerOwner]);
      const today = dateIn(desk.clock.now(), desk.settings.TIME_ZONE);
      // The notice below covers the due follow-ups on these cases. Any other is announced in the channel, even if its
      // owner had been reminded.
      const hasNotice = owned.length > 0 && desk.settings.BILL_ALERTS;
      const covered = theirs.filter(({ billId, followUp = '' }) => billId && hasNotice && followUp <= today);
      await notes.mark(tx, theirs, { follow_up_owner: null, reminded: 0 });
      await notes.mark(tx, covered, { reminded: 1 });
      for (const { bill } of owned) await cases.mark(tx, bill.id, { owner: null });
      await redraw(tx, [...owned.map(subjectOf), ...theirs], Priority.news);
      if (owned.length === 0) return;
      const topic = unownedTopic.of({ formerOwner, ...listingOfCases(owned) });
      const key = `${topic.type}:${owned[0]?.bill.id}:${desk.clock.now()}`;
      await queueUnasked(desk, tx, topic, { key });
    });
  }
}

async function ownedCases(db: Db, owner: string) {
  const bills = (await cases.ownedBy(db, owner)).map(({ bill }) => bill);
  return casesFor(db, await withCustomers(db, bills));
}

/** Sends each owner one direct message with their due follow-ups. Follow-ups with no owner go to the channel. */
export async function remindOfFollowUps(desk: Desk): Promise<void> {
  if ((await dueReminders(desk, desk.db)).length === 0) return;
  await changeCases(desk, async (tx) => {
    const due = await dueReminders(desk, tx);
    await notes.mark(tx, due, { reminded: 1 });
    for (const [owner, listed] of groupBy(due, ({ followUpOwner }) => followUpOwner)) {
      const topic = followUpsTopic.of({ owner, ...listingOfFollowUps(listed) });
      const key = `${topic.type}:${listed[0]?.id}:${desk.clock.now()}`;
      await queueMessage(desk, tx, topic, { key, channel: owner ?? channelFor(desk, 'bills') });
    }
  });
}

/** Ends the follow-ups on a customer's debt if none of their bills is chased any more. Their other follow-ups stay. */
export async function endFollowUpsOnDebt(tx: Db, subject: notes.Subject) {
  const onDebt = (await notes.followUpsOn(tx, [subject])).filter(({ billId }) => billId);
  const customerId = subject.customerId ?? onDebt[0]?.customerId;
  if (onDebt.length > 0 && !(customerId && (await chasedOf(tx, customerId)).length > 0))
    await notes.mark(tx, onDebt, { follow_up: null });
}

export async function handleEndFollowUp(caller: Caller, noteId: string) {
  if (!(await may(caller, 'view', 'add_note'))) return;
  await changeCases(caller.desk, async (tx) => {
    const ended = await notes.among(tx, [noteId]);
    await notes.mark(tx, ended, { follow_up: null });
    await redraw(tx, ended);
  });
  await caller.acknowledge(words[caller.ui.locale].followUpEnded);
}

/**
 * For someone's own work: the due follow-ups of theirs and of the colleagues they cover for, and their other cases. Each
 * has `shown` rows at most.
 */
export async function chaseWorkOf({ db, clock, settings }: Desk, owner: string, covered: string[], shown: number) {
  const today = dateIn(clock.now(), settings.TIME_ZONE);
  const due = (await notes.followUpsOf(db, [owner, ...covered])).filter(({ followUp = '' }) => followUp <= today);
  const others = (await ownedCases(db, owner)).filter(
    (one) => !due.some((note) => note.billId && notes.isAbout(note, subjectOf(one))),
  );
  return {
    followUps: { total: due.length, rows: await followUpsFor(db, due.slice(0, shown)) },
    cases: { total: others.length, rows: others.slice(0, shown) },
  };
}

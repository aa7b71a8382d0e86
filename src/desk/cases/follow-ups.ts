// Makes sure that unpaid cases are not forgotten: sends follow-up reminders on their date, and releases the cases of
// owners who have left.

import { dateIn, instantOf } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import { channelFor, commit, type Desk } from '../core/context.js';
import { Priority, type StoredTopic } from '../core/outbox.js';
import { queueMessage } from '../core/topic.js';
import { redrawAlerts } from './cases.js';
import * as cases from './cases-sql.js';
import { followUpsTopic, listing, unownedTopic } from './follow-up-messages.js';

/** The open cases whose follow-up is due. A follow-up becomes due at the start of working hours on its date. */
async function dueFollowUps({ settings: { TIME_ZONE: zone, workingHours }, clock }: Desk, tx: Db) {
  const now = clock.now();
  const dated = await cases.toFollowUp(tx, dateIn(now, zone));
  return dated.filter(({ followUp }) => followUp && now >= instantOf(followUp, zone, workingHours.opens));
}

const markAnnounced = (tx: Db, { bill, followUp }: cases.BillCase) =>
  cases.mark(tx, bill.id, { follow_up: null, follow_up_due: followUp });

/** Queues one message about several cases, and redraws their alerts. */
async function announce(desk: Desk, tx: Db, listed: cases.BillCase[], topic: StoredTopic, channel: string) {
  const key = `${topic.type}:${listed[0]?.bill.id}:${desk.clock.now()}`;
  await queueMessage(desk, tx, topic, { key, channel });
  await redrawAlerts(tx, listed, Priority.news);
}

/**
 * Removes the owner from open cases whose owner has left Slack or lost their rights, and announces that in the channel.
 */
export async function releaseCases(desk: Desk): Promise<void> {
  for (const formerOwner of await cases.owners(desk.db)) {
    if (!(await desk.access.isGone(formerOwner, 'view'))) continue;
    await commit(desk, async (tx) => {
      const listed = await cases.ownedBy(tx, formerOwner);
      if (listed.length === 0) return;
      // The announcement below also covers this owner's due follow-ups, so they are marked as announced to avoid a
      // second message.
      for (const due of await dueFollowUps(desk, tx)) if (due.owner === formerOwner) await markAnnounced(tx, due);
      for (const { bill } of listed) await cases.mark(tx, bill.id, { owner: null });
      await announce(desk, tx, listed, unownedTopic.of({ formerOwner, ...listing(listed) }), channelFor(desk, 'bills'));
    });
  }
}

/** Sends each owner one direct message with their due follow-ups. Follow-ups of unowned cases go to the channel. */
export async function followUpCases(desk: Desk): Promise<void> {
  if ((await dueFollowUps(desk, desk.db)).length === 0) return;
  await commit(desk, async (tx) => {
    const due = await dueFollowUps(desk, tx);
    for (const owner of new Set(due.map((one) => one.owner))) {
      const listed = due.filter((one) => one.owner === owner);
      for (const one of listed) await markAnnounced(tx, one);
      await announce(
        desk,
        tx,
        listed,
        followUpsTopic.of({ owner, ...listing(listed) }),
        owner ?? channelFor(desk, 'bills'),
      );
    }
  });
}

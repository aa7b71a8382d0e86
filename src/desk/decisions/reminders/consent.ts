// An approval that waits for the customer's consent changes nothing until they give it, so Bootpay goes on billing
// them. Its approver is reminded once before each bill.

import type { Bill } from '../../../domain/bill.js';
import { UNCHARGED_AFTER } from '../../../domain/billing.js';
import { groupBy } from '../../../domain/group-by.js';
import { hasEnded, type Subscription } from '../../../domain/subscription.js';
import { dateIn, MINUTE } from '../../../domain/time.js';
import { currentShift, type WorkingHours, workingTimeAgo } from '../../../domain/working-hours.js';
import { inChunks } from '../../../store/schema.js';
import { channelFor, commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority } from '../../core/outbox.js';
import { queueMessage } from '../../core/topic.js';
import { freshnessOf } from '../../shop/freshness.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { unlessSlow } from '../../shop/refresh.js';
import * as bills from '../../shop/sql/bills.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { ReadReason, type TrackedRequest } from '../cards/requests-sql.js';
import { consentTopic, type NextBill } from './consent-message.js';
import * as consents from './consent-sql.js';
import { LISTED, MANY, MIN_GAP } from './remind.js';

/** How many working days before a bill the reminder comes. With no bill in sight, it comes that long after the approval. */
const WORKING_DAYS = 2;

interface Reminder {
  key: string;
  tracked: TrackedRequest;
  nextBill: NextBill;
}

/**
 * When a subscription is billed next. Undefined if there is nothing to remind of: it has ended, or a bill has just
 * fallen due and the date of the one after it may be about to be read.
 */
function nextBillOf(subscription: Subscription | undefined, open: Bill[], now: number): NextBill | undefined {
  if (hasEnded(subscription?.status)) return undefined;
  if (subscription?.status === 'paused') return 'paused';
  const billed = open.flatMap(({ status, dueAt = 0 }) => (status === 'due' && dueAt > now ? dueAt : []));
  const next = billed.length > 0 ? Math.min(...billed) : (subscription?.nextBillingAt ?? 0);
  return next > now ? next : now - next > UNCHARGED_AFTER ? 'unknown' : undefined;
}

function isTimeToRemind({ tracked, nextBill }: Reminder, now: number, hours: WorkingHours): boolean {
  const notice = WORKING_DAYS * (hours.closes - hours.opens) * MINUTE;
  const approvedAt = tracked.decidedAt ?? tracked.seenAt;
  const isAtWork = currentShift(now, hours) !== undefined;
  if (typeof nextBill !== 'number') return isAtWork && approvedAt <= workingTimeAgo(now, notice, hours);
  // A customer who has only just been asked gets a moment to answer, unless the bill is about to be charged.
  if (now - approvedAt < Math.min(MIN_GAP, nextBill - now)) return false;
  // Outside working hours the reminder waits for the next shift, unless that would leave no time before the bill.
  return now >= workingTimeAgo(nextBill, isAtWork ? notice : MIN_GAP, hours);
}

async function dueAmong(desk: Desk, waiting: TrackedRequest[]): Promise<Reminder[]> {
  const { db, clock, settings } = desk;
  const now = clock.now();
  const ids = waiting.flatMap(({ request }) => request.subscriptionId ?? []);
  const [copied, open] = [await subscriptions.withIds(db, ids), await bills.openOf(db, ids)];
  const { state } = await freshnessOf(desk, 'subscriptions');
  const reminders = waiting.flatMap((tracked): Reminder[] => {
    const { subscriptionId, subscriptionStatus } = tracked.request;
    const own = open.filter((bill) => bill.subscriptionId === subscriptionId);
    const subscription = copied.find(({ id }) => id === subscriptionId);
    const nextBill = hasEnded(subscriptionStatus) ? undefined : nextBillOf(subscription, own, now);
    // A local copy that is catching up may yet learn the date.
    if (nextBill === undefined || (nextBill === 'unknown' && (state === 'loading' || state === 'behind'))) return [];
    const occasion = typeof nextBill === 'number' ? dateIn(nextBill, settings.TIME_ZONE) : 'undated';
    return [{ key: `consent:${tracked.key}:${occasion}`, tracked, nextBill }];
  });
  const sent = await consents.alreadyQueued(
    db,
    reminders.map(({ key }) => key),
  );
  return reminders.filter((one) => !sent.has(one.key) && isTimeToRemind(one, now, settings.workingHours));
}

/**
 * Asks Bootpay whether the customer has answered since the last read, which after downtime may be days old. If Bootpay
 * does not answer, the request counts as waiting: a needless reminder costs less than a missed one.
 */
async function isStillWaiting(desk: Desk, { key, request }: TrackedRequest): Promise<boolean> {
  const fresh = await unlessSlow(readAndStore(desk).request(request.id), true);
  if (!fresh || fresh.status === 'awaiting_customer') return true;
  await trackedRequests.mark(desk.db, [key], { read_reason: ReadReason.changed });
  return false;
}

async function queueReminders(desk: Desk, channel: string, group: Reminder[]) {
  const topicOf = (some: Reminder[]) =>
    consentTopic.of({
      requestKeys: some.map(({ tracked }) => tracked.key),
      nextBills: some.map(({ nextBill }) => nextBill),
    });
  await commit(desk, async (tx) => {
    const queued: Reminder[] = [];
    for (const one of group) {
      const parentKey = one.tracked.key;
      if (!(await queueMessage(desk, tx, topicOf([one]), { key: one.key, parentKey, channel }))) continue;
      await messages.touch(tx, [parentKey], Priority.news, { checkLiveness: true });
      queued.push(one);
    }
    if (queued.length < MANY) return;
    // The individual reminders are kept but never sent. They record that each bill has had its reminder.
    for (const { key } of queued) await messages.mark(tx, key, { due_at: null });
    await queueMessage(desk, tx, topicOf(queued), { key: `many:${queued[0]?.key}`, channel });
  });
}

export async function remindOfConsent(desk: Desk): Promise<void> {
  const { db, clock } = desk;
  // The poll sees only pending requests, so one that was approved in the console before it was seen gets its card here.
  const unseen = (await consents.withoutCard(db)).map((request) => ({ request, fingerprint: '' }));
  await trackedRequests.add(db, unseen, ReadReason.backlog, clock.now());

  const due: Reminder[] = [];
  for (const some of inChunks(await trackedRequests.withCustomer(db))) due.push(...(await dueAmong(desk, some)));
  // One run handles as many as one message lists, the nearest bills first. The next run takes the rest.
  const timeOf = ({ nextBill }: Reminder) => (typeof nextBill === 'number' ? nextBill : Number.MAX_SAFE_INTEGER);
  const batch = due.sort((a, b) => timeOf(a) - timeOf(b)).slice(0, LISTED);
  const stillWaiting = await Promise.all(batch.map(({ tracked }) => isStillWaiting(desk, tracked)));
  const reminders = batch.filter((_, index) => stillWaiting[index]);
  for (const [channel, group] of groupBy(reminders, ({ tracked }) => channelFor(desk, tracked.request.kind)))
    await queueReminders(desk, channel, group);
}

// The `subscription.*` events. They come only from Bootpay's own record of a subscription, so they are the same for a
// change that the desk sent, one made in Bootpay's console, and a contract that ran out.

import { isRunning, Subscription } from '../../domain/subscription.js';
import { MINUTE, madeAtOf, timestamp } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import type { StoredSubscriptions, SubscriptionRow } from '../core/context.js';
import { checkAt } from '../shop/sql/rows.js';
import * as subscriptions from '../shop/sql/subscriptions.js';
import * as events from './events-sql.js';
import { type EventType, eventsSince } from './events-sql.js';

type Phase = 'waiting' | 'running' | 'paused' | 'ended';

const PHASE_OF_STATUS: Record<string, Phase | undefined> = {
  pending: 'waiting',
  first_payment_error: 'running',
  trial: 'running',
  active: 'running',
  on_hold: 'running',
  cancel_request: 'running',
  paused: 'paused',
  terminated: 'ended',
  expired: 'ended',
};

const PHASE_AFTER: Record<string, Phase | undefined> = {
  'subscription.started': 'running',
  'subscription.resumed': 'running',
  'subscription.paused': 'paused',
  'subscription.ended': 'ended',
};

/** For this long after an event, a read that shows another change may be stale, so a later read has to confirm it. */
const READ_LAG = 2 * MINUTE;

type Earlier = Awaited<ReturnType<typeof events.about>>;

/** Bootpay lists a rejected sign-up as terminated. Bills that are read later may show that this contract did begin. */
const mayBeRejected = ({ status, approved }: SubscriptionRow) => status === 'terminated' && !approved;

const recordIn = ({ body }: SubscriptionRow) => Subscription.parse(JSON.parse(body));

/**
 * The phase to compare with for a subscription that the desk has no earlier status of. Only its dates can tell news
 * from history, so a pause, or an ending that Bootpay does not date, counts only if the subscription itself is new.
 */
function phaseAtStartOf(row: SubscriptionRow, since: number, now: number): Phase | undefined {
  const { id, createdAt = 0, approvedAt = 0, startsAt = 0 } = recordIn(row);
  if (Math.max(createdAt, approvedAt, startsAt > now ? madeAtOf(id) : startsAt) >= since) return 'waiting';
  return (row.ended_from ?? 0) >= since ? 'running' : PHASE_OF_STATUS[row.status];
}

/** The events that lead from one phase to a subscription's present one. */
function changesOfPhase(before: Phase, row: SubscriptionRow): EventType[] {
  const phase = PHASE_OF_STATUS[row.status];
  if (!phase || phase === before || phase === 'waiting') return [];
  if (before === 'paused' && phase === 'running')
    return isRunning(recordIn(row).status) ? ['subscription.resumed'] : [];
  const wasInForce = before === 'running' || before === 'paused';
  return [
    ...(wasInForce ? [] : (['subscription.started'] as const)),
    ...(phase === 'running' ? [] : ([`subscription.${phase}`] as const)),
  ];
}

/**
 * Records what has changed in one subscription. Its earlier events count before its stored row, so that nothing is said
 * twice or missed when the local copy is loaded again, or a status was unknown in between.
 */
async function recordChanges(tx: Db, row: SubscriptionRow, earlier: Earlier, { stored, now }: StoredSubscriptions) {
  const was = stored.get(row.id);
  const told = PHASE_AFTER[earlier.findLast(({ type }) => PHASE_AFTER[type])?.type ?? ''];
  const storedPhase = was && !mayBeRejected(was) ? PHASE_OF_STATUS[was.status] : undefined;
  const before = told ?? storedPhase ?? phaseAtStartOf(row, await eventsSince(tx, now), now);
  const changes = before ? changesOfPhase(before, row) : [];
  const latest = earlier.at(-1);
  const owner = latest?.customer_id ?? was?.customer_id;
  const hasMoved = owner && row.customer_id && row.customer_id !== owner;
  if (changes.length === 0 && !hasMoved) return;
  if (!told && mayBeRejected(row) && !(await subscriptions.hasBegun(tx, row.id))) return;
  if (latest && now - latest.at < READ_LAG && !changes.includes('subscription.ended'))
    return checkAt(tx, 'subscriptions', [row.id], latest.at + READ_LAG);

  const record = (type: EventType, more: events.NewEvent['details']) => {
    const details = { status: row.status, product: row.product, ...more };
    const about = { subject: subjectOf(row), subscriptionId: row.id, customerId: row.customer_id ?? owner };
    return events.add(tx, { type, ...about, details }, now);
  };
  if (hasMoved) await record('subscription.transferred', { previous_customer_id: owner });
  // Bootpay dates no pause or resumption. An ending is dated when it is published.
  for (const type of changes)
    await record(type, { effective_at: type === 'subscription.started' ? timestamp(row.began_at) : null });
}

const subjectOf = ({ id }: SubscriptionRow) => `subscription:${id}`;

export async function recordSubscriptionEvents(tx: Db, read: StoredSubscriptions): Promise<void> {
  const earlier = await events.about(tx, read.rows.map(subjectOf));
  for (const row of read.rows) {
    const own = earlier.filter(({ subject }) => subject === subjectOf(row));
    await recordChanges(tx, row, own, read);
  }
}

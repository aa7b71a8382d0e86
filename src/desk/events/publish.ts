// Publishes recorded events in order. An event's data is completed here, and not where it is recorded, because that
// can take a read of Bootpay, and no transaction spans a network call.

import { z } from 'zod';
import { failureOf, isDefinite } from '../../domain/failure.js';
import { MINUTE, timestamp } from '../../domain/time.js';
import { yieldToEventLoop } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { isLoaded, lacksRows } from '../shop/feeds.js';
import { readAndStore } from '../shop/read-and-store.js';
import { ALL_ROWS } from '../shop/refresh.js';
import * as feeds from '../shop/sql/feeds.js';
import * as copiedRequests from '../shop/sql/requests.js';
import { byId } from '../shop/sql/rows.js';
import { checkFeed } from '../shop/sync/recent.js';
import * as events from './events-sql.js';
import { type EventRow, eventsSince } from './events-sql.js';

/** The version of every event's `data`. A new field does not change it. */
const VERSION = 1;
const BATCH = 100;
/** How long an event waits for a failing read of Bootpay, before it is published with those fields unknown. */
const PATIENCE = 10 * MINUTE;

const Details = z.looseObject({ previous_customer_id: z.string().optional() });

/** Returns 0, to run again at once, if there may be more. */
export async function publishEvents(desk: Desk): Promise<number | undefined> {
  const waiting = await events.unpublished(desk.db, BATCH);
  for (const event of waiting) {
    const data = await completed(desk, event);
    if (!data) return undefined;
    await events.publish(desk.db, event.seq, data, desk.clock.now());
    await yieldToEventLoop();
  }
  return waiting.length > 0 ? 0 : undefined;
}

/** An event's final data, or undefined if the event should wait for Bootpay to answer. */
async function completed(desk: Desk, event: EventRow) {
  const { db, clock } = desk;
  const { type, subscription_id } = event;
  const details = Details.parse(JSON.parse(event.data));
  let shouldWait = false;
  const attempt = (reading: Promise<unknown>) =>
    reading.catch((error) => {
      shouldWait ||= !isDefinite(failureOf(error)) && clock.now() - event.at < PATIENCE;
    });

  const copied = async () => (await byId(db, 'subscriptions', [subscription_id])).get(subscription_id ?? '');
  // During the first load, a bill can fail before its subscription has been read. Only that may name its customer.
  if (subscription_id && !(await copied())) await attempt(readAndStore(desk).subscription(subscription_id));
  const subscription = await copied();
  const customer_id = event.customer_id ?? subscription?.customer_id ?? null;
  const previous = details.previous_customer_id;
  const data = {
    version: VERSION,
    subscription_id,
    subscription_external_uid: subscription?.external_uid ?? null,
    order_id: subscription?.order_id ?? null,
    customer_id,
    customer_external_uid: await externalUidOf(desk, customer_id, attempt),
    ...details,
    ...(previous && { previous_customer_external_uid: await externalUidOf(desk, previous, attempt) }),
    ...(type === 'subscription.ended' && (await endingOf(desk, event, attempt))),
  };
  return shouldWait ? undefined : data;
}

type Attempt = (reading: Promise<unknown>) => Promise<unknown>;

/** The shop's own id for a customer. A new customer's record, or one that an earlier release stored, is read first. */
async function externalUidOf(desk: Desk, id: string | null, attempt: Attempt): Promise<string | null> {
  if (!id) return null;
  const stored = async () => (await byId(desk.db, 'customers', [id])).get(id);
  const isRead = ((await stored())?.read_at ?? 0) >= (await eventsSince(desk.db, desk.clock.now()));
  if (!isRead) await attempt(readAndStore(desk).customer(id));
  return (await stored())?.external_uid ?? null;
}

/** How and when a contract ended. Both can come from its requests, which are therefore read first. */
async function endingOf(desk: Desk, event: EventRow, attempt: Attempt) {
  const hasBuyout = await hasApprovedBuyout(desk, event, attempt);
  const row = (await byId(desk.db, 'subscriptions', [event.subscription_id])).get(event.subscription_id ?? '');
  return {
    effective_at: timestamp(row?.ended_from === row?.ended_to ? row?.ended_to : null),
    // Bootpay can approve a buy-out on a contract that was already terminated, and the customer then has not bought it.
    bought_out: hasBuyout && row?.status !== 'expired' ? null : hasBuyout,
  };
}

/** Null if the desk has not read all of Bootpay's requests, or a buy-out's outcome is unclear. */
async function hasApprovedBuyout(
  desk: Desk,
  { subscription_id, at }: EventRow,
  attempt: Attempt,
): Promise<boolean | null> {
  const { db } = desk;
  const isCurrent = async () => ((await feeds.all(db)).feeds.requests.checkedAt ?? 0) >= at;
  if (!(await isCurrent())) await attempt(checkFeed(desk, 'requests', { quick: true }));

  const buyouts = async () =>
    (await copiedRequests.page(db, { kind: 'buyout', ids: [subscription_id ?? ''] }, ALL_ROWS)).filter(
      ({ status }) => status !== 'rejected' && status !== 'withdrawn',
    );
  for (const { id, status } of await buyouts())
    if (status !== 'approved') await attempt(readAndStore(desk).request(id));
  const possible = await buyouts();
  if (possible.length > 0) return possible.some(({ status }) => status === 'approved') || null;

  const states = (await feeds.all(db)).feeds;
  const isWhole = isLoaded(states, 'requests') && !states.requests.differs && !lacksRows(states.requests);
  return isWhole && (await isCurrent()) ? false : null;
}

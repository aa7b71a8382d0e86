import { chasedOf } from '../../desk/cases/cases.js';
import * as notes from '../../desk/cases/notes-sql.js';
import type { Desk } from '../../desk/core/context.js';
import { openRequestsOn } from '../../desk/decisions/cards/request-details.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { ALL_ROWS, refreshAccountOf, refreshRequestsOf, unlessSlow } from '../../desk/shop/refresh.js';
import * as customers from '../../desk/shop/sql/customers.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { orUnknown, unlessMissing } from '../../domain/failure.js';
import type { QueryOf } from '../../domain/query.js';
import { hasEnded, type KnownCustomer, type Subscription } from '../../domain/subscription.js';
import type { DataOf } from '../define.js';
import { owedBy } from '../shared/debt.js';
import { noSuchRecord } from '../shared/misses.js';
import { outlookOf } from '../shared/outlook.js';
import { timelineOf } from './timeline.js';

const PARTS = ['subscriptions', 'bills', 'requests'] as const;
const SUBSCRIPTIONS_SHOWN = 10;

/**
 * Reads a customer and their records from Bootpay into the local copy. For each kind of record, the result is true if
 * all were read, false if only some were, and undefined if the read failed.
 */
async function refresh(desk: Desk, id: string, stored: KnownCustomer | undefined) {
  const reading = stored ? orUnknown(readAndStore(desk).customer(id)) : readAndStore(desk).customer(id);
  const [customer, account, listed] = await Promise.all([
    reading,
    orUnknown(refreshAccountOf(desk, id, { withNextAmount: true })),
    reading.then((fresh) => orUnknown(refreshRequestsOf(desk, fresh ?? stored ?? { id }))),
  ]);
  return { customer, subscriptions: account?.subscriptions, bills: account?.bills, requests: listed };
}

async function outlooksOf(desk: Desk, all: Subscription[], hasAllBills: boolean) {
  const endedLast = all.toSorted((a, b) => Number(hasEnded(a.status)) - Number(hasEnded(b.status)));
  const outlooks = [];
  for (const subscription of endedLast.slice(0, SUBSCRIPTIONS_SHOWN))
    outlooks.push(await outlookOf(desk, subscription, hasAllBills));
  return outlooks;
}

export async function load(desk: Desk, query: QueryOf<'customer'>) {
  const { db } = desk;
  const { id: customerId } = query;
  const stored = await customers.get(db, customerId);
  const copy = {
    subscriptions: await freshnessOf(desk, 'subscriptions'),
    bills: await freshnessOf(desk, 'bills'),
    requests: await freshnessOf(desk, 'requests'),
  };
  const canFallBack = stored !== undefined && copy.subscriptions.state !== 'loading';
  const fresh = await unlessMissing(unlessSlow(refresh(desk, customerId, stored), canFallBack));
  const customer = fresh?.customer ?? stored;
  if (!customer) return noSuchRecord(query, { words: customerId });

  const allSubscriptions = await subscriptions.page(db, { customerId }, ALL_ROWS);
  const gaps = PARTS.filter((part) => !fresh?.[part] && copy[part].state !== 'exact');
  const hasAllBills = !gaps.includes('bills');
  const fellBack = PARTS.filter((part) => fresh?.[part] === undefined && copy[part].state !== 'incomplete').flatMap(
    (part) => copy[part].asOf ?? [],
  );
  return {
    query,
    customer,
    outlooks: await outlooksOf(desk, allSubscriptions, hasAllBills),
    subscriptionCount: allSubscriptions.length,
    owed: await owedBy(desk, { customerId }, hasAllBills && !gaps.includes('subscriptions')),
    chased: await chasedOf(db, customerId),
    followUps: await notes.followUpsOn(db, [{ customerId }]),
    openRequests: await openRequestsOn(desk, allSubscriptions),
    timeline: await timelineOf(db, customerId, allSubscriptions),
    /** The kinds of record that neither Bootpay nor the local copy could supply in full. */
    gaps,
    /** When the local copy was last up to date. Set only if Bootpay did not answer and the local copy is shown. */
    copiedAt: fellBack.length > 0 ? Math.min(...fellBack) : undefined,
  };
}

export type CustomerFile = DataOf<typeof load>;

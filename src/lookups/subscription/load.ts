import type { Desk } from '../../desk/core/context.js';
import type { RequestWithOperation } from '../../desk/decisions/cards/requests-sql.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import { blockingOperation, writeHistoryOf } from '../../desk/decisions/pipeline/write-history.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import { refreshBillsOf, unlessSlow } from '../../desk/shop/refresh.js';
import * as adjustments from '../../desk/shop/sql/adjustments.js';
import * as bills from '../../desk/shop/sql/bills.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import type { Bill } from '../../domain/bill.js';
import type { Operation } from '../../domain/operation.js';
import type { QueryOf } from '../../domain/query.js';
import { Redirect } from '../define.js';
import { type OneSubscription, oneSubscription } from '../shared/one-subscription.js';
import { type Outlook, outlookOf } from '../shared/outlook.js';

export interface SubscriptionFile extends OneSubscription {
  query: QueryOf<'subscription'>;
  outlook: Outlook;
  /** The subscription's most recent bills, newest first. */
  latestBills: Bill[];
  /** True if the bills may be incomplete, because neither Bootpay nor the local copy could supply all of them. */
  billsInDoubt: boolean;
  adjustments: KnownAdjustment[];
  openRequests: RequestWithOperation[];
  live?: Operation;
}

const LATEST_BILLS = 5;

export async function load(desk: Desk, query: QueryOf<'subscription'>): Promise<SubscriptionFile | Redirect> {
  const { db, clock } = desk;
  const found = await oneSubscription(desk, query, { title: ({ t }) => t.idOf.subscription, suits: () => true });
  if (found instanceof Redirect) return found;
  const { id } = found.subscription;
  const listed = found.copiedAt === undefined ? await unlessSlow(refreshBillsOf(desk, id), true) : undefined;
  const { state, asOf } = await freshnessOf(desk, 'bills');
  const latestBills = await bills.page(db, { subscriptionId: id }, LATEST_BILLS);
  const history = await writeHistoryOf(db, id, clock.now());
  return {
    ...found,
    query: { ...query, id },
    copiedAt: found.copiedAt ?? (listed === undefined ? asOf : undefined),
    outlook: await outlookOf(desk, found.subscription, history),
    latestBills,
    // A subscription may be newer than the last sync of bills, so finding no bills locally does not prove that it has
    // none.
    billsInDoubt: !listed && (state !== 'exact' || (listed === undefined && latestBills.length === 0)),
    adjustments: await adjustments.of(db, id),
    openRequests: await trackedRequests.openFor(db, id),
    live: blockingOperation(history),
  };
}

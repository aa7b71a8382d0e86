// What a customer on the phone asks about one subscription. The customer's page and the subscription's both show it.

import type { Desk } from '../../desk/core/context.js';
import { stoppedPlanOn } from '../../desk/decisions/plans/open-plans.js';
import { type PauseDates, withPauseDates } from '../../desk/decisions/plans/pause-ends.js';
import { writeHistoryOf } from '../../desk/decisions/writes/write-history.js';
import * as ledger from '../../desk/records/ledger-sql.js';
import * as adjustments from '../../desk/shop/sql/adjustments.js';
import * as bills from '../../desk/shop/sql/bills.js';
import { isOnRequest } from '../../domain/action.js';
import { asRanges, fromCycle, type KnownAdjustment } from '../../domain/adjustment.js';
import { billingOf } from '../../domain/billing.js';
import { type Charge, type NoCharge, nextChargeOf } from '../../domain/next-charge.js';
import type { Operation } from '../../domain/operation.js';
import { hasEnded, type Subscription } from '../../domain/subscription.js';

export interface Outlook {
  subscription: Subscription;
  next: Charge | NoCharge;
  /** The known discounts and extra charges, from the next cycle on. */
  adjustments: KnownAdjustment[];
  /** The desk's operation in progress on the subscription or on one of its requests. It blocks any other. */
  live?: Operation;
  /** The change that is scheduled for the subscription, or that was stopped and waits for a person. */
  plan?: Operation;
  pause?: PauseDates;
  endedAt?: number;
  /** What ending the subscription cost the customer. Negative if the customer received money. */
  cost?: number;
}

/** Whether the customer was, or may have been, charged for ending the subscription. */
export const hasSettlement = ({ subscription, cost }: Outlook) =>
  cost === undefined ? subscription.status === 'terminated' : cost > 0;

async function endingOf({ db }: Desk, row: Subscription) {
  if (!hasEnded(row.status)) return {};
  const ending = await ledger.endingOf(db, row.id);
  return {
    endedAt: row.terminatedAt ?? ending?.bootpayAt ?? ending?.at ?? row.endsAt,
    cost: row.settled.final ?? ending?.amounts.final ?? ending?.amounts.buyout,
  };
}

/** Reads the database only. `hasAllBills` says whether the local copy has every bill of the subscription. */
export async function outlookOf(desk: Desk, subscription: Subscription, hasAllBills: boolean): Promise<Outlook> {
  const { db } = desk;
  const { id, status } = subscription;
  const now = desk.clock.now();
  const known = { bills: await bills.ofSubscription(db, id), hasAllBills, adjustments: await adjustments.of(db, id) };
  const history = await writeHistoryOf(db, id, now);
  const nextCycle = billingOf(subscription, known.bills, now)?.next ?? 1;
  return {
    subscription,
    next: nextChargeOf(subscription, known, now),
    adjustments: hasEnded(status) ? [] : asRanges(fromCycle(known.adjustments, nextCycle)),
    live: history.live.find(({ action }) => !isOnRequest(action)) ?? history.live[0],
    plan: history.plan ?? (await stoppedPlanOn(desk, id)),
    pause: (await withPauseDates(desk, [subscription]))[0]?.pause,
    ...(await endingOf(desk, subscription)),
  };
}

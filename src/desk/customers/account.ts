// Works out what a customer has paid and owes on a subscription, for cards, forms and quotes.

import { type Account, type Debt, debtOf } from '../../domain/account.js';
import { fromCycle } from '../../domain/adjustment.js';
import { type Bill, isCancelled, isResolved, isUnpaidAfterFailure, wasCollected } from '../../domain/bill.js';
import { billingOf, billsByCycle, isUncharged } from '../../domain/billing.js';
import { currentPlanOf } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import { isInForce, type Subscription, SubscriptionStatus } from '../../domain/subscription.js';
import { parseOperation } from '../../store/operation-json.js';
import { prepared } from '../../store/prepared.js';
import type { Db } from '../../store/schema.js';
import * as cases from '../cases/cases-sql.js';
import { successorOf } from '../cases/debt-movements.js';
import type { Desk } from '../core/context.js';
import * as ledger from '../records/ledger-sql.js';
import { coverageOf } from '../shop/coverage.js';
import { ALL_ROWS } from '../shop/refresh.js';
import * as adjustments from '../shop/sql/adjustments.js';
import * as bills from '../shop/sql/bills.js';
import * as subscriptions from '../shop/sql/subscriptions.js';

const IN_FORCE = SubscriptionStatus.options.filter(isInForce);

export interface AccountHolder {
  subscriptionId?: string;
  customerId?: string;
  recipientId?: string;
}

export const holderOfRequest = ({ subscriptionId, ownerId, customer, recipient }: Request): AccountHolder => ({
  subscriptionId,
  customerId: ownerId ?? customer.id,
  recipientId: recipient?.id,
});

/** The unpaid bills among all of a subscription's bills. `everFailed` holds the bills of its cases. */
export function unpaidAmong(all: Bill[], everFailed: Bill[], status: SubscriptionStatus | undefined, now: number) {
  // A bill with an open case counts as unpaid until it is known whether Bootpay cancelled it or replaced it.
  const withOpenCase = everFailed
    .filter((bill) => !isResolved(bill))
    .map((bill) => {
      const current = all.find(({ id }) => id === bill.id);
      return current && !isCancelled(current) ? current : (successorOf(bill, all) ?? bill);
    });
  const isOwed = (bill: Bill) => isUnpaidAfterFailure(bill) || isUncharged(bill, status && { status }, now);
  return [...new Set([...all.filter(isOwed), ...withOpenCase.filter((bill) => !wasCollected(bill))])];
}

export const everFailedOn = async (db: Db, subscriptionId: string) =>
  (await cases.ofSubscription(db, subscriptionId)).map(({ bill }) => bill);

/** A subscription and its bills from the local copy, along with which bills are unpaid and which have ever failed. */
export async function billsOnAccount({ db, clock }: Desk, subscriptionId: string) {
  const subscription = await subscriptions.get(db, subscriptionId);
  const all = await bills.ofSubscription(db, subscriptionId);
  const everFailed = await everFailedOn(db, subscriptionId);
  const unpaid = unpaidAmong(all, everFailed, subscription?.status, clock.now());
  return { subscription, all, unpaid, everFailed: new Set(everFailed.map(({ id }) => id)) };
}

/** A customer's unpaid bills on all of their subscriptions, newest first. */
const unpaidOfCustomer = ({ db, clock }: Desk, customerId: string) =>
  bills.page(db, { customerId, ...bills.owedAt(clock.now()) }, ALL_ROWS);

async function debtOfCustomer(
  desk: Desk,
  customerId: string | undefined,
  partial: boolean,
  except?: string,
): Promise<Debt> {
  const unpaid = customerId ? await unpaidOfCustomer(desk, customerId) : [];
  return debtOf(
    unpaid.filter(({ subscriptionId }) => !except || subscriptionId !== except),
    partial || !customerId,
  );
}

const selectScheduled = prepared(
  (db, id: string) =>
    db.selectFrom('operations').select('body').where('subscription_id', '=', id).where('state', '=', 'scheduled'),
  (id) => [id, 'scheduled'],
);

/** The change that is scheduled for a subscription. */
async function plannedOn(db: Db, subscriptionId: string) {
  const { rows } = await selectScheduled(db, subscriptionId);
  return currentPlanOf(rows.map(({ body }) => parseOperation(body)));
}

/**
 * How many billing cycles remain, or undefined if unknown. 0 if the subscription is open-ended, has ended or has not
 * begun.
 */
function cyclesLeft({ status, totalCycles }: Subscription, next: number | undefined): number | undefined {
  if (!isInForce(status) || (totalCycles !== undefined && totalCycles <= 0)) return 0;
  return totalCycles === undefined || next === undefined ? undefined : Math.max(0, totalCycles - next + 1);
}

/**
 * A subscription's account, from the database only. Pass `billsAreWhole` if Bootpay has just listed all of the
 * subscription's bills.
 */
export async function accountOf(desk: Desk, holder: AccountHolder, { billsAreWhole = false } = {}): Promise<Account> {
  const { db, clock } = desk;
  const { subscriptionId = '', recipientId } = holder;
  const covered = await coverageOf(db);
  const { subscription, all, unpaid } = await billsOnAccount(desk, subscriptionId);
  const customerId = holder.customerId ?? subscription?.customer.id;
  const hasAllBills = billsAreWhole || covered.bills;
  const hasAllDebts =
    subscriptionId !== '' && (billsAreWhole || covered.debts) && !all.some(({ status }) => status === 'unknown');
  const next = subscription && billingOf(subscription, hasAllBills ? all : undefined, clock.now())?.next;
  const byCycle = subscription && billsByCycle(subscription, all);
  const isRunning = subscription !== undefined && isInForce(subscription.status);
  const inForce = customerId ? await subscriptions.count(db, { customerId, statuses: IN_FORCE }) : 0;
  return {
    unpaid: debtOf(unpaid, !hasAllDebts),
    unpaidElsewhere: await debtOfCustomer(desk, customerId, !covered.debts, subscriptionId),
    unpaidByRecipient: recipientId ? await debtOfCustomer(desk, recipientId, !covered.debts) : undefined,
    cycles:
      subscription && hasAllBills
        ? { paid: all.filter(wasCollected).length, left: cyclesLeft(subscription, next) }
        : undefined,
    adjustmentsAhead: isRunning ? fromCycle(await adjustments.of(db, subscriptionId), next ?? 1) : [],
    otherSubscriptions:
      inForce - Number(isRunning && customerId !== undefined && subscription.customer.id === customerId),
    waived: { sum: customerId ? await ledger.waivedFor(db, customerId) : 0, unknown: 0 },
    firstBill: byCycle?.get(1),
    plan: (await plannedOn(db, subscriptionId))?.action,
  };
}

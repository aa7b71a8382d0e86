import type { SubscriptionContext } from '../../../actions/kind.js';
import type { Account } from '../../../domain/account.js';
import type { SubscriptionSnapshot } from '../../../domain/action.js';
import { type Bill, isResolved, owedOn } from '../../../domain/bill.js';
import { billingOf, withCycles } from '../../../domain/billing.js';
import { orUnknown } from '../../../domain/failure.js';
import { canEnd, type Subscription } from '../../../domain/subscription.js';
import { clip } from '../../../domain/text.js';
import { caseOf } from '../../cases/cases.js';
import type { Desk } from '../../core/context.js';
import { accountOf } from '../../customers/account.js';
import { readAllBills } from '../../shop/coverage.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { withCustomerName } from '../../shop/refresh.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import { type CardState, cardStateOf } from '../cards/card-state.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { endingRequestOn, type WriteHistory, writeHistoryOf } from '../writes/write-history.js';

/** The unpaid bill that an alert's button refers to, or the bill that Bootpay has replaced it with. */
async function chosenBill(
  { db }: Desk,
  subscription: Subscription,
  bills: Bill[],
  billId: string,
): Promise<SubscriptionSnapshot['bill']> {
  const id = (await caseOf(db, billId))?.bill.id ?? billId;
  const bill = withCycles(subscription, bills).find((one) => one.id === id);
  return bill?.cycle && !isResolved(bill)
    ? { id, cycle: bill.cycle, amount: owedOn(bill), dueAt: bill.dueAt }
    : undefined;
}

/**
 * Loads the data that a subscription's form is drawn from, reading the subscription and its bills live from Bootpay.
 */
export async function loadSubscriptionContext(
  desk: Desk,
  id: string,
  needs?: 'quote' | 'bills',
  billId?: string,
): Promise<SubscriptionContext & { history: WriteHistory; account: Account; endingRequest?: CardState }> {
  const { db, clock } = desk;
  const bootpay = readAndStore(desk);
  // Read the write history before Bootpay, so that a write applied in between makes the form stale instead of being
  // missed.
  const earlyHistory = await writeHistoryOf(db, id, clock.now());
  const found = await bootpay.subscription(id);
  const { status, product, price, taxFree, currency, interval, cycle, totalCycles } = found;
  const [customer, quote, read] = await Promise.all([
    withCustomerName(bootpay, found.customer),
    needs === 'quote' && canEnd(status) ? orUnknown(bootpay.terminationQuote(found.id)) : undefined,
    orUnknown(readAllBills(desk, found.id)),
  ]);
  const billsAreWhole = read !== undefined && !read.doubt;
  const bills = billsAreWhole ? read.bills : undefined;
  // Bootpay also accepts the merchant's own id for a subscription, while the history is stored under Bootpay's id.
  const history = found.id === id ? earlyHistory : await writeHistoryOf(db, found.id, clock.now());
  const ending = await endingRequestOn(db, found.id);
  const waiting = (await trackedRequests.openFor(db, found.id)).filter(({ request }) => request.status === 'pending');
  return {
    history,
    account: await accountOf(desk, { subscriptionId: found.id, customerId: customer.id }, { billsAreWhole }),
    contract: {
      id: found.id,
      dialect: await bootpay.dialect(),
      status,
      customer: { id: customer.id, name: customer.name && clip(customer.name, 50) },
      product: product && clip(product, 50),
      price,
      taxFree,
      currency,
      interval: interval && clip(interval, 20),
      cycle,
      totalCycles,
      billing: needs && billingOf(found, bills, clock.now()),
      bill: needs === 'bills' && bills && billId ? await chosenBill(desk, found, bills, billId) : undefined,
    },
    quote,
    adjustments: await adjustments.of(db, found.id),
    openRequests: waiting.length,
    endingRequest: ending && (await cardStateOf(desk, ending.key)),
  };
}

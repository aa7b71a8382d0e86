import { isOnRequest } from '../../domain/action.js';
import { covers, type KnownAdjustment, worthOn } from '../../domain/adjustment.js';
import { type Bill, owedOn, paidOn, wasCollected } from '../../domain/bill.js';
import { withCycles } from '../../domain/billing.js';
import { difference, sumOf } from '../../domain/money.js';
import { parseOperation } from '../../store/operation-json.js';
import type { Db } from '../../store/schema.js';
import { itemOf } from '../../ui/adjustments.js';
import { context, section } from '../../ui/blocks.js';
import { type Ui, won } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { adjustmentAmountText } from '../../ui/money.js';
import type { Desk } from '../core/context.js';
import { ALL_ROWS } from '../shop/refresh.js';
import * as adjustments from '../shop/sql/adjustments.js';
import * as bills from '../shop/sql/bills.js';
import * as subscriptions from '../shop/sql/subscriptions.js';
import { words } from './words.js';

/** Explains why a bill's amount differs from its subscription's price. */
export interface BillBreakdown {
  price?: number;
  items: KnownAdjustment[];
  /**
   * The part of the bill's amount that the price and the adjustments do not explain, for example after a price change
   * in Bootpay's console.
   */
  unexplained?: number;
}

/**
 * Splits a bill's amount into price and adjustments. Undefined if the desk knows of no adjustment on the bill's cycle.
 */
export async function breakdownOf({ db }: Desk, bill: Bill): Promise<BillBreakdown | undefined> {
  const { id, subscriptionId = '', setupFee = 0 } = bill;
  const known = await adjustments.of(db, subscriptionId);
  const subscription = known.length > 0 ? await subscriptions.get(db, subscriptionId) : undefined;
  if (!subscription) return undefined;
  const cycle =
    bill.cycle ??
    withCycles(subscription, await bills.page(db, { subscriptionId }, ALL_ROWS)).find((one) => one.id === id)?.cycle;
  const items = known.filter(({ cycles }) => cycle !== undefined && covers(cycles, cycle));
  if (cycle === undefined || items.length === 0) return undefined;
  const amount = wasCollected(bill) ? paidOn(bill) : owedOn(bill);
  const base = difference(amount, sumOf([setupFee, worthOn(items, cycle)]));
  const earlierPrices = await pricesAtEarlierWrites(db, subscriptionId);
  // A bill keeps the price from when it was created. The desk knows an earlier price only if one of its operations
  // recorded it.
  const price = earlierPrices.includes(base) && base !== undefined ? base : subscription.price;
  return { price, items, unexplained: difference(base, price) };
}

const ITEMS_SHOWN = 8;

function partsOf(ui: Ui, { price, items, unexplained }: BillBreakdown) {
  const text = words[ui.locale];
  return [
    text.basePrice(won(ui, price)),
    ...items.slice(0, ITEMS_SHOWN).map((item) => itemOf(ui, { ...item, cycles: undefined })),
    items.length > ITEMS_SHOWN && ui.t.andMore(items.length - ITEMS_SHOWN),
    unexplained !== 0 && text.unexplained(adjustmentAmountText(ui, unexplained)),
  ];
}

export const breakdownBlock = (ui: Ui, breakdown: BillBreakdown | undefined) =>
  breakdown && section(lines(bold(words[ui.locale].madeOf), ...partsOf(ui, breakdown)));

/** The same breakdown as small print, for an alert. */
export const breakdownLine = (ui: Ui, breakdown: BillBreakdown | undefined) =>
  breakdown && context(join(partsOf(ui, breakdown), ' / '));

async function pricesAtEarlierWrites(db: Db, subscriptionId: string) {
  const rows = await db.selectFrom('operations').select('body').where('subscription_id', '=', subscriptionId).execute();
  return rows
    .map(({ body }) => parseOperation(body).action)
    .flatMap((action) => (isOnRequest(action) ? [] : action.contract.price));
}

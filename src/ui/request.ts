import type { Request } from '../domain/request.js';
import { termsOf } from '../domain/request.js';
import type { Settlement } from '../domain/subscription.js';
import { clip } from '../domain/text.js';
import type { Block, Fact, Maybe } from './blocks.js';
import { facts, plain } from './blocks.js';
import type { Ui } from './format.js';
import { changed, cycleOf, dateTime, kindOf, nameOf, oneLine, subscriptionStatusOf, won } from './format.js';
export const titleOf = (ui: Ui, request: Request) =>
  [kindOf(ui, request), request.product && oneLine(request.product)].filter(Boolean).join(' · ');

/** The one amount that a list shows. */
export function amountOf(ui: Ui, request: Request): string | undefined {
  const { fee, price } = termsOf(request);
  const amount = request.kind === 'termination' ? fee : price;
  return amount === undefined ? undefined : won(ui, amount);
}

/** `before` is the quote that a decision was made on, and `after` what the approver changed. */
export function moneyFacts(
  ui: Ui,
  request: Request,
  before: Settlement = request.quote,
  after: Settlement = {},
): Fact[] {
  const { t } = ui;
  const part = (name: 'refund' | 'final'): Fact =>
    (before[name] ?? after[name]) !== undefined && [t.label[name], changed(ui, before[name], after[name])];
  const adjusted = request.adjustedFee ?? after.fee;
  const fee: Fact = [t.label.fee, before.fee === undefined ? won(ui, adjusted) : changed(ui, before.fee, adjusted)];
  if (request.kind === 'termination') return [fee, part('refund'), part('final')];
  const otherFee = Boolean(adjusted ?? before.fee) && fee;
  if (request.kind === 'buyout') return [[t.label.buyoutPrice, won(ui, request.price)], otherFee];
  const price: Fact =
    request.price === undefined
      ? request.kind === 'signup' && [t.label.price, t.unknown]
      : [t.label.price, t.perCycle(t.won(request.price))];
  const timing = request.prepaid === undefined ? t.unknown : request.prepaid ? t.prepaid : t.postpaid;
  return [price, request.kind === 'signup' && [t.label.firstPayment, timing], otherFee];
}

export function requestFacts(ui: Ui, request: Request, money = moneyFacts(ui, request), erased = false): Maybe<Block> {
  const { t } = ui;
  const contractStatus =
    request.subscriptionStatus && request.status === 'pending' && subscriptionStatusOf(ui, request.subscriptionStatus);
  return facts(
    [t.label.customer, erased ? `${nameOf(ui, request.customer)} (${t.erased})` : nameOf(ui, request.customer)],
    (request.kind === 'transfer' || request.recipient) && [t.label.recipient, nameOf(ui, request.recipient)],
    ...money,
    request.kind !== 'signup' && [t.label.contract, [cycleOf(ui, request), contractStatus].filter(Boolean).join(', ')],
    [t.label.requested, dateTime(ui, request.requestedAt)],
  );
}

export const quoted = (text: string | undefined, max = 300): Maybe<Block> =>
  text && { type: 'section', text: plain(`“${clip(text.replace(/\n{2,}/g, '\n'), max)}”`, max + 2) };

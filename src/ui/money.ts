// Renders money lines for every screen. Amounts are never shown with a sign: words say who pays whom.

import type { Debt } from '../domain/account.js';
import type { Sum } from '../domain/bill.js';
import {
  balanceOf,
  difference,
  figureOf,
  isContradicted,
  lineOf,
  type Money,
  type MoneyLine,
} from '../domain/money.js';
import { section } from './blocks.js';
import { type Ui, won } from './format.js';
import { bold, join, type Text } from './markup.js';
import { words } from './words.js';

/** Overrides the sentence that says who pays. `void`: no money moved. `unsure`: the text makes no claim either way. */
export type MoneyStatus = 'void' | 'unsure' | undefined;

/** Formats a signed amount as "to pay" (positive) or "to receive" (negative), from the customer's side. */
export function signedAmountText(ui: Ui, amount: number | undefined, currency?: string): string {
  const size = won(ui, amount && Math.abs(amount), currency);
  return amount ? (amount < 0 ? words[ui.locale].toReceive : words[ui.locale].toPay)(size) : size;
}

export function adjustmentAmountText(ui: Ui, amount: number | undefined, currency?: string): string {
  const size = won(ui, amount && Math.abs(amount), currency);
  return amount ? (amount < 0 ? words[ui.locale].off : words[ui.locale].extra)(size) : size;
}

/** Formats an upper bound. A bound of 0 is exact, since no amount is below it. */
function boundText(ui: Ui, isSigned: boolean, bound: number, currency: string | undefined): string {
  const amount = (isSigned ? signedAmountText : won)(ui, bound, currency);
  return bound === 0 ? amount : words[ui.locale].atMost(amount);
}

/** Whether some amount is left to a later day's quote. */
const isBounded = ({ lines }: Money) => lines.some((line) => line.atMost !== undefined && line.confirmed === undefined);

function lineText(ui: Ui, line: MoneyLine, currency: string | undefined): string {
  const { money: labels } = ui.t;
  const { part, quoted, approved, confirmed, perCycle, taxFree, atMost } = line;
  if (atMost !== undefined && confirmed === undefined)
    return `${labels.part[part]} ${boundText(ui, part === 'final', atMost, currency)}`;
  const hasNegative = [quoted, approved, confirmed].some((amount = 0) => amount < 0);
  const show = (amount: number | undefined) => {
    if (part === 'adjustment') return adjustmentAmountText(ui, amount, currency);
    return hasNegative
      ? signedAmountText(ui, part === 'refund' ? amount && -amount : amount, currency)
      : won(ui, amount, currency);
  };
  const figure = figureOf(line);
  const after = figure === undefined && perCycle ? ui.t.perCycle(show(perCycle)) : show(figure);
  if (isContradicted(line)) return `${labels.part[part]} ${words[ui.locale].notAsApproved(after, show(approved))}`;
  const alone = quoted === figure || (part === 'adjustment' && quoted === 0);
  const untaxed = taxFree ? ` (${ui.t.account.taxFree(won(ui, taxFree, currency))})` : '';
  return `${labels.part[part]} ${alone ? after : `${show(quoted)} → ${after}`}${untaxed}`;
}

/** The most that a scheduled termination can cost the customer. An amount that nobody typed may be 0 by then. */
function whoPaysAtMost(ui: Ui, money: Money): string {
  const text = words[ui.locale];
  const [fee, refund, final] = [lineOf(money, 'fee'), lineOf(money, 'refund'), lineOf(money, 'final')];
  const pays = final?.atMost ?? (fee?.approved ?? fee?.atMost ?? 0) - (refund?.approved ?? 0);
  const receives = final ? -pays : (refund?.approved ?? refund?.atMost ?? 0) - (fee?.approved ?? 0);
  if (pays > 0) return text.paysAtMost(won(ui, pays, money.currency));
  return receives > 0 ? text.receivesAtMost(won(ui, receives, money.currency)) : text.even;
}

function whoPays(ui: Ui, money: Money): string {
  const text = words[ui.locale];
  const { money: labels } = ui.t;
  const size = (amount: number) => won(ui, Math.abs(amount), money.currency);
  const adjustment = lineOf(money, 'adjustment');
  if (adjustment) {
    const total = difference(figureOf(adjustment), adjustment.quoted);
    const change = total ?? adjustment.perCycle;
    if (change === undefined) return text.balanceUnknown;
    const sentence = change === 0 ? labels.unchanged : (change < 0 ? labels.paysLess : labels.paysMore)(size(change));
    if (lineOf(money, 'unseen')) return text.asFarAsKnown(sentence);
    return total === undefined ? text.eachCycle(sentence) : sentence;
  }
  if (isBounded(money) && lineOf(money, 'final')?.approved === undefined) return whoPaysAtMost(ui, money);
  const balance = balanceOf(money);
  if (balance === undefined) return text.balanceUnknown;
  if (balance === 0) return text.even;
  return (balance < 0 ? text.receives : money.timing === 'later' ? text.paysLater : text.pays)(size(balance));
}

export const figuresOf = (ui: Ui, { lines, currency }: Money) => lines.map((line) => lineText(ui, line, currency));

/** Whether a final amount says more than the sentence on who pays: it is disputed, or was changed on its own. */
function tellsMore(money: Money, final: MoneyLine): boolean {
  const [fee, refund] = [lineOf(money, 'fee'), lineOf(money, 'refund')].map((line) => line && figureOf(line));
  const figure = figureOf(final);
  return isContradicted(final) || (figure !== final.quoted && figure !== difference(fee, refund));
}

/** Whether the sentence on who pays already gives all that there is to a lone amount. */
const isPlain = (line: MoneyLine) =>
  line.part !== 'price' &&
  !line.taxFree &&
  !isContradicted(line) &&
  Boolean(figureOf(line)) &&
  line.quoted === (line.part === 'adjustment' ? 0 : figureOf(line));

const qualified = (ui: Ui, money: Money, status: MoneyStatus) => [
  ...figuresOf(ui, money),
  status === 'void' && words[ui.locale].nothingMoved,
];

/** Formats money on one line: who pays whom, and then the amounts that it is made of. */
export function moneyRow(ui: Ui, money: Money, status?: MoneyStatus) {
  const [first, second] = money.lines;
  if (!first) return undefined;
  if (status) return join(qualified(ui, money, status));
  const sentence = bold(whoPays(ui, money));
  if (!second && isPlain(first)) return join([sentence, first.part !== 'adjustment' && ui.t.money.part[first.part]]);
  const lines = money.lines.filter((line) => line.part !== 'final' || isBounded(money) || tellsMore(money, line));
  return join([sentence, ...figuresOf(ui, { ...money, lines })]);
}

/** Formats money in full under a title, one amount a line, for a screen where the amounts are checked. */
export function moneyHeader(ui: Ui, title: Text, money: Money, status?: MoneyStatus) {
  // An unchanged final amount is left out, because the closing sentence states it.
  const lines = money.lines.filter(
    (line) =>
      line.part !== 'final' || line.quoted !== figureOf(line) || line.quoted !== line.approved || isBounded(money),
  );
  const parts = status
    ? qualified(ui, money, status)
    : [...figuresOf(ui, { ...money, lines }), bold(whoPays(ui, money))];
  return section(
    join([typeof title === 'string' ? bold(title) : title, ...(money.lines.length > 0 ? parts : [])], '\n'),
  );
}

/** Formats a total, with the number of amounts that were left out because they are unknown. */
export function sumText(ui: Ui, { sum, unknown }: Sum, show = won): string {
  const { stats } = ui.t;
  return unknown === 0
    ? show(ui, sum)
    : sum === 0
      ? stats.onlyUnknown(unknown)
      : stats.andUnknown(show(ui, sum), unknown);
}

export function debtText(ui: Ui, debt: Debt): string {
  const text = ui.t.account.bills(debt.count, sumText(ui, debt));
  return debt.partial ? ui.t.list.atLeast(text) : text;
}

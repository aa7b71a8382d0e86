// Previews how a change affects a subscription's upcoming bills, taking the known adjustments into account.

import type { Account } from '../../domain/account.js';
import type { SubscriptionSnapshot } from '../../domain/action.js';
import {
  type Cycles,
  chargeOn,
  covers,
  cyclesUpTo,
  fromCycle,
  type Item,
  type KnownAdjustment,
  worthOn,
} from '../../domain/adjustment.js';
import { isClosed, lastCycleOf } from '../../domain/billing.js';
import { dateAfter } from '../../domain/length.js';
import { difference, sumOf } from '../../domain/money.js';
import { dateIn } from '../../domain/time.js';
import { adjustmentList } from '../../ui/adjustments.js';
import { type Maybe, present, section } from '../../ui/blocks.js';
import { changed, cyclesOf, type Ui, won } from '../../ui/format.js';
import { words } from './words.js';

type PricedSubscription = Pick<SubscriptionSnapshot, 'price' | 'cycle' | 'totalCycles' | 'billing' | 'bill'>;

/**
 * An increase of more than this multiple of the bill is more often an extra zero than intended, so it gets a warning.
 */
const SHARP_RISE_FACTOR = 3;
const RUNS_SHOWN = 6;

const nextCycleOf = ({ billing, cycle = 0 }: PricedSubscription) => billing?.next ?? cycle + 1;

/** Bootpay's own amount and due date for a cycle. Known only for the next bill and the bill that opened the form. */
export function knownBillOf({ bill, billing }: PricedSubscription, cycle: number) {
  if (cycle === bill?.cycle) return bill;
  return cycle === billing?.next ? { amount: billing.price, dueAt: billing.dueAt } : undefined;
}

/** The best estimate of a cycle's bill. */
export const billFor = (contract: PricedSubscription, known: Item[], cycle: number) =>
  chargeOn(cycle, known, contract.price, knownBillOf(contract, cycle)?.amount);

/** A cycle's due date. Bootpay dates only the next bill, so later dates are calculated from the billing interval. */
function dueDateOf({ zone }: Ui, { billing, bill, interval }: SubscriptionSnapshot, cycle: number): string | undefined {
  if (cycle === bill?.cycle) return bill.dueAt === undefined ? undefined : dateIn(bill.dueAt, zone);
  if (billing?.dueAt === undefined || cycle < billing.next) return undefined;
  const next = dateIn(billing.dueAt, zone);
  return cycle === billing.next ? next : dateAfter(next, { count: cycle - billing.next, unit: 'cycles' }, interval);
}

/** The upcoming cycles that are neither paid nor cancelled. Cycles whose due date cannot be calculated are omitted. */
export function comingCycles(ui: Ui, contract: SubscriptionSnapshot): { cycle: number; due: string }[] {
  const { billing } = contract;
  if (!billing) return [];
  return cyclesUpTo({ from: billing.next }, lastCycleOf(contract)).flatMap((cycle) => {
    const due = dueDateOf(ui, contract, cycle);
    return due && !isClosed(billing, cycle) ? { cycle, due } : [];
  });
}

const BILLS_SHOWN = 7;

/**
 * One preview line for each cycle: its due date, and its amount before and after the `added` adjustments. A long list
 * shows only its first and last lines.
 */
export function billLines(
  ui: Ui,
  contract: SubscriptionSnapshot,
  known: Item[],
  cycles: number[],
  added: Item[] = [],
): string[] {
  const { t } = ui;
  const lines = cycles.map((cycle) => {
    const due = dueDateOf(ui, contract, cycle);
    const isDatedByBootpay = knownBillOf(contract, cycle) !== undefined;
    const before = billFor(contract, known, cycle);
    const after = sumOf([before, worthOn(added, cycle)]);
    const amount = contract.currency ? won(ui, contract.price, contract.currency) : changed(ui, before, after);
    return present([t.cycle(cycle), due && (isDatedByBootpay ? due : words[ui.locale].expected(due)), amount]).join(
      ' · ',
    );
  });
  return lines.length > BILLS_SHOWN ? [...lines.slice(0, BILLS_SHOWN - 3), '⋮', ...lines.slice(-2)] : lines;
}

/**
 * A subscription's price and adjustments after a change. `concerns` selects the cycles to show; the default is the
 * cycles whose amount changes.
 */
interface Change {
  price?: number;
  items?: Item[];
  concerns?(cycle: number): boolean;
}

/** Consecutive cycles whose bills have the same amounts before and after a change. */
interface Run {
  cycles: Cycles;
  before?: number;
  after?: number;
  isAdjusted: boolean;
}

function runsOf(contract: PricedSubscription, known: Item[], { price, items = known, concerns }: Change): Run[] {
  const { billing, totalCycles = 0 } = contract;
  const next = nextCycleOf(contract);
  const last = totalCycles > 0 ? totalCycles : Math.max(next, lastCycleOf(contract));
  const runs: Run[] = [];
  for (let cycle = 1; cycle <= last; cycle++) {
    if (billing ? isClosed(billing, cycle) : cycle < next) continue;
    // Bootpay does not document whether a new price applies to a failed bill, so earlier cycles keep the old price
    // here.
    const repricing = price === undefined || cycle < next ? 0 : difference(price, contract.price);
    const step = sumOf([repricing, difference(worthOn(items, cycle), worthOn(known, cycle))]);
    if (concerns ? !concerns(cycle) : step === 0) continue;
    const before = billFor(contract, known, cycle);
    const run = {
      before,
      after: sumOf([before, step]),
      isAdjusted: known.some((item) => items.includes(item) && covers(item.cycles, cycle)),
    };
    const to = cycle === last && totalCycles <= 0 ? undefined : cycle;
    const latest = runs.at(-1);
    if (latest?.cycles.to === cycle - 1 && latest.before === run.before && latest.after === run.after) {
      latest.cycles.to = to;
      latest.isAdjusted ||= run.isAdjusted;
    } else runs.push({ ...run, cycles: { from: cycle, to } });
  }
  return runs;
}

const isFree = ({ after }: Run) => after !== undefined && after <= 0;

function describe(ui: Ui, runs: Run[], headlines: string[]): string {
  // Cycles whose bill falls to zero or below are picked first, so that shortening the list never hides them.
  const shown = [...new Set([...runs.filter(isFree), ...runs])].slice(0, RUNS_SHOWN);
  return present([
    ...headlines,
    ...runs.map(
      (run) =>
        shown.includes(run) &&
        words[ui.locale].billChange(cyclesOf(ui, run.cycles), changed(ui, run.before, run.after)),
    ),
    runs.length > shown.length && ui.t.andMore(runs.length - shown.length),
  ]).join('\n');
}

/**
 * A warning that lists the bills after a change. Returned only when the change overlaps other adjustments, takes a bill
 * to zero or below, or raises a bill sharply.
 */
export function billsDoubt(ui: Ui, contract: PricedSubscription, known: Item[], change: Change): string | undefined {
  const text = words[ui.locale];
  const runs = runsOf(contract, known, change);
  const risesSharply = ({ before, after }: Run) =>
    before !== undefined &&
    after !== undefined &&
    after - before > SHARP_RISE_FACTOR * Math.max(before, contract.price ?? 0);
  const headlines = present([
    runs.some(({ after = 0 }) => after < 0) ? text.belowZero : runs.some(isFree) && text.atZero,
    runs.some(risesSharply) && text.dwarfsBill,
    runs.some(({ isAdjusted }) => isAdjusted) && text.withAdjustments,
  ]);
  return headlines.length > 0 ? describe(ui, runs, headlines) : undefined;
}

/**
 * Selects the bills to preview for a transfer. A transfer changes no amounts, so these are the upcoming adjusted bills.
 */
const handedOver = (contract: PricedSubscription, known: Item[]): Change => ({
  concerns: (cycle) => cycle >= nextCycleOf(contract) && worthOn(known, cycle) !== 0,
});

export function billsHandedOver(ui: Ui, contract: PricedSubscription, known: Item[]) {
  const runs = runsOf(contract, known, handedOver(contract, known));
  return runs.length > 0 && section(describe(ui, runs, [words[ui.locale].withAdjustments]));
}

export function transferDoubts(
  ui: Ui,
  contract: PricedSubscription,
  known: Item[],
  account: Account | undefined,
): Maybe<string>[] {
  const change = handedOver(contract, known);
  return [
    runsOf(contract, known, change).some(isFree) && billsDoubt(ui, contract, known, change),
    Boolean(account?.unpaidByRecipient?.count) && words[ui.locale].recipientOwes,
  ];
}

export function adjustmentsAhead(ui: Ui, contract: PricedSubscription, known: KnownAdjustment[]) {
  const ahead = fromCycle(known, nextCycleOf(contract));
  return ahead.length > 0 && section(adjustmentList(ui, ahead));
}

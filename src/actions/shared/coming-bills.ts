import type { Account } from '../../domain/account.js';
import type { SubscriptionSnapshot } from '../../domain/action.js';
import {
  type Cycles,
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
import type { Maybe } from '../../ui/blocks.js';
import { present, section } from '../../ui/blocks.js';
import { changed, cyclesOf, type Ui, won } from '../../ui/format.js';

// What a change does to a subscription's coming bills, together with the adjustments that are known.

type Priced = Pick<SubscriptionSnapshot, 'price' | 'cycle' | 'totalCycles' | 'billing' | 'bill'>;

/** A charge this many times the bill is more often a slipped zero than meant. */
const SEVERAL_TIMES = 3;
const RUNS_SHOWN = 6;

const nextCycleOf = ({ billing, cycle = 0 }: Priced) => billing?.next ?? cycle + 1;

/** What a cycle costs, as far as is known. A bill's amount may or may not have its adjustments in it. */
export function billFor({ price, billing, bill }: Priced, known: Item[], cycle: number): number | undefined {
  const billed = cycle === bill?.cycle ? bill.amount : cycle === billing?.next ? billing.price : undefined;
  return billed !== undefined && billed !== price ? billed : sumOf([price, worthOn(known, cycle)]);
}

/** When a cycle falls due. Only the next bill's date is Bootpay's; a later one is counted on from it. */
function dueDateOf({ zone }: Ui, { billing, bill, interval }: SubscriptionSnapshot, cycle: number): string | undefined {
  if (cycle === bill?.cycle) return bill.dueAt === undefined ? undefined : dateIn(bill.dueAt, zone);
  if (billing?.dueAt === undefined || cycle < billing.next) return undefined;
  const next = dateIn(billing.dueAt, zone);
  return cycle === billing.next ? next : dateAfter(next, { count: cycle - billing.next, unit: 'cycles' }, interval);
}

/** The coming cycles that are still open, with their due dates, for as long as those can be worked out. */
export function comingCycles(ui: Ui, contract: SubscriptionSnapshot): { cycle: number; due: string }[] {
  const { billing } = contract;
  if (!billing) return [];
  return cyclesUpTo({ from: billing.next }, lastCycleOf(contract)).flatMap((cycle) => {
    const due = dueDateOf(ui, contract, cycle);
    return due && !isClosed(billing, cycle) ? { cycle, due } : [];
  });
}

const BILLS_SHOWN = 7;

/** A line for each of these cycles: its date, and its amount before and after `added`. A long run keeps its two ends. */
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
    const isBootpays = cycle === contract.billing?.next || cycle === contract.bill?.cycle;
    const before = billFor(contract, known, cycle);
    const after = sumOf([before, worthOn(added, cycle)]);
    const amount = contract.currency ? won(ui, contract.price, contract.currency) : changed(ui, before, after);
    return present([t.cycle(cycle), due && (isBootpays ? due : t.account.expected(due)), amount]).join(' · ');
  });
  return lines.length > BILLS_SHOWN ? [...lines.slice(0, BILLS_SHOWN - 3), '⋮', ...lines.slice(-2)] : lines;
}

/** A subscription's price and adjustments after a change. `concerns` picks the cycles to show, by default those that change. */
interface Change {
  price?: number;
  items?: Item[];
  concerns?(cycle: number): boolean;
}

/** Cycles in a row whose bills change alike. */
interface Run {
  cycles: Cycles;
  before?: number;
  after?: number;
  isAdjusted: boolean;
}

function runsOf(contract: Priced, known: Item[], { price, items = known, concerns }: Change): Run[] {
  const { billing, totalCycles = 0 } = contract;
  const next = nextCycleOf(contract);
  const last = totalCycles > 0 ? totalCycles : Math.max(next, lastCycleOf(contract));
  const runs: Run[] = [];
  for (let cycle = 1; cycle <= last; cycle++) {
    if (billing ? isClosed(billing, cycle) : cycle < next) continue;
    // No source says that a new price reaches a bill that has failed.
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
  // A run that is left out must not be the one that the headline is about.
  const shown = new Set(
    [...runs.filter(isFree), ...runs].filter((run, at, all) => all.indexOf(run) === at).slice(0, RUNS_SHOWN),
  );
  return present([
    ...headlines,
    ...runs.map(
      (run) => shown.has(run) && ui.t.account.billChange(cyclesOf(ui, run.cycles), changed(ui, run.before, run.after)),
    ),
    runs.length > shown.size && ui.t.news.andMore(runs.length - shown.size),
  ]).join('\n');
}

/** The resulting bills, when a person should see them before going on: they meet other adjustments, fall to zero, or leap. */
export function billsDoubt(ui: Ui, contract: Priced, known: Item[], change: Change): string | undefined {
  const words = ui.t.account;
  const runs = runsOf(contract, known, change);
  const leaps = ({ before, after }: Run) =>
    before !== undefined &&
    after !== undefined &&
    after - before > SEVERAL_TIMES * Math.max(before, contract.price ?? 0);
  const headlines = present([
    runs.some(({ after = 0 }) => after < 0) ? words.belowZero : runs.some(isFree) && words.atZero,
    runs.some(leaps) && words.dwarfsBill,
    runs.some(({ isAdjusted }) => isAdjusted) && words.withAdjustments,
  ]);
  return headlines.length > 0 ? describe(ui, runs, headlines) : undefined;
}

/** A change of owner leaves every bill as it is, so it concerns the coming bills that are adjusted. */
const handedOver = (contract: Priced, known: Item[]): Change => ({
  concerns: (cycle) => cycle >= nextCycleOf(contract) && worthOn(known, cycle) !== 0,
});

export function billsHandedOver(ui: Ui, contract: Priced, known: Item[]) {
  const runs = runsOf(contract, known, handedOver(contract, known));
  return runs.length > 0 && section(describe(ui, runs, [ui.t.account.withAdjustments]));
}

export function transferDoubts(ui: Ui, contract: Priced, known: Item[], account: Account | undefined): Maybe<string>[] {
  const change = handedOver(contract, known);
  return [
    runsOf(contract, known, change).some(isFree) && billsDoubt(ui, contract, known, change),
    Boolean(account?.unpaidByRecipient?.count) && ui.t.account.recipientOwes,
  ];
}

export function adjustmentsAhead(ui: Ui, contract: Priced, known: KnownAdjustment[]) {
  const ahead = fromCycle(known, nextCycleOf(contract));
  return ahead.length > 0 && section(adjustmentList(ui, ahead));
}

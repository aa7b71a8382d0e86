// Converts a discount or charge as staff describe it, such as "10% for three months", into won and billing cycles.

import type { SubscriptionSnapshot } from '../../domain/action.js';
import { type Adjustment, type Cycles, cyclesUpTo, type KnownAdjustment, readCycles } from '../../domain/adjustment.js';
import { lastCycleOf } from '../../domain/billing.js';
import { cyclesIn, type Length, readLength } from '../../domain/length.js';
import { readComingPeriod } from '../../domain/periods.js';
import { dateIn } from '../../domain/time.js';
import { percentOf, readAmount, readPercent } from '../../domain/won.js';
import { words as sharedWords } from '../../i18n/words.js';
import { present } from '../../ui/blocks.js';
import type { Prefill } from '../../ui/form.js';
import { intervalOf, type Ui, won } from '../../ui/format.js';
import { billLines, comingCycles } from '../shared/coming-bills.js';
import { words } from './words.js';

/** A form value calculated from typed input. `note` tells the user how it was calculated, or why it could not be. */
export interface Calculated<Value> {
  value?: Value;
  note?: string;
}

/**
 * The default first cycle for an adjustment: that of the failed bill the form was opened from, or else the next cycle.
 */
export function firstCycleOf(contract: SubscriptionSnapshot): number | undefined {
  const cycle = contract.bill?.cycle ?? contract.billing?.next;
  return cycle !== undefined && cycle <= lastCycleOf(contract) ? cycle : undefined;
}

/** Calculates a percentage of the subscription's price, and the same percentage of the price's tax-free part. */
export function shareOfPrice(
  ui: Ui,
  { price, taxFree = 0 }: SubscriptionSnapshot,
  percent: number,
): Calculated<{ amount: number; taxFree: number }> {
  if (price === undefined) return { note: words[ui.locale].problem.noPrice };
  const amount = percentOf(price, percent);
  return {
    value: { amount, taxFree: percentOf(taxFree, percent) },
    note: ui.t.field.share(`${percent}%`, won(ui, price), won(ui, amount)),
  };
}

/** Converts a duration to a range of billing cycles, cut off at the end of the contract. */
export function cyclesOfLength(
  ui: Ui,
  contract: SubscriptionSnapshot,
  length: Length,
  from = firstCycleOf(contract),
): Calculated<Cycles> {
  const { problem, endsSooner } = words[ui.locale];
  const count = cyclesIn(length, contract.interval);
  if (from === undefined) return { note: problem.noStart };
  if (!count)
    return { note: problem.notWholeCycles(contract.interval ? intervalOf(ui, contract.interval) : ui.t.unknown) };
  const to = Math.min(from + count - 1, lastCycleOf(contract));
  return { value: { from, to }, note: to - from + 1 < count ? endsSooner(to, to - from + 1) : undefined };
}

/** The billing cycles that fall due in a typed future month or on a typed future day. */
export function cyclesDueIn(ui: Ui, contract: SubscriptionSnapshot, when: string): Cycles | undefined {
  const period = readComingPeriod(when.replace(/^from | ?(?:부터|분)$/g, ''), dateIn(ui.now, ui.zone));
  if (!period) return undefined;
  const due = comingCycles(ui, contract).filter(({ due }) => due >= period.first && due <= period.last);
  return due[0] && { from: due[0].cycle, to: due.at(-1)?.cycle };
}

export const namesOnlyAStart = (when = '') => /^from (?!.* to )|부터$/i.test(when);

function cyclesFromPrefill(ui: Ui, contract: SubscriptionSnapshot, prefill: Prefill): Calculated<Cycles> {
  const reading = prefill.cycles === undefined ? undefined : readCycles(prefill.cycles);
  const named = reading?.ok ? reading.value : prefill.when ? cyclesDueIn(ui, contract, prefill.when) : undefined;
  const unread = prefill.cycles ?? prefill.when;
  if (unread && !named) return { note: words[ui.locale].problem.noBillThen(unread) };
  const length = readLength(prefill.length ?? '');
  if (length) return cyclesOfLength(ui, contract, length, named?.from);
  if (namesOnlyAStart(prefill.when)) return { note: words[ui.locale].problem.howLong };
  const first = firstCycleOf(contract);
  return { value: named ?? (first === undefined ? undefined : { from: first, to: first }) };
}

/**
 * The initial values of the adjustment form. `notes` tell the user how a value was calculated, or why it is missing.
 */
export interface AdjustmentDraft {
  direction?: 'charge' | 'discount';
  name?: string;
  amount?: number;
  taxFree?: number;
  cycles?: Cycles;
  notes: string[];
}

const DIRECTIONS = [
  ['discount', /할인|감면|깎|dc|discount|off/i],
  ['charge', /추가|surcharge/i],
] as const;

type AmountPerCycle = Calculated<{ amount: number; taxFree?: number }>;

/**
 * The adjustment's amount per cycle, from a typed command. An ambiguous amount gives no value, leaving the field empty.
 */
function amountFromPrefill(
  ui: Ui,
  contract: SubscriptionSnapshot,
  { amount: typed, amountIs }: Prefill,
  draft: Pick<AdjustmentDraft, 'direction' | 'cycles'>,
): AmountPerCycle {
  if (typed === undefined) return {};
  const text = words[ui.locale];
  const unclear = { note: text.problem.sizeUnclear(typed) };
  const percent = readPercent(typed)?.percent;
  if (percent !== undefined) return amountIs === 'result' ? unclear : shareOfPrice(ui, contract, percent);
  const reading = readAmount(typed);
  if (!reading.ok) return unclear;

  const { direction, cycles } = draft;
  if (amountIs === 'total') {
    const count = cycles?.to === undefined ? 0 : cycles.to - cycles.from + 1;
    const amount = reading.value / count;
    return Number.isInteger(amount)
      ? { value: { amount }, note: text.spread(won(ui, reading.value), won(ui, amount)) }
      : unclear;
  }
  if (amountIs !== 'result') return { value: { amount: reading.value } };
  const amount = ((contract.price ?? Number.NaN) - reading.value) * (direction === 'charge' ? -1 : 1);
  return direction && amount > 0 ? { value: { amount } } : unclear;
}

export function draftFrom(ui: Ui, contract: SubscriptionSnapshot, prefill: Prefill = {}): AdjustmentDraft {
  // If the command has words for both a discount and a charge, preselect neither.
  const [only, other] = DIRECTIONS.filter(([, pattern]) => pattern.test(prefill.word ?? ''));
  const direction = other ? undefined : only?.[0];
  const cycles = cyclesFromPrefill(ui, contract, prefill);
  const size = amountFromPrefill(ui, contract, prefill, { direction, cycles: cycles.value });
  const percent = size.value && readPercent(prefill.amount ?? '')?.percent;
  const name = direction && present([percent !== undefined && `${percent}%`, ui.t[direction]]).join(' ');
  return { direction, name, ...size.value, cycles: cycles.value, notes: present([size.note, cycles.note]) };
}

/**
 * Makes a name of the form that `draftFrom` generates, such as "20% Discount", agree with the item as it was submitted.
 * `percent` is the share of the price that was typed, if one was. Any other name is the user's own, and is kept.
 */
export function agreeingName(name: string, price: number, contract: SubscriptionSnapshot, percent?: number): string {
  const [, named, label = ''] = /^(?:(\d+(?:\.\d+)?) ?% ?)?(.*)$/.exec(name) ?? [];
  const t = Object.values(sharedWords).find(({ charge, discount }) =>
    [charge, discount].some((word) => word.toLowerCase() === label.toLowerCase()),
  );
  if (!t) return name;
  const isTrue = contract.price !== undefined && percentOf(contract.price, Number(named)) === Math.abs(price);
  const share = named && (isTrue ? named : percent);
  const direction = price < 0 ? t.discount : t.charge;
  const isUnchanged = share === named && direction.toLowerCase() === label.toLowerCase();
  return isUnchanged ? name : share ? `${share}% ${direction}` : direction;
}

export const draftOf = ({ name, price, taxFree, cycles }: Adjustment): AdjustmentDraft => ({
  direction: price < 0 ? 'discount' : 'charge',
  name,
  amount: Math.abs(price),
  taxFree: Math.abs(taxFree),
  cycles,
  notes: [],
});

/** Preview lines for the bills that an adjustment changes, and for the first bill after it ends. */
export function billsWith(
  ui: Ui,
  contract: SubscriptionSnapshot,
  known: KnownAdjustment[],
  item: Pick<Adjustment, 'price' | 'cycles'>,
): string[] {
  const { from, to } = item.cycles;
  const last = lastCycleOf(contract);
  const shown =
    to === undefined ? { from: Math.max(from, firstCycleOf(contract) ?? from) } : { from, to: Math.min(to + 1, last) };
  return billLines(ui, contract, known, shown.from > (shown.to ?? last) ? [] : cyclesUpTo(shown, last), [item]);
}

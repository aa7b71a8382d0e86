import { asRanges, type KnownAdjustment } from '../domain/adjustment.js';
import { cyclesOf, oneLine, type Ui } from './format.js';
import { bold, lines } from './markup.js';

export function itemOf(ui: Ui, item: Partial<KnownAdjustment>): string {
  const { t } = ui;
  const { id, name, price, taxFree, cycles, mayRepeat, unlisted } = item;
  const direction = (price ?? 0) < 0 ? t.discount : t.charge;
  // A generated name, such as "10% Discount", already says which way the amount goes.
  const isNamedSo = name?.replace(/^[\d.]+% /, '') === direction;
  const amount = price !== undefined && `${isNamedSo ? '' : `${direction} `}${t.won(Math.abs(price))}`;
  const untaxed = taxFree ? `${t.label.taxFree} ${t.won(Math.abs(taxFree))}` : undefined;
  return [
    oneLine(name ?? id ?? t.unknown, 50),
    amount,
    cycles && cyclesOf(ui, cycles),
    untaxed,
    mayRepeat && t.field.mayRepeat,
    unlisted && t.field.unlisted,
  ]
    .filter(Boolean)
    .join(' · ');
}

const MAX_SHOWN = 12;

export function adjustmentList(ui: Ui, items: KnownAdjustment[]) {
  const { t } = ui;
  const ranges = asRanges(items);
  // Adjustments are sorted by cycle. Show the last ones, because those are the ones that can still be changed.
  const listed = ranges.slice(-MAX_SHOWN).map((item) => `• ${itemOf(ui, item)}`);
  return lines(bold(t.field.known), ...listed, ranges.length > MAX_SHOWN && t.andMore(ranges.length - MAX_SHOWN));
}

import type { Contract } from '../../domain/action.js';
import { type Adjustment, type Cycles, covers, type KnownAdjustment, readCycles } from '../../domain/adjustment.js';
import { sumOf } from '../../domain/money.js';
import type { Fields } from '../../ui/fields.js';
import { readComment } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { won } from '../../ui/format.js';
import type { Answers, Review } from '../define.js';
import { billFor, lastCycleOf, rowNumbers, Subject } from './form.js';
import { isSpent, worthOf } from './items.js';
import { type Adjusting, isWiped } from './rules.js';
import { words } from './words.js';

function cyclesIn(fields: Fields, id: string, contract: Contract): Cycles | undefined {
  const { problem } = words[fields.locale];
  const cycles = fields.required(id, fields.read(id, readCycles));
  if (!cycles) return undefined;
  const last = lastCycleOf(contract);
  if ((cycles.to ?? cycles.from) > last) return fields.fail(id, problem.beyondContract(last));
  const everyCycle = cycles.from === 1 && cycles.to === undefined;
  const { billing } = contract;
  // The manual's "every cycle" names no cycle, and so no paid one.
  const paid =
    everyCycle && contract.dialect === 'docs'
      ? undefined
      : billing &&
        (cycles.from <= billing.paidThrough ? cycles.from : billing.alsoPaid.find((cycle) => covers(cycles, cycle)));
  if (paid && billing) return fields.fail(id, problem.paid(paid, billing.next));
  return contract.dialect === 'docs' && cycles.from !== cycles.to && !everyCycle
    ? fields.fail(id, problem.noRanges)
    : cycles;
}

function readItem(fields: Fields, suffix: string, cycles: Cycles | undefined): Adjustment | undefined {
  const { problem } = words[fields.locale];
  const direction = fields.required(`direction${suffix}`, fields.selected(`direction${suffix}`)?.value);
  const name = fields.required(`name${suffix}`, fields.text(`name${suffix}`, 100));
  const amount = fields.required(`amount${suffix}`, fields.amount(`amount${suffix}`));
  const taxFree = fields.amount(`tax_free${suffix}`) ?? 0;
  if (amount === 0) fields.fail(`amount${suffix}`, problem.zero);
  if (amount && taxFree > amount) fields.fail(`tax_free${suffix}`, problem.taxFreeAbove);
  if (!direction || !name || !amount || !cycles) return undefined;
  // The tax-free part is a part of the price, so it takes the price's sign.
  const signed = (won: number) => (direction === 'discount' && won > 0 ? -won : won);
  return { name, price: signed(amount), taxFree: signed(taxFree), cycles };
}

export function read(subject: unknown, { fields, adjustments: known }: Answers): Adjusting | undefined {
  const { contract, mode, rows } = Subject.parse(subject);
  const { problem } = words[fields.locale];
  const comment = readComment(fields);
  if (mode === 'add') {
    const item = readItem(fields, '', cyclesIn(fields, 'cycles', contract));
    return item && { type: 'add_adjustment', contract, item, comment };
  }
  if (mode === 'remove') {
    const id = fields.chosenOrTyped(fields.selected('item')?.value, 'item_id');
    if (!id) return undefined;
    const item = known.find((one) => one.id === id) ?? { id };
    if (isSpent(item, contract.billing)) return fields.fail('item_id', problem.spent);
    return { type: 'remove_adjustment', contract, item, comment };
  }
  const oneCycle = contract.dialect === 'sdk';
  const scope = oneCycle ? cyclesIn(fields, 'cycle', contract) : undefined;
  if (scope && scope.from !== scope.to) fields.fail('cycle', problem.oneCycle);
  if (!fields.checked('wipe')) fields.fail('wipe', problem.mustConfirm);
  // A radio button cannot be cleared, so a row with no text counts as empty.
  const filled = rowNumbers(rows).filter((row) =>
    ['name', 'amount', 'tax_free', 'cycles'].some((part) => fields.text(`${part}_${row}`)),
  );
  const items = filled.flatMap(
    (row) => readItem(fields, `_${row}`, oneCycle ? scope : cyclesIn(fields, `cycles_${row}`, contract)) ?? [],
  );
  const wiped = worthOf(known.filter((item) => isWiped(item, scope?.from, contract)));
  return { type: 'replace_adjustments', contract, cycle: scope?.from, items, wiped, comment };
}

/** A charge this many times the bill is more often a slipped zero than meant. */
const SEVERAL_TIMES = 3;

function billDoubt(ui: Ui, contract: Contract, known: KnownAdjustment[], kept: KnownAdjustment[], items: Adjustment[]) {
  const own = words[ui.locale];
  const worth = (some: Partial<KnownAdjustment>[], cycle: number) =>
    sumOf(some.filter(({ cycles }) => covers(cycles, cycle)).map(({ price = 0 }) => price)) ?? 0;
  for (let cycle = (contract.billing?.paidThrough ?? 0) + 1; cycle <= lastCycleOf(contract); cycle++) {
    const before = billFor(contract, known, cycle);
    if (before === undefined || !items.some(({ cycles }) => covers(cycles, cycle))) continue;
    const change = worth([...kept, ...items], cycle) - worth(known, cycle);
    const ask =
      before + change < 0
        ? own.exceedsBill
        : change > SEVERAL_TIMES * Math.max(before, contract.price ?? 0)
          ? own.dwarfsBill
          : undefined;
    if (ask) return `${ask} ${own.billChange(ui.t.cycle(cycle), won(ui, before), won(ui, before + change))}`;
  }
  return undefined;
}

export function review(action: Adjusting, { ui, adjustments: known }: Answers): Review<Adjusting> {
  const { contract } = action;
  if (action.type === 'remove_adjustment') return { doubts: [] };
  const items = action.type === 'add_adjustment' ? [action.item] : action.items;
  const kept =
    action.type === 'add_adjustment' ? known : known.filter((item) => !isWiped(item, action.cycle, contract));
  const repeats = contract.dialect === 'docs' && items.some(({ cycles }) => cycles.to === undefined);
  return { doubts: [billDoubt(ui, contract, known, kept, items), repeats && words[ui.locale].everyCycleDisputed] };
}

import type { Contract } from '../../domain/action.js';
import { type Adjustment, type Cycles, covers, cyclesUpTo, readCycles } from '../../domain/adjustment.js';
import { isClosed, lastCycleOf } from '../../domain/billing.js';
import type { Fields } from '../../ui/fields.js';
import { readComment } from '../../ui/form.js';
import type { Answers, Review, Reviewing } from '../define.js';
import { billsDoubt } from '../shared/coming-bills.js';
import { rowNumbers, Subject } from './form.js';
import { isSpent, worthOf } from './items.js';
import { type Adjusting, addedBy, isWiped, removes } from './rules.js';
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
  const named = everyCycle && contract.dialect === 'docs' ? [] : cyclesUpTo(cycles, last);
  const closed = billing && named.find((cycle) => isClosed(billing, cycle));
  if (billing && closed)
    return fields.fail(
      id,
      (billing.cancelled?.includes(closed) ? problem.cancelled : problem.paid)(closed, billing.next),
    );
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

export function review(action: Adjusting, { ui, adjustments: known }: Reviewing): Review<Adjusting> {
  const own = words[ui.locale];
  const { contract } = action;
  const added = addedBy(action);
  const items = [...known.filter((item) => !removes(action, item)), ...added];
  const pastDue = contract.billing?.owed?.find(
    (cycle) => cycle !== contract.bill?.cycle && added.some(({ cycles }) => covers(cycles, cycle)),
  );
  const repeats = contract.dialect === 'docs' && added.some(({ cycles }) => cycles.to === undefined);
  return {
    doubts: [
      pastDue !== undefined && own.pastDue(pastDue),
      billsDoubt(ui, contract, known, { items }),
      repeats && own.everyCycleDisputed,
    ],
  };
}

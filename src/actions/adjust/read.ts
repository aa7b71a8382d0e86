import type { SubscriptionSnapshot } from '../../domain/action.js';
import { type Adjustment, type Cycles, covers, cyclesUpTo, formatCycles, readCycles } from '../../domain/adjustment.js';
import { isClosed, lastCycleOf } from '../../domain/billing.js';
import { readLength } from '../../domain/length.js';
import { readPercent } from '../../domain/won.js';
import { present } from '../../ui/blocks.js';
import { readComment } from '../../ui/form.js';
import { cyclesOf } from '../../ui/format.js';
import type { Answers, Review, ReviewContext } from '../define.js';
import { billsDoubt } from '../shared/coming-bills.js';
import {
  agreeingName,
  billsWith,
  type Calculated,
  cyclesDueIn,
  cyclesOfLength,
  draftOf,
  namesOnlyAStart,
  shareOfPrice,
} from './agreed.js';
import { rowNumbers, Subject } from './form.js';
import { isSpent, worthOf } from './items.js';
import { type AdjustmentAction, addedBy, isWiped, removes } from './rules.js';
import { words } from './words.js';

/** Parses the cycles field. A duration such as `3개월` (3 months) starts at the next bill; a bare `3회` means cycle 3. */
function cyclesTyped({ ui, fields }: Answers, id: string, contract: SubscriptionSnapshot): Cycles | undefined {
  const typed = fields.text(id) ?? '';
  const isWorded = !readCycles(typed).ok;
  const length = isWorded ? readLength(typed) : undefined;
  const dated =
    isWorded && /월|달|[a-z]{3}/i.test(typed) && !namesOnlyAStart(typed) ? cyclesDueIn(ui, contract, typed) : undefined;
  if (!length && !dated) return fields.required(id, fields.read(id, readCycles));
  const { value, note }: Calculated<Cycles> = length ? cyclesOfLength(ui, contract, length) : { value: dated };
  if (!value) return fields.fail(id, note ?? ui.t.problem.cycles);
  fields.warnings.push(ui.t.field.date(typed, cyclesOf(ui, value)), ...present([note]));
  return value;
}

function cyclesIn(answers: Answers, id: string, contract: SubscriptionSnapshot): Cycles | undefined {
  const { fields } = answers;
  const { problem } = words[fields.locale];
  const cycles = cyclesTyped(answers, id, contract);
  if (!cycles) return undefined;
  const last = lastCycleOf(contract);
  if ((cycles.to ?? cycles.from) > last) return fields.fail(id, problem.beyondContract(last));
  const everyCycle = cycles.from === 1 && cycles.to === undefined;
  const { billing } = contract;
  // In the `docs` dialect, "every cycle" is sent without cycle numbers, so it cannot conflict with a paid cycle.
  const named = everyCycle && contract.dialect === 'docs' ? [] : cyclesUpTo(cycles, last);
  const closed = billing && named.find((cycle) => isClosed(billing, cycle));
  if (billing && closed)
    return fields.fail(
      id,
      (billing.cancelled?.includes(closed) ? problem.cancelled : problem.paid)(closed, billing.next),
    );
  if (contract.dialect !== 'docs' || cycles.to !== undefined || everyCycle) return cycles;
  // The `docs` dialect cannot express "from this cycle on", so every cycle is listed. That needs a contract with an
  // end.
  return (contract.totalCycles ?? 0) > 0 ? { from: cycles.from, to: last } : fields.fail(id, problem.noOpenRange);
}

/** Parses the amount field. `10%` and `10% off` both mean an adjustment of 10% of the subscription's price. */
function amountTyped(
  { ui, fields }: Answers,
  id: string,
  contract: SubscriptionSnapshot,
): { amount?: number; taxFree?: number; percent?: number } {
  const percent = readPercent(fields.text(id) ?? '')?.percent;
  if (percent === undefined) return { amount: fields.required(id, fields.amount(id)) };
  const { value, note = '' } = shareOfPrice(ui, contract, percent);
  if (!value) return { amount: fields.fail(id, note) };
  fields.warnings.push(note);
  return { ...value, percent };
}

function readItem(
  answers: Answers,
  contract: SubscriptionSnapshot,
  suffix: string,
  cycles: Cycles | undefined,
): Adjustment | undefined {
  const { fields } = answers;
  const { problem } = words[fields.locale];
  const direction = fields.required(`direction${suffix}`, fields.selected(`direction${suffix}`)?.value);
  const name = fields.required(`name${suffix}`, fields.text(`name${suffix}`, 100));
  const { amount, taxFree: taxFreeShare = 0, percent } = amountTyped(answers, `amount${suffix}`, contract);
  const taxFree = fields.amount(`tax_free${suffix}`) ?? taxFreeShare;
  if (amount === 0) fields.fail(`amount${suffix}`, problem.zero);
  if (amount && taxFree > amount) fields.fail(`tax_free${suffix}`, problem.taxFreeAbove);
  if (!direction || !name || !amount || !cycles) return undefined;
  // The tax-free amount is part of the price, so it has the same sign as the price.
  const signed = (won: number) => (direction === 'discount' && won > 0 ? -won : won);
  const price = signed(amount);
  return { name: agreeingName(name, price, contract, percent), price, taxFree: signed(taxFree), cycles };
}

/** Whether a submitted adjustment differs from the prefilled values that the form previewed. */
const differsFromPrefill = (prefilled: Record<string, string | undefined>, item: Adjustment) => {
  const { direction, amount, taxFree } = draftOf(item);
  const drawn = [prefilled.direction, prefilled.amount, prefilled.tax_free ?? '0', prefilled.cycles];
  return `${drawn}` !== `${[direction, amount, taxFree, formatCycles(item.cycles)]}`;
};

export function read(subject: unknown, answers: Answers): AdjustmentAction | undefined {
  const state = Subject.parse(subject);
  const comment = readComment(answers.fields);
  const action = { add: readAddition, remove: readRemoval, replace: readReplacement }[state.mode](state, answers);
  return action && { ...action, comment };
}

function readAddition(state: Subject, answers: Answers): AdjustmentAction | undefined {
  const { contract, prefilled = {}, previewed } = state;
  const { ui, fields, proposal, adjustments: known } = answers;
  fields.restorePrefilled(prefilled);
  const item = readItem(answers, contract, '', cyclesIn(answers, 'cycles', contract));
  // An approver who edits a proposal already gets a confirmation step, so an edit alone adds no preview for them.
  if (item && (fields.warnings.length > 0 || (previewed && !proposal && differsFromPrefill(prefilled, item))))
    fields.warnings.push([words[ui.locale].comingBills, ...billsWith(ui, contract, known, item)].join('\n'));
  return item && { type: 'add_adjustment', contract, item };
}

function readRemoval({ contract }: Subject, { fields, adjustments: known }: Answers): AdjustmentAction | undefined {
  const { problem } = words[fields.locale];
  const id = fields.chosenOrTyped(fields.selected('item')?.value, 'item_id');
  if (!id) return undefined;
  const item = known.find((candidate) => candidate.id === id) ?? { id };
  if (isSpent(item, contract.billing)) return fields.fail('item_id', problem.spent);
  return { type: 'remove_adjustment', contract, item };
}

function readReplacement({ contract, rows }: Subject, answers: Answers): AdjustmentAction {
  const { fields, adjustments: known } = answers;
  const { problem } = words[fields.locale];
  const oneCycle = contract.dialect === 'sdk';
  const scope = oneCycle ? cyclesIn(answers, 'cycle', contract) : undefined;
  if (scope && scope.from !== scope.to) fields.fail('cycle', problem.oneCycle);
  if (!fields.checked('wipe')) fields.fail('wipe', problem.mustConfirm);
  // Slack's radio buttons cannot be cleared, so a row counts as empty when its text fields are empty.
  const filled = rowNumbers(rows).filter((row) =>
    ['name', 'amount', 'tax_free', 'cycles'].some((part) => fields.text(`${part}_${row}`)),
  );
  const items = filled.flatMap(
    (row) =>
      readItem(answers, contract, `_${row}`, oneCycle ? scope : cyclesIn(answers, `cycles_${row}`, contract)) ?? [],
  );
  const wiped = worthOf(known.filter((item) => isWiped(item, scope?.from, contract)));
  return { type: 'replace_adjustments', contract, cycle: scope?.from, items, wiped };
}

export function review(action: AdjustmentAction, { ui, adjustments: known }: ReviewContext): Review<AdjustmentAction> {
  const text = words[ui.locale];
  const { contract } = action;
  const added = addedBy(action);
  const items = [...known.filter((item) => !removes(action, item)), ...added];
  const pastDue = contract.billing?.owed?.find(
    (cycle) => cycle !== contract.bill?.cycle && added.some(({ cycles }) => covers(cycles, cycle)),
  );
  const repeats = contract.dialect === 'docs' && added.some(({ cycles }) => cycles.to === undefined);
  return {
    warnings: [
      pastDue !== undefined && text.pastDue(pastDue),
      billsDoubt(ui, contract, known, { items }),
      repeats && text.everyCycleDisputed,
    ],
  };
}

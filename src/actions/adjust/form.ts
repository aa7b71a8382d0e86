import { z } from 'zod';
import type { Contract } from '../../domain/action.js';
import {
  type Adjustment,
  type Cycles,
  formatCycles,
  type KnownAdjustment,
  readCycles,
} from '../../domain/adjustment.js';
import type { Block, Fact, Maybe } from '../../ui/blocks.js';
import { actions, button, context, divider, section } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, secondApprovalNote } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { itemOf, nameOf } from '../../ui/format.js';
import { checkbox, input, option, select, textInput } from '../../ui/inputs.js';
import { bold, lines } from '../../ui/markup.js';
import { lead } from '../../ui/money.js';
import type { Answers, Face, KindOnContract } from '../define.js';
import type { Brief } from '../kind.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import { Adjusting, rules } from './rules.js';
import { words } from './words.js';

const Mode = z.enum(['add', 'remove', 'replace']);
const Subject = AboutContract.extend({ mode: Mode, rows: z.number() });
type Subject = z.infer<typeof Subject>;

const MAX_ROWS = 6;
const KNOWN_SHOWN = 15;
/** Bootpay's limit for a contract with no fixed length. */
const OPEN_CONTRACT_CYCLES = 60;

function itemInputs(
  ui: Ui,
  { dialect }: Contract,
  suffix: string,
  { optional = false, withCycles = true },
  item?: Adjustment,
): Maybe<Block>[] {
  const { t } = ui;
  const own = words[ui.locale];
  const [charge, discount] = [option(t.charge, 'charge'), option(t.discount, 'discount')];
  const direction = `direction${suffix}`;
  // Nothing is preselected: a wrong default here would bill a customer who was promised a discount.
  const initial_option = item && (item.price < 0 ? discount : charge);
  return [
    input(
      direction,
      own.direction,
      { type: 'radio_buttons', action_id: direction, options: [charge, discount], initial_option },
      { optional },
    ),
    textInput(`name${suffix}`, own.itemName, { optional, max: 100, value: item?.name }),
    textInput(`amount${suffix}`, own.amountPerCycle, {
      optional,
      hint: own.amountHint,
      value: item && `${Math.abs(item.price)}`,
    }),
    textInput(`tax_free${suffix}`, t.label.taxFree, { value: item?.taxFree ? `${Math.abs(item.taxFree)}` : undefined }),
    withCycles &&
      textInput(`cycles${suffix}`, own.cycles, {
        optional,
        hint: own.cyclesHint[dialect],
        value: item && formatCycles(item.cycles),
      }),
  ];
}

function modeBlocks(
  { ui, proposal }: Opening,
  { contract, mode, rows }: Subject,
  known: KnownAdjustment[],
): Maybe<Block>[] {
  const { t } = ui;
  const own = words[ui.locale];
  const who = nameOf(ui, contract.customer);
  if (mode === 'add') {
    const proposed = Adjusting.options[0].safeParse(proposal?.action).data?.item;
    return [section(own.add(who)), ...itemInputs(ui, contract, '', {}, proposed)];
  }
  if (mode === 'remove') {
    const options = known.slice(0, 100).map((item) => option(itemOf(ui, item), item.id));
    return [
      section(own.remove(who)),
      options.length > 0
        ? select('item', own.knownItem, t.field.choose, options)
        : context(`${t.field.known}: ${own.noneKnown}`),
      textInput('item_id', own.itemId),
    ];
  }
  const oneCycle = contract.dialect === 'sdk';
  const listed = known.slice(0, KNOWN_SHOWN).map((item) => `• ${itemOf(ui, item)}`);
  const rest =
    known.length === 0 ? own.noneKnown : known.length > listed.length && t.news.andMore(known.length - listed.length);
  return [
    section(`⚠️ ${own.replace(oneCycle ? own.chosenCycle : own.wholeContract)}`),
    section(lines(bold(t.field.known), ...listed, rest)),
    oneCycle && textInput('cycle', own.oneCycle, { optional: false }),
    ...rowNumbers(rows).flatMap((row) => [
      divider,
      section(bold(own.item(row))),
      ...itemInputs(ui, contract, `_${row}`, { optional: true, withCycles: !oneCycle }),
    ]),
    rows < MAX_ROWS && actions(button(own.addItem, 'adjust_row', `${rows + 1}`)),
    checkbox('wipe', t.field.confirmation, own.wipe, { optional: false }),
  ];
}

const rowNumbers = (rows: number) => Array.from({ length: Math.min(rows, MAX_ROWS) }, (_, index) => index + 1);

function layout(opening: Opening, subject: Subject, known: KnownAdjustment[]): Layout {
  const { ui, proposal } = opening;
  const { t } = ui;
  const own = words[ui.locale];
  const modeOption = (mode: Subject['mode']) => option(own.mode[mode], mode);
  const modes: Block = {
    type: 'actions',
    block_id: 'mode',
    elements: [
      {
        type: 'radio_buttons',
        action_id: 'adjust_mode',
        options: Mode.options.map(modeOption),
        initial_option: modeOption(subject.mode),
      },
    ],
  };
  return {
    submit: proposal ? t.button.approve : own.save,
    subject,
    blocks: [
      proposal && lead(ui, own.names.add_adjustment, rules(Adjusting.parse(proposal.action)).money),
      contractFacts(ui, subject.contract),
      !proposal && modes,
      ...modeBlocks(opening, subject, known),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  };
}

function cyclesIn(fields: Fields, id: string, contract: Contract): Cycles | undefined {
  const { problem } = words[fields.locale];
  const cycles = fields.required(id, fields.read(id, readCycles));
  if (!cycles) return undefined;
  const last = contract.totalCycles ?? OPEN_CONTRACT_CYCLES;
  if ((cycles.to ?? cycles.from) > last) return fields.fail(id, problem.beyondContract(last));
  const everyCycle = cycles.from === 1 && cycles.to === undefined;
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
    return id
      ? { type: 'remove_adjustment', contract, item: known.find((item) => item.id === id) ?? { id }, comment }
      : undefined;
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
  return { type: 'replace_adjustments', contract, cycle: scope?.from, items, comment };
}

export const form = (opening: Opening, { contract }: Pick<Brief, 'contract'>) =>
  layout(opening, { contract, mode: 'add', rows: 1 }, []);

/** Slack keeps what was typed across a redraw. */
export const controls: KindOnContract['controls'] = {
  adjust_mode: (opening, subject, value, known) =>
    layout(opening, { ...Subject.parse(subject), mode: Mode.catch('add').parse(value) }, known),
  adjust_row: (opening, subject, value, known) =>
    layout(opening, { ...Subject.parse(subject), rows: Number(value) || 1 }, known),
};

export function face(action: Adjusting, ui: Ui): Face {
  const own = words[ui.locale];
  if (action.type === 'replace_adjustments') {
    const items = action.items.map((item, index): Fact => [own.item(index + 1), itemOf(ui, item)]);
    return {
      facts: [[own.wipes, action.cycle === undefined ? own.wholeContract : own.wholeCycle(action.cycle)], ...items],
    };
  }
  return {
    facts: [[own.knownItem, itemOf(ui, action.item)]],
    secondForm: (opening) => (action.type === 'add_adjustment' ? form(opening, action) : undefined),
  };
}

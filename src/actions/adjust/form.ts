import { z } from 'zod';
import type { Contract } from '../../domain/action.js';
import { type Adjustment, formatCycles, type KnownAdjustment } from '../../domain/adjustment.js';
import { lastCycleOf } from '../../domain/billing.js';
import { adjustmentList, itemOf } from '../../ui/adjustments.js';
import type { Block, Maybe } from '../../ui/blocks.js';
import { actions, button, context, divider, section } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, secondApprovalNote } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { date, nameOf, won } from '../../ui/format.js';
import { checkbox, option, radios, select, textInput } from '../../ui/inputs.js';
import { bold, lines } from '../../ui/markup.js';
import { lead } from '../../ui/money.js';
import type { KindOnContract } from '../define.js';
import type { Brief } from '../kind.js';
import { billFor } from '../shared/coming-bills.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import { Addition, Adjusting, isWiped, rules } from './rules.js';
import { words } from './words.js';

const Mode = z.enum(['add', 'remove', 'replace']);
export const Subject = AboutContract.extend({ mode: Mode, rows: z.number() });
type Subject = z.infer<typeof Subject>;

const MAX_ROWS = 6;

/** The cycle that the form starts with: the failed bill that it was opened from, or else the next one to be charged. */
function defaultCycleOf(contract: Contract): string | undefined {
  const cycle = contract.bill?.cycle ?? contract.billing?.next;
  return cycle !== undefined && cycle <= lastCycleOf(contract) ? `${cycle}` : undefined;
}

function defaultBill(ui: Ui, contract: Contract, known: KnownAdjustment[]): Block {
  const own = words[ui.locale];
  const { bill, billing } = contract;
  const cycle = Number(defaultCycleOf(contract));
  if (!cycle) return section(bold(own.noNextBill));
  const amount = won(ui, billFor(contract, known, cycle));
  return section(
    bold((bill ? own.unpaidBill : own.nextBill)(ui.t.cycle(cycle), amount, date(ui, (bill ?? billing)?.dueAt))),
  );
}

function itemInputs(
  ui: Ui,
  contract: Contract,
  suffix: string,
  { optional = false, withCycles = true },
  item?: Adjustment,
): Maybe<Block>[] {
  const { t } = ui;
  const own = words[ui.locale];
  // Nothing is preselected: a wrong default here would bill a customer who was promised a discount.
  const direction = item && (item.price < 0 ? 'discount' : 'charge');
  return [
    radios(`direction${suffix}`, own.direction, { charge: t.charge, discount: t.discount }, direction, { optional }),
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
        hint: own.cyclesHint[contract.dialect],
        value: item ? formatCycles(item.cycles) : optional ? undefined : defaultCycleOf(contract),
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
    const proposed = Addition.safeParse(proposal?.action).data?.item;
    return [
      section(own.add(who)),
      known.length > 0 && section(adjustmentList(ui, known)),
      ...itemInputs(ui, contract, '', {}, proposed),
    ];
  }
  if (mode === 'remove') {
    const options = known
      .filter((item) => !item.unlisted && isWiped(item, undefined, contract))
      .slice(0, 100)
      .map((item) => option(itemOf(ui, item), item.id));
    return [
      section(own.remove(who)),
      options.length > 0 ? select('item', own.knownItem, t.field.choose, options) : context(own.noneToChoose),
      textInput('item_id', own.itemId),
    ];
  }
  const oneCycle = contract.dialect === 'sdk';
  return [
    section(`⚠️ ${own.replace[contract.dialect]}`),
    section(known.length > 0 ? adjustmentList(ui, known) : lines(bold(t.field.known), own.noneKnown)),
    oneCycle && textInput('cycle', own.oneCycle, { optional: false, value: defaultCycleOf(contract) }),
    ...rowNumbers(rows).flatMap((row) => [
      divider,
      section(bold(own.item(row))),
      ...itemInputs(ui, contract, `_${row}`, { optional: true, withCycles: !oneCycle }),
    ]),
    rows < MAX_ROWS && actions(button(own.addItem, 'adjust_row', `${rows + 1}`)),
    checkbox('wipe', t.field.confirmation, own.wipe, { optional: false }),
  ];
}

export const rowNumbers = (rows: number) => Array.from({ length: Math.min(rows, MAX_ROWS) }, (_, index) => index + 1);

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
      proposal
        ? lead(ui, own.names.add_adjustment, rules(Adjusting.parse(proposal.action)).money)
        : defaultBill(ui, subject.contract, known),
      contractFacts(ui, subject.contract),
      !proposal && modes,
      ...modeBlocks(opening, subject, known),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  };
}

export const form = (opening: Opening, { contract, adjustments }: Pick<Brief, 'contract' | 'adjustments'>) =>
  layout(opening, { contract, mode: 'add', rows: 1 }, adjustments);

/** Slack keeps what was typed across a redraw. */
export const controls: KindOnContract['controls'] = {
  adjust_mode: (opening, subject, value, known) =>
    layout(opening, { ...Subject.parse(subject), mode: Mode.catch('add').parse(value) }, known),
  adjust_row: (opening, subject, value, known) =>
    layout(opening, { ...Subject.parse(subject), rows: Number(value) || 1 }, known),
};

import { z } from 'zod';
import type { SubscriptionSnapshot } from '../../domain/action.js';
import { formatCycles, type KnownAdjustment } from '../../domain/adjustment.js';
import { adjustmentList, itemOf } from '../../ui/adjustments.js';
import { actions, type Block, button, context, divider, type Maybe, note, section, warning } from '../../ui/blocks.js';
import { commentInput, type FormContext, type FormLayout, secondApprovalNote } from '../../ui/form.js';
import { date, type Ui, won } from '../../ui/format.js';
import { checkbox, option, radios, select, textInput } from '../../ui/inputs.js';
import { bold, lines, type Markup } from '../../ui/markup.js';
import { moneyRow } from '../../ui/money.js';
import type { SubscriptionActionKind } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { billFor } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { type AdjustmentDraft, billsWith, draftFrom, draftOf, firstCycleOf } from './agreed.js';
import { Addition, AdjustmentAction, isWiped, rules } from './rules.js';
import { words } from './words.js';

const Mode = z.enum(['add', 'remove', 'replace']);
export const Subject = SubscriptionFormState.extend({
  mode: Mode,
  rows: z.number(),
  /** The values that the form's fields were prefilled with, by block id. */
  prefilled: z.record(z.string(), z.string().optional()).optional(),
  /** True when the form previewed the upcoming bills for the prefilled values. */
  previewed: z.boolean().optional(),
});
export type Subject = z.infer<typeof Subject>;

const MAX_ROWS = 6;

function defaultBill(ui: Ui, contract: SubscriptionSnapshot, known: KnownAdjustment[]): Markup {
  const text = words[ui.locale];
  const { bill, billing } = contract;
  const cycle = firstCycleOf(contract);
  if (!cycle) return bold(text.noNextBill);
  const amount = won(ui, billFor(contract, known, cycle));
  return bold((bill ? text.unpaidBill : text.nextBill)(ui.t.cycle(cycle), amount, date(ui, (bill ?? billing)?.dueAt)));
}

const fieldsOf = ({ direction, name, amount, taxFree, cycles }: AdjustmentDraft) => ({
  direction,
  name,
  amount: amount?.toString(),
  tax_free: taxFree ? `${taxFree}` : undefined,
  cycles: cycles && formatCycles(cycles),
});

function itemInputs(
  ui: Ui,
  suffix: string,
  { totalCycles }: SubscriptionSnapshot,
  { optional = false, withCycles = true },
  values: Subject['prefilled'] = {},
): Maybe<Block>[] {
  const { t } = ui;
  const text = words[ui.locale];
  const cyclesHint = totalCycles === undefined ? `${text.cyclesHint} ${text.endUnknown}` : text.cyclesHint;
  return [
    textInput(`amount${suffix}`, text.amountPerCycle, { optional, hint: text.amountHint, value: values.amount }),
    withCycles && textInput(`cycles${suffix}`, text.cycles, { optional, hint: cyclesHint, value: values.cycles }),
    // Charge or discount is preselected only if the command or button said which: a wrong default would bill a customer
    // who was promised a discount.
    radios(`direction${suffix}`, text.direction, { charge: t.charge, discount: t.discount }, values.direction, {
      optional,
    }),
    textInput(`name${suffix}`, text.itemName, { optional, max: 100, value: values.name }),
    // A prefilled tax-free amount is required, so an empty submission can only mean that Slack dropped the value.
    textInput(`tax_free${suffix}`, t.label.taxFree, { value: values.tax_free, optional: !values.tax_free }),
  ];
}

/** What a form shows of the values that it opened with. */
interface Opening {
  what?: string;
  /** Replaces the line that shows the next bill. */
  money?: Markup;
  notes?: Maybe<Block>[];
  bills?: Block;
}

/** Previews a prefilled adjustment: its total and the resulting bills. Undefined if the draft is incomplete. */
function preview(
  ui: Ui,
  contract: SubscriptionSnapshot,
  known: KnownAdjustment[],
  draft: AdjustmentDraft,
): Opening | undefined {
  const { direction, name = '', amount, cycles } = draft;
  if (!direction || !amount || !cycles) return undefined;
  const item = { name, price: direction === 'discount' ? -amount : amount, taxFree: 0, cycles };
  return {
    money: moneyRow(ui, rules({ type: 'add_adjustment', contract, item }).money),
    bills: section(lines(bold(words[ui.locale].comingBills), ...billsWith(ui, contract, known, item))),
  };
}

function modeBlocks(
  { ui, draft }: FormContext,
  { contract, mode, rows, prefilled }: Subject,
  known: KnownAdjustment[],
  bills: Maybe<Block>,
): Maybe<Block>[] {
  const { t } = ui;
  const text = words[ui.locale];
  if (mode === 'add') {
    const [amount, cycles, ...others] = itemInputs(ui, '', contract, {}, prefilled);
    return [amount, cycles, bills, known.length > 0 && section(adjustmentList(ui, known)), ...others];
  }
  const earlier = AdjustmentAction.safeParse(draft).data;
  if (mode === 'remove') {
    const options = known
      .filter((item) => !item.unlisted && isWiped(item, undefined, contract))
      .slice(0, 100)
      .map((item) => option(itemOf(ui, item), item.id));
    return [
      options.length > 0 ? select('item', text.knownItem, t.field.choose, options) : context(text.noneToChoose),
      textInput('item_id', text.itemId, { value: earlier?.type === 'remove_adjustment' ? earlier.item.id : undefined }),
    ];
  }
  const oneCycle = contract.dialect === 'sdk';
  const replacement = earlier?.type === 'replace_adjustments' ? earlier : undefined;
  const drafted = replacement?.items.map((item) => fieldsOf(draftOf(item)));
  return [
    section(`⚠️ ${text.replace[contract.dialect]}`),
    section(known.length > 0 ? adjustmentList(ui, known) : lines(bold(t.field.known), text.noneKnown)),
    oneCycle &&
      textInput('cycle', text.oneCycle, {
        optional: false,
        value: (replacement?.cycle ?? firstCycleOf(contract))?.toString(),
      }),
    ...rowNumbers(rows).flatMap((row) => [
      divider,
      section(bold(text.item(row))),
      ...itemInputs(ui, `_${row}`, contract, { optional: true, withCycles: !oneCycle }, drafted?.[row - 1]),
    ]),
    rows < MAX_ROWS && actions(button(text.addItem, 'adjust_row', `${rows + 1}`)),
    checkbox('wipe', text.wipeLabel, text.wipe, { optional: false }),
  ];
}

export const rowNumbers = (rows: number) => Array.from({ length: Math.min(rows, MAX_ROWS) }, (_, index) => index + 1);

function layout(
  formContext: FormContext,
  subject: Subject,
  known: KnownAdjustment[],
  { what, money, notes = [], bills }: Opening = {},
): FormLayout {
  const { ui, proposal } = formContext;
  const { t } = ui;
  const text = words[ui.locale];
  const modeOption = (mode: Subject['mode']) => option(text.mode[mode], mode);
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
    submit: proposal ? t.button.approve : text.save,
    subject,
    blocks: [
      subscriptionFormLead(
        ui,
        what ?? text.heading,
        subject.contract,
        money ?? defaultBill(ui, subject.contract, known),
      ),
      ...notes,
      !proposal && !formContext.prefill?.word && modes,
      ...modeBlocks(formContext, subject, known, bills),
      commentInput(formContext),
      secondApprovalNote(formContext),
    ],
  };
}

export function form(
  formContext: FormContext,
  { contract, adjustments }: Pick<SubscriptionContext, 'contract' | 'adjustments'>,
): FormLayout {
  const { ui, proposal, prefill } = formContext;
  const earlier = AdjustmentAction.safeParse(formContext.draft).data;
  if (earlier?.type === 'remove_adjustment')
    return layout(formContext, { contract, mode: 'remove', rows: 1 }, adjustments);
  if (earlier?.type === 'replace_adjustments')
    return layout(formContext, { contract, mode: 'replace', rows: earlier.items.length || 1 }, adjustments);
  const proposed = Addition.safeParse(proposal?.action).data?.item;
  const item = proposed ?? earlier?.item;
  const draft = item ? draftOf(item) : draftFrom(ui, contract, prefill);
  const from = proposed?.cycles.to !== undefined && proposed.cycles.from;
  const isPaidSinceProposed =
    from && !contract.billing?.owed?.includes(from) && (formContext.account?.cycles?.paid ?? 0) >= from;
  const shown = isPaidSinceProposed ? undefined : preview(ui, contract, adjustments, draft);
  const subject = {
    contract,
    mode: 'add',
    rows: 1,
    prefilled: fieldsOf(draft),
    previewed: Boolean(shown || isPaidSinceProposed),
  } as const;
  const notes = [warning(isPaidSinceProposed ? words[ui.locale].paidSince(from) : ''), note(draft.notes.join(' '))];
  return layout(formContext, subject, adjustments, { ...shown, what: draft.direction && ui.t[draft.direction], notes });
}

/** Re-render the form when the user changes mode or adds a row. Slack keeps the typed values across the update. */
export const controls: SubscriptionActionKind['controls'] = {
  adjust_mode: (formContext, subject, value, known) =>
    layout(formContext, { ...Subject.parse(subject), previewed: false, mode: Mode.catch('add').parse(value) }, known),
  adjust_row: (formContext, subject, value, known) =>
    layout(formContext, { ...Subject.parse(subject), rows: Number(value) || 1 }, known),
};

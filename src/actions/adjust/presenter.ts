import { asRanges } from '../../domain/adjustment.js';
import type { Result } from '../../domain/operation.js';
import { itemOf } from '../../ui/adjustments.js';
import type { Fact } from '../../ui/blocks.js';
import { date, type Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import type { Presentation } from '../define.js';
import { knownBillOf } from '../shared/coming-bills.js';
import { form } from './form.js';
import { type AdjustmentAction, addedBy, removes } from './rules.js';
import { words } from './words.js';

function requestedFacts(action: AdjustmentAction, ui: Ui): Fact[] {
  const text = words[ui.locale];
  if (action.type !== 'replace_adjustments') return [['', itemOf(ui, action.item)]];
  return [
    [text.wipes, action.cycle === undefined ? text.wholeContract : text.wholeCycle(action.cycle)],
    ...action.items.map((item, index): Fact => [text.item(index + 1), itemOf(ui, item)]),
  ];
}

const MAX_LISTED = 7;

/**
 * Describes an adjustment write. Shows the adjustments that Bootpay listed if known, and otherwise the requested ones.
 */
export function presenter(action: AdjustmentAction, ui: Ui, result?: Result): Presentation {
  const text = words[ui.locale];
  const listed = result?.items && asRanges(result.items).map((item) => itemOf(ui, item));
  const shown = listed && [
    ...listed.slice(0, MAX_LISTED),
    ...(listed.length > MAX_LISTED ? [ui.t.andMore(listed.length - MAX_LISTED)] : []),
  ];
  const { contract } = action;
  const lost = asRanges(result?.gone?.filter((item) => !removes(action, item)) ?? []);
  const first = Math.min(...addedBy(action).map(({ cycles }) => cycles.from));
  const dueAt = knownBillOf(contract, first)?.dueAt;
  const mayOutlast =
    contract.totalCycles === undefined &&
    addedBy(action).some(({ cycles: { to = 0 } }) => to > (contract.billing?.next ?? 0));
  return {
    name: action.type === 'add_adjustment' ? ui.t[action.item.price < 0 ? 'discount' : 'charge'] : undefined,
    facts: [
      lost.length > 0 && [text.lost, lines(...lost.map((item) => itemOf(ui, item)))],
      ...(shown
        ? (shown.length > 0 ? shown : [ui.t.none]).map((item): Fact => [text.listed, item])
        : requestedFacts(action, ui)),
      (dueAt !== undefined || mayOutlast) && [
        '',
        join([mayOutlast && text.ifItLasts, dueAt !== undefined && `${text.firstDue} ${date(ui, dueAt)}`]),
      ],
    ],
    caution: action.type === 'replace_adjustments' ? text.replace[contract.dialect] : undefined,
    done: result?.amounts ? undefined : text.accepted,
    secondForm: (formContext, adjustments) =>
      action.type === 'add_adjustment' ? form(formContext, { ...action, adjustments }) : undefined,
  };
}

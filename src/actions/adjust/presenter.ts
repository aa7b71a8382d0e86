import { asRanges } from '../../domain/adjustment.js';
import type { Result } from '../../domain/operation.js';
import { itemOf } from '../../ui/adjustments.js';
import type { Fact } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { date } from '../../ui/format.js';
import { lines } from '../../ui/markup.js';
import type { Presentation } from '../define.js';
import { form } from './form.js';
import type { Adjusting } from './rules.js';
import { addedBy, removes } from './rules.js';
import { words } from './words.js';

function askedFor(action: Adjusting, ui: Ui): Fact[] {
  const own = words[ui.locale];
  if (action.type !== 'replace_adjustments') return [[own.knownItem, itemOf(ui, action.item)]];
  return [
    [own.wipes, action.cycle === undefined ? own.wholeContract : own.wholeCycle(action.cycle)],
    ...action.items.map((item, index): Fact => [own.item(index + 1), itemOf(ui, item)]),
  ];
}

const LISTED = 7;

/**
 * Describes an adjustment write. Shows the adjustments that Bootpay listed if known, and otherwise the requested ones.
 */
export function presenter(action: Adjusting, ui: Ui, result?: Result): Presentation {
  const own = words[ui.locale];
  const listed = result?.items && asRanges(result.items).map((item) => itemOf(ui, item));
  const shown = listed && [
    ...listed.slice(0, LISTED),
    ...(listed.length > LISTED ? [ui.t.news.andMore(listed.length - LISTED)] : []),
  ];
  const { contract } = action;
  const lost = asRanges(result?.gone?.filter((item) => !removes(action, item)) ?? []);
  const first = Math.min(...addedBy(action).map(({ cycles }) => cycles.from));
  const dueAt =
    first === contract.bill?.cycle
      ? contract.bill.dueAt
      : first === contract.billing?.next
        ? contract.billing.dueAt
        : undefined;
  return {
    name: action.type === 'add_adjustment' ? ui.t[action.item.price < 0 ? 'discount' : 'charge'] : undefined,
    facts: [
      lost.length > 0 && [own.lost, lines(...lost.map((item) => itemOf(ui, item)))],
      ...(shown
        ? (shown.length > 0 ? shown : [ui.t.none]).map((item): Fact => [own.listed, item])
        : askedFor(action, ui)),
      dueAt !== undefined && [own.firstDue, date(ui, dueAt)],
    ],
    caution: action.type === 'replace_adjustments' ? own.replace[contract.dialect] : undefined,
    done: result?.amounts ? undefined : own.accepted,
    secondForm: (formContext, adjustments) =>
      action.type === 'add_adjustment' ? form(formContext, { ...action, adjustments }) : undefined,
  };
}

import { asRanges } from '../../domain/adjustment.js';
import type { Result } from '../../domain/operation.js';
import { itemOf } from '../../ui/adjustments.js';
import type { Fact } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import type { Face } from '../define.js';
import { form } from './form.js';
import type { Adjusting } from './rules.js';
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

/** Once Bootpay has listed its items, they stand in place of what was asked for. */
export function face(action: Adjusting, ui: Ui, result?: Result): Face {
  const own = words[ui.locale];
  const listed = result?.items && asRanges(result.items).map((item) => itemOf(ui, item));
  const shown = listed && [
    ...listed.slice(0, LISTED),
    ...(listed.length > LISTED ? [ui.t.news.andMore(listed.length - LISTED)] : []),
  ];
  return {
    facts: shown
      ? (shown.length > 0 ? shown : [ui.t.none]).map((item): Fact => [own.listed, item])
      : askedFor(action, ui),
    done: result?.amounts ? undefined : own.accepted,
    secondForm: (opening, adjustments) =>
      action.type === 'add_adjustment' ? form(opening, { ...action, adjustments }) : undefined,
  };
}

import type { Case } from '../../desk/cases/cases.js';
import type { Ageing } from '../../desk/cases/unpaid.js';
import { words as caseWords } from '../../desk/cases/words.js';
import { healthWarning } from '../../desk/health/view.js';
import { words as homeWords } from '../../desk/home/words.js';
import { hedgedSum } from '../../desk/shop/hedging.js';
import { type Block, divider, lookupButton, type Maybe, section } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { bold, lines } from '../../ui/markup.js';
import { debtText } from '../../ui/money.js';
import { type List, stateOf } from '../shared/list-view.js';
import { type MenuOption, menu, productMenu } from '../shared/menus.js';
import { words as shared } from '../shared/words.js';
import type { UnpaidQuery, UnpaidTotals } from './load.js';
import { words } from './words.js';

type Shown = List<UnpaidQuery, Case> & UnpaidTotals;

/**
 * The label before the unpaid list's total. If there are old debts, the last 90 days' sum is shown first, because
 * recent debts are the ones that can still be collected.
 */
export function sumLabel(ui: Ui, list: Shown): string {
  const unpaidWords = words[ui.locale];
  const { query, ageing } = list;
  if (query.unchased) return unpaidWords.total;
  if (ageing.older.count === 0) return caseWords[ui.locale].atRisk;
  const recent = hedgedSum(ui, { ...ageing.recent, state: stateOf(list) });
  return `${caseWords[ui.locale].atRiskLately} ${recent} · ${unpaidWords.total}`;
}

function byAge(ui: Ui, title: string, totals: Ageing['running']): Maybe<Block> {
  const { ages } = words[ui.locale];
  const rows = totals.flatMap((total, age) => (total.count > 0 ? `${ages[age]}: ${debtText(ui, total)}` : []));
  return rows.length > 0 && section(lines(bold(title), ...rows));
}

export function notes(ui: Ui, { query, health, ageing, uncharged, unchased }: Shown): Maybe<Block>[] {
  const unpaidWords = words[ui.locale];
  const open = ui.t.button.open;
  const unchasedQuery: UnpaidQuery = { ...query, page: undefined, unchased: true };
  const { product, amount, overdue } = query;
  return [
    byAge(ui, unpaidWords.running, ageing.running),
    byAge(ui, unpaidWords.ended, ageing.ended),
    !query.unchased &&
      unchased.count > 0 &&
      section(unpaidWords.unchasedApart(debtText(ui, unchased)), lookupButton(open, unchasedQuery)),
    uncharged.count > 0 &&
      section(
        `⚠️ ${unpaidWords.uncharged(debtText(ui, uncharged))}`,
        lookupButton(open, { type: 'bills', statuses: [], uncharged: true, product, amount, overdue }),
      ),
    healthWarning(ui, { incidents: health.incidents, current: true }, ['bills']),
    divider,
  ];
}

/** The unpaid list's menus filter by case owner, days overdue and product. A status menu would be of no use here. */
export function menus(ui: Ui, query: UnpaidQuery, products: string[]) {
  const unpaidWords = words[ui.locale];
  const { anyTime, asTyped } = shared[ui.locale].menu;
  const [recent = '', middle = '', older = ''] = unpaidWords.ages;
  const chasers: MenuOption<typeof query>[] = [
    [unpaidWords.chased, {}],
    [homeWords[ui.locale].cases, { owner: ui.reader }],
    [caseWords[ui.locale].noOwner, { owner: 'nobody' }],
    [unpaidWords.unchased, { unchased: true }],
  ];
  const ages: MenuOption<typeof query>[] = [
    [anyTime, {}],
    [recent, { overdue: { max: 30 } }],
    [middle, { overdue: { min: 31, max: 90 } }],
    [older, { overdue: { min: 91 } }],
  ];
  return [menu(query, chasers, asTyped), menu(query, ages, asTyped), productMenu(ui, query, products)];
}

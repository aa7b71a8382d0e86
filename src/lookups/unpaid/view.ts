import type { Ageing } from '../../desk/cases/unpaid.js';
import { words as caseWords } from '../../desk/cases/words.js';
import { healthWarning } from '../../desk/health/view.js';
import { words as homeWords } from '../../desk/home/words.js';
import { hedgedSum } from '../../desk/shop/hedging.js';
import type { Range } from '../../domain/query.js';
import type { Customer } from '../../domain/subscription.js';
import { DAY, dateIn } from '../../domain/time.js';
import { type Block, divider, lookupButton, type Maybe, section } from '../../ui/blocks.js';
import { contactOf, type Ui } from '../../ui/format.js';
import { bold, lines, md, mention } from '../../ui/markup.js';
import { debtText } from '../../ui/money.js';
import { type List, stateOf } from '../shared/list-view.js';
import { type MenuOption, menu, productMenu } from '../shared/menus.js';
import { words as shared } from '../shared/words.js';
import type { LeftOut, Row, UnpaidQuery, UnpaidTotals } from './load.js';
import { words } from './words.js';

type Shown = List<UnpaidQuery, Row> & UnpaidTotals;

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

/** The lines for what is owed beyond the list, each with a button to its own list. */
export function leftOutNotes(
  ui: Ui,
  { health, uncharged, unchased }: Partial<LeftOut> & Pick<LeftOut, 'health'>,
  query: UnpaidQuery,
): Maybe<Block>[] {
  const unpaidWords = words[ui.locale];
  const open = ui.t.button.open;
  const unchasedQuery: UnpaidQuery = { ...query, page: undefined, unchased: true };
  const { product, amount, overdue } = query;
  return [
    !query.unchased &&
      unchased &&
      unchased.count > 0 &&
      section(unpaidWords.unchasedApart(debtText(ui, unchased)), lookupButton(open, unchasedQuery)),
    uncharged &&
      uncharged.count > 0 &&
      section(
        `⚠️ ${unpaidWords.uncharged(debtText(ui, uncharged))}`,
        lookupButton(open, { type: 'bills', statuses: [], uncharged: true, product, amount, overdue }),
      ),
    healthWarning(ui, { incidents: health.incidents, current: true }, ['bills']),
    divider,
  ];
}

export const notes = (ui: Ui, list: Shown): Maybe<Block>[] => [
  byAge(ui, words[ui.locale].running, list.ageing.running),
  byAge(ui, words[ui.locale].ended, list.ageing.ended),
  ...leftOutNotes(ui, list, list.query),
];

export const ownerFilter = ({ locale, shared }: Ui, owner: string | undefined) =>
  owner &&
  (owner === 'nobody' ? caseWords[locale].noOwner : md`${caseWords[locale].owner} ${shared ? owner : mention(owner)}`);

export const ownerChoices = ({ locale, reader }: Ui): MenuOption<{ owner?: string }>[] => [
  [words[locale].chased, {}],
  [homeWords[locale].cases, { owner: reader }],
  [caseWords[locale].noOwner, { owner: 'nobody' }],
];

export function ageMenu(ui: Ui, query: { type: string; overdue?: Range }) {
  const { anyTime, asTyped } = shared[ui.locale].menu;
  const [recent = '', middle = '', older = ''] = words[ui.locale].ages;
  const ages: MenuOption<typeof query>[] = [
    [anyTime, {}],
    [recent, { overdue: { max: 30 } }],
    [middle, { overdue: { min: 31, max: 90 } }],
    [older, { overdue: { min: 91 } }],
  ];
  return menu(query, ages, asTyped);
}

/** The unpaid list's menus filter by case owner, days overdue and product. A status menu would be of no use here. */
export function menus(ui: Ui, query: UnpaidQuery, products: string[]) {
  const chasers: MenuOption<typeof query>[] = [...ownerChoices(ui), [words[ui.locale].unchased, { unchased: true }]];
  return [menu(query, chasers, shared[ui.locale].menu.asTyped), ageMenu(ui, query), productMenu(ui, query, products)];
}

export const phoneOf = (ui: Ui, { phone }: Customer) => contactOf(ui, { phone });

/** Calendar days since a due date, as the `overdue` filter counts them. Undefined for a date that is unknown or ahead. */
export function daysOverdue({ now, zone }: Ui, dueAt: number | undefined) {
  const days = dueAt === undefined ? -1 : (Date.parse(dateIn(now, zone)) - Date.parse(dateIn(dueAt, zone))) / DAY;
  return days < 0 ? undefined : days;
}

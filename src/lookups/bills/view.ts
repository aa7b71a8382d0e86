import type { Rights } from '../../desk/core/rights.js';
import { type Bill, BillStatus, FAILED_BILL_STATUSES, meansOwed } from '../../domain/bill.js';
import type { QueryOf } from '../../domain/query.js';
import { billLine, failureLineOf } from '../../ui/bill.js';
import { context, lookupButton, present, section } from '../../ui/blocks.js';
import { nameOf, oneLine, type Ui, won, wordFor } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { debtText, sumText } from '../../ui/money.js';
import { isExact, type List } from '../shared/list-view.js';
import { type MenuOption, menu, periodMenu, productMenu } from '../shared/menus.js';
import { words as shared } from '../shared/words.js';
import type { ByStatus } from './load.js';
import { words } from './words.js';

export const filters = (
  { t, locale }: Ui,
  { statuses, money, uncharged, subscriptionId, invoiceId, productId }: QueryOf<'bills'>,
) => [
  meansOwed(statuses) ? words[locale].owed : statuses.map((status) => wordFor(t.billStatus, status)).join(' / '),
  uncharged ? words[locale].uncharged : money && words[locale].money[money],
  subscriptionId && `${t.idOf.subscription} ${subscriptionId}`,
  invoiceId && `${t.label.invoice} ${invoiceId}`,
  productId && `${t.label.product} ${productId}`,
];

/**
 * The notes above the rows of the bills list. A total that mixes paid, failed and cancelled bills is not money
 * received, so it is also broken down by status.
 */
export function notes(ui: Ui, list: List<QueryOf<'bills'>, Bill> & ByStatus) {
  const { t } = ui;
  const parts = BillStatus.options.flatMap((status) => list.byStatus.find((part) => part.status === status) ?? []);
  const line = (part: (typeof parts)[number]) =>
    join([wordFor(t.billStatus, part.status) ?? t.unknown, t.count(part.count), sumText(ui, part)]);
  return [
    list.owed !== undefined &&
      list.owed.count > 0 &&
      section(bold(`🔴 ${t.account.unpaid(debtText(ui, { ...list.owed, partial: !isExact(list) }))}`)),
    parts.length > 1 && isExact(list) && context(lines(...parts.map(line))),
    list.query.money === 'refunded' && list.query.period && context(words[ui.locale].refundDates),
    list.query.statuses.includes('failed') && list.query.period && context(words[ui.locale].stillFailed),
    `${list.query.statuses}` === 'due' && list.query.period && context(words[ui.locale].onlyIssued),
  ];
}

/**
 * Labels the total with the bills' status when no status was asked for and all the bills share one status other than
 * paid. Unlabelled, the total could be mistaken for money received.
 */
export function sumLabel({ t }: Ui, { query, byStatus: [only, other] }: List<QueryOf<'bills'>, Bill> & ByStatus) {
  const needsLabel = query.statuses.length === 0 && !query.uncharged && only && !other && only.status !== 'paid';
  return needsLabel ? wordFor(t.billStatus, only.status) : undefined;
}

export function row(ui: Ui, bill: Bill, _: Rights, { userId }: QueryOf<'bills'>) {
  const { label, button } = ui.t;
  const product = bill.product && oneLine(bill.product);
  const entry = lines(
    !userId && join([bold(nameOf(ui, bill.customer)), product]),
    join([billLine(ui, bill), userId && product]),
    failureLineOf(ui, bill),
    Boolean(bill.taxFree) && `${label.taxFree} ${won(ui, bill.taxFree, bill.currency)}`,
  );
  return [section(entry, lookupButton(button.open, { type: 'bill', id: bill.id }))];
}

export function menus(ui: Ui, query: QueryOf<'bills'>, products: string[]) {
  const { t, locale } = ui;
  const { anyStatus, asTyped } = shared[locale].menu;
  const statuses: MenuOption<typeof query>[] = [
    [anyStatus, { statuses: [] }],
    [words[locale].owed, { statuses: FAILED_BILL_STATUSES }],
    [words[locale].uncharged, { statuses: [], uncharged: true }],
    ...BillStatus.options.flatMap((status): MenuOption<typeof query>[] =>
      status === 'unknown' ? [] : [[t.billStatus[status], { statuses: [status] }]],
    ),
    [words[locale].money.collected, { statuses: [], money: 'collected' }],
    [words[locale].money.refunded, { statuses: [], money: 'refunded' }],
  ];
  return [
    menu(query, statuses, present(filters(ui, query).slice(0, 2)).join(' · ') || asTyped),
    periodMenu(ui, query, { coming: `${query.statuses}` === 'due', whole: true }),
    productMenu(ui, query, products),
  ];
}

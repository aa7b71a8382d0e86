import { type Bill, BillStatus } from '../../domain/bill.js';
import type { QueryOf } from '../../domain/query.js';
import { billLine, troubleOf } from '../../slack/views/bills.js';
import { context, lookupButton, section } from '../../ui/blocks.js';
import { idLine, nameOf, oneLine, type Ui, won, wordFor } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { isExact, type List } from '../shared/list-view.js';
import type { ByStatus } from './load.js';
import { words } from './words.js';

export const filters = ({ t, locale }: Ui, { statuses, money, subscriptionId, invoiceId }: QueryOf<'bills'>) => [
  statuses.map((status) => wordFor(t.billStatus, status)).join(' / '),
  money && words[locale].money[money],
  subscriptionId && `${t.idOf.subscription} ${subscriptionId}`,
  invoiceId && `${t.label.invoice} ${invoiceId}`,
];

/** A sum over paid, failed and cancelled bills is not money that moved, so it is also given by status. */
export function notes(ui: Ui, list: List<QueryOf<'bills'>, Bill> & ByStatus) {
  const { t } = ui;
  const parts = BillStatus.options.flatMap((status) => list.byStatus.find((part) => part.status === status) ?? []);
  const line = (part: (typeof parts)[number]) =>
    join([wordFor(t.billStatus, part.status) ?? t.unknown, t.count(part.count), sumText(ui, part)]);
  return [
    parts.length > 1 && isExact(list) && context(lines(...parts.map(line))),
    list.query.money === 'refunded' && list.query.period && context(words[ui.locale].refundDates),
  ];
}

export function row(ui: Ui, bill: Bill) {
  const { label, button } = ui.t;
  const entry = lines(
    join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]),
    billLine(ui, bill),
    troubleOf(ui, bill),
    Boolean(bill.taxFree || bill.transaction?.id) &&
      join([
        Boolean(bill.taxFree) && `${label.taxFree} ${won(ui, bill.taxFree, bill.currency)}`,
        bill.transaction?.id && `${label.transaction} ${oneLine(bill.transaction.id)}`,
      ]),
    idLine(ui, { bill: bill.id }),
  );
  return [section(entry, lookupButton(button.open, { type: 'bill', id: bill.id }))];
}

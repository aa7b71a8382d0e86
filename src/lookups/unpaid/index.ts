import { Queries } from '../../domain/query.js';
import { USAGE } from '../../slack/parser/entry.js';
import { caseEntry } from '../../slack/views/cases.js';
import { asking } from '../define.js';
import { listLookup } from '../shared/list.js';
import { billColumns, tableOf } from '../shared/tables.js';
import { load } from './load.js';
import { notes, sumLabel } from './view.js';
import { words } from './words.js';

export const unpaid = listLookup({
  query: Queries.unpaid,
  command: {
    name: 'unpaid',
    aliases: ['미납', '연체', 'overdue'],
    synonyms:
      "미결제 미수 미수금 체납 미납금 미납액 outstanding arrears owe owed owes owing debt debts debtors 밀린 밀렸 안된 안됨 안됐 안낸 안한 못낸 못한 not hasn't haven't didn't",
    usage: USAGE.none,
    help: { en: 'Failed bills that are still unpaid, with their owners', ko: '미납 청구와 담당자' },
    narrowsBy: ['product', 'amount', 'overdue'],
    understands: ({ command, bill }) => command === 'bills' || bill === 'paid',
    implied: ({ narrowing }, filters) => (narrowing.overdue && filters.length === 0 ? 9 : 0),
    read: ({ narrowing: { product, amount, overdue } }) => asking({ type: 'unpaid', product, amount, overdue }),
  },
  load,
  title: ({ t }) => t.support.unpaid,
  filters: ({ locale }, { unchased }) => [unchased && words[locale].unchased],
  sumLabel,
  notes,
  empty: ({ t, locale }, { query: { product, amount, overdue, unchased }, unchased: apart }) =>
    (product ?? amount ?? overdue ?? unchased)
      ? t.list.empty
      : apart.count > 0
        ? words[locale].noneChased
        : t.support.noneUnpaid,
  row: caseEntry,
  table: (ui) =>
    tableOf(ui, {
      ...billColumns(ui, ({ bill }) => bill),
      owner: ({ owner }) => owner,
      follow_up: ({ followUp }) => followUp,
    }),
  customerOf: ({ bill }) => bill.customer.id,
});

// `/subs unpaid`: lists failed bills that are still unpaid, with who is chasing each.

import { caseEntry } from '../../desk/cases/view.js';
import { words as caseWords } from '../../desk/cases/words.js';
import { listLookup } from '../shared/list.js';
import { billColumns, tableOf } from '../shared/tables.js';
import { words as listWords } from '../shared/words.js';
import { command } from './command.js';
import { load, UnpaidQuery } from './load.js';
import { daysOverdue, menus, notes, ownerFilter, phoneOf, sumLabel } from './view.js';
import { words } from './words.js';

export const unpaid = listLookup({
  query: UnpaidQuery,
  command,
  load,
  menus,
  title: ({ locale }) => caseWords[locale].title,
  filters: (ui, { unchased, owner }) => [unchased && words[ui.locale].unchased, ownerFilter(ui, owner)],
  sumLabel,
  notes,
  empty: ({ locale }, { query: { product, amount, overdue, unchased, owner }, unchased: notChased }) =>
    (product ?? amount ?? overdue ?? unchased ?? owner)
      ? listWords[locale].empty
      : notChased.count > 0
        ? words[locale].noneChased
        : words[locale].noneUnpaid,
  row: (ui, unpaidCase, rights) => caseEntry(ui, unpaidCase, rights),
  table: (ui) =>
    tableOf(ui, {
      ...billColumns(ui, ({ bill }) => bill),
      owner: ({ owner }) => owner,
      follow_up: ({ followUp }) => followUp,
      owner_name: ({ ownerNames }) => ownerNames,
      phone: ({ bill }) => phoneOf(ui, bill.customer),
      days_overdue: ({ bill }) => daysOverdue(ui, bill.dueAt),
      cause: ({ bill }) => bill.cause,
      note: ({ note }) => note?.text,
    }),
  customerOf: ({ bill }) => bill.customer.id,
});

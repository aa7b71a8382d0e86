// `/subs debtors`: the call list. It has the bills of `/subs unpaid`, in one row for each customer.

import { words as caseWords } from '../../desk/cases/words.js';
import { Queries } from '../../domain/query.js';
import { listLookup } from '../shared/list.js';
import { words as listWords } from '../shared/words.js';
import { ownerFilter } from '../unpaid/view.js';
import { words as unpaidWords } from '../unpaid/words.js';
import { command } from './command.js';
import { load } from './load.js';
import { menus, notes, row, table } from './view.js';
import { words } from './words.js';

export const debtors = listLookup({
  query: Queries.debtors,
  command,
  load,
  menus,
  title: ({ locale }) => caseWords[locale].debtors,
  filters: (ui, { owner }) => [ownerFilter(ui, owner)],
  sumLabel: ({ locale }, { billCount }) => words[locale].bills(billCount),
  count: ({ locale }, total) => words[locale].customers(total),
  notes,
  empty: ({ locale }, { query: { product, amount, overdue, owner } }) =>
    (product ?? amount ?? overdue ?? owner) ? listWords[locale].empty : unpaidWords[locale].noneChased,
  row,
  table,
  customerOf: ({ customer }) => customer.id,
});

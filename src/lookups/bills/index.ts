// `/subs bills`: the list of bills. Copy this folder to add a list lookup: `command.ts`
// turns typed words into a query, `load.ts` reads the rows, `view.ts` renders them, and `words.ts` has the text.

import { Queries } from '../../domain/query.js';
import { listLookup } from '../shared/list.js';
import { billColumns, tableOf } from '../shared/tables.js';
import { command } from './command.js';
import { load } from './load.js';
import { filters, menus, notes, row, sumLabel } from './view.js';

export const bills = listLookup({
  query: Queries.bills,
  command,
  load,
  menus,
  title: ({ t }) => t.list.bills,
  filters,
  notes,
  sumLabel,
  row,
  table: (ui) =>
    tableOf(
      ui,
      billColumns(ui, (bill) => bill),
    ),
  customerOf: ({ customer }) => customer.id,
});

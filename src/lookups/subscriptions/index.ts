// `/subs list`: lists subscriptions.

import { Queries } from '../../domain/query.js';
import { listLookup } from '../shared/list.js';
import { command } from './command.js';
import { load } from './load.js';
import { filters, menus, notes, row, table } from './view.js';

export const subscriptions = listLookup({
  query: Queries.subscriptions,
  command,
  load,
  menus,
  title: ({ t }) => t.list.subscriptions,
  filters,
  notes,
  row,
  table,
  customerOf: ({ customer }) => customer.id,
});

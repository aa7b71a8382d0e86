import type { QueryOf } from '../../domain/query.js';
import { RequestKind, RequestStatus } from '../../domain/request.js';
import { requestStatusOf, type Ui } from '../../ui/format.js';
import { type MenuOption, menu, periodMenu, productMenu } from './menus.js';
import { words } from './words.js';

type Query = QueryOf<'requests'>;

/**
 * The filter menus of the requests list. The queue shows them too, and choosing an option there opens the requests
 * list.
 */
export function requestMenus(ui: Ui, query: Query, products: string[]) {
  const { anyStatus, anyKind, asTyped } = words[ui.locale].menu;
  const statuses = RequestStatus.options.flatMap((status): MenuOption<Query>[] =>
    status === 'unknown' ? [] : [[requestStatusOf(ui, { status }), { status }]],
  );
  const kinds = RequestKind.options.flatMap((kind): MenuOption<Query>[] =>
    kind === 'unknown' ? [] : [[ui.t.kind[kind], { kind }]],
  );
  return [
    menu(query, [[anyStatus, {}], ...statuses], asTyped),
    menu(query, [[anyKind, {}], ...kinds], asTyped),
    periodMenu(ui, query),
    productMenu(ui, query, products),
  ];
}

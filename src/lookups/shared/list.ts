// Defines list lookups. A list supplies its loader, rows and CSV columns; `listLookup` adds the heading, total, paging,
// freshness notes and export. See `lookups/bills` for an example.

import type { StaticSelect } from '@slack/types';
import type { Desk } from '../../desk/core/context.js';
import type { Rights } from '../../desk/core/rights.js';
import { exportRows } from '../../desk/records/export.js';
import type { Table } from '../../desk/records/table-file.js';
import * as customers from '../../desk/shop/sql/customers.js';
import * as products from '../../desk/shop/sql/products.js';
import type { AnyQuery } from '../../domain/query.js';
import { actions, type Block, type Maybe } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { join, type Text } from '../../ui/markup.js';
import { answerOf, type Declaration, defineLookup, type ListFile, type Lookup, Redirect } from '../define.js';
import { caveatsOf, headingParts, isExact, type List, type ListQuery, listView } from './list-view.js';

/**
 * What a list's `load` returns: the requested page, any extra data (`More`), and `all`, which streams every matching
 * row in batches for the CSV.
 */
export type LoadedList<Query, Row, More = object> = List<Query, Row> & More & { all(): AsyncIterable<Row[]> };

interface ListSpec<Query extends AnyQuery, Row, More> extends Declaration<Query> {
  /** Loads the page that the query asks for, or returns a `Redirect` to another answer, such as "not found". */
  load(desk: Desk, query: Query): Promise<LoadedList<Query, Row, More> | Redirect>;
  title(ui: Ui): string;
  /**
   * Describes the list's own filters for its heading. The customer, product, amount, overdue and period filters are
   * added automatically.
   */
  filters?(ui: Ui, query: Query): Maybe<Text>[];
  /** The drop-down menus that change the list's filters. `products` holds the names of all the shop's products. */
  menus?(ui: Ui, query: Query, products: string[]): Maybe<StaticSelect>[];
  /** Renders one row of the list. It can leave out what `query` has already put in the heading. */
  row(ui: Ui, row: Row, rights: Rights, query: Query): Maybe<Block>[];
  /** The text for an empty list, in place of "Nothing matches". */
  empty?(ui: Ui, list: List<Query, Row> & More): string;
  /** A label for the list's total amount, for when the title does not make clear what is summed. */
  sumLabel?(ui: Ui, list: List<Query, Row> & More): string | undefined;
  /** Words the list's count, for when "3 in all" would not say what is counted. */
  count?(ui: Ui, total: number): string;
  /** Extra blocks to show between the heading and the rows. They are repeated in the reply to a CSV export. */
  notes?(ui: Ui, list: List<Query, Row> & More): Maybe<Block>[];
  /** The columns of the list's CSV file. */
  table(ui: Ui): Table<Row>;
  /**
   * The id of the customer whose data a row shows. It is written to the access log for every row displayed or exported.
   */
  customerOf(row: Row): string | undefined;
  /** Set to true to leave out the Share button, so that the list cannot be posted to a channel. */
  private?: boolean;
}

/** Defines a lookup that shows a list, with a total, paging, freshness notes and a CSV export. */
export function listLookup<Query extends ListQuery, Row, More extends object = object>(
  spec: ListSpec<Query, Row, More>,
): Lookup {
  type Shown = List<Query, Row> & More & { products: string[] };
  const headingOf = (ui: Ui, { query, owner }: Pick<List<Query, Row>, 'query' | 'owner'>) =>
    headingParts(ui, spec.title(ui), spec.filters?.(ui, query) ?? [], query, owner);
  const screen = {
    view: (ui: Ui, list: Shown, rights: Rights) =>
      listView(ui, list, {
        heading: headingOf(ui, list),
        notes: [actions(...(spec.menus?.(ui, list.query, list.products) ?? [])), ...(spec.notes?.(ui, list) ?? [])],
        entry: (row) => spec.row(ui, row, rights, list.query),
        empty: spec.empty?.(ui, list),
        sumLabel: spec.sumLabel?.(ui, list),
        exactCount: spec.count?.(ui, list.page.total),
      }),
    customers: ({ owner, page }: Shown) => [owner?.id, ...page.rows.map(spec.customerOf)],
    isHit: ({ page }: Shown) => page.total > 0,
    private: spec.private,
  };

  const lookup = defineLookup(spec, async (desk, query) => {
    const loaded = await spec.load(desk, query);
    if (loaded instanceof Redirect) return loaded;
    const shownIds = loaded.page.rows.flatMap((row) => spec.customerOf(row) ?? []);
    const hasErased = !loaded.owner && (await customers.erasedAmong(desk.db, shownIds)).size > 0;
    const names = spec.menus ? (await products.all(desk.db)).map(({ name }) => name) : [];
    // `all` is removed because sharing a list deep-clones its data to mask it, and a function cannot be cloned.
    const list: Shown = { ...loaded, all: undefined, hasErased, products: names };
    const file = (ui: Ui): ListFile => ({
      heading: join(headingOf(ui, list)),
      caveats: [...caveatsOf(ui, list), ...(spec.notes?.(ui, list) ?? [])],
      isExact: isExact(list),
      period: list.query.period,
      write: (db, what, options, target) =>
        exportRows(db, what, { ...spec.table(ui), customerOf: spec.customerOf }, loaded.all(), options, target),
    });
    return { ...answerOf(query.type, screen, list), file: list.page.total > 0 ? file : undefined };
  });
  return { ...lookup, heading: (ui, query) => join(headingOf(ui, { query: spec.query.parse(query) })) };
}

/** Maps an async stream of row batches, one batch at a time. */
export async function* mapBatches<From, To>(
  batches: AsyncIterable<From[]>,
  change: (rows: From[]) => Promise<To[]> | To[],
) {
  for await (const rows of batches) yield await change(rows);
}

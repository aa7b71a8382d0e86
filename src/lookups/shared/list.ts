import type { StaticSelect } from '@slack/types';
import type { Desk } from '../../desk/context.js';
import { exportRows } from '../../desk/records/export.js';
import type { Table } from '../../desk/records/table-file.js';
import type { AnyQuery } from '../../domain/query.js';
import type { Rights } from '../../slack/views/subscriptions.js';
import * as customers from '../../store/shop/customers.js';
import * as products from '../../store/shop/products.js';
import type { Block, Maybe } from '../../ui/blocks.js';
import { actions } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { join, type Text } from '../../ui/markup.js';
import { answerOf, type Declaration, declared, type ListFile, type Lookup, Redirect } from '../define.js';
import { caveatsOf, isExact, type List, type ListQuery, listView, understood } from './list-view.js';

/** A list's first page, and the way to all of its rows. */
export type Loading<Query, Row, More = object> = List<Query, Row> & More & { all(): AsyncIterable<Row[]> };

interface ListSpec<Query extends AnyQuery, Row, More> extends Declaration<Query> {
  load(desk: Desk, query: Query): Promise<Loading<Query, Row, More> | Redirect>;
  title(ui: Ui): string;
  /** Its own filters in words. Those that several lists share are added. */
  filters?(ui: Ui, query: Query): Maybe<Text>[];
  /** The menus that change its filters. `products` are the names of all of the shop's. */
  menus?(ui: Ui, query: Query, products: string[]): Maybe<StaticSelect>[];
  row(ui: Ui, row: Row, rights: Rights): Maybe<Block>[];
  /** In place of "Nothing matches". */
  empty?(ui: Ui, list: List<Query, Row> & More): string;
  /** What its sum is, where the title does not say. */
  sumLabel?(ui: Ui, list: List<Query, Row> & More): string | undefined;
  /** Shown between the heading and the rows. */
  notes?(ui: Ui, list: List<Query, Row> & More): Maybe<Block>[];
  /** The CSV's columns. */
  table(ui: Ui): Table<Row>;
  /** Whose data a row shows, on the screen and in the file. Each is written to the access log. */
  customerOf(row: Row): string | undefined;
  private?: boolean;
}

/** A lookup that shows a list: with its total, paging, freshness and a CSV. */
export function listLookup<Query extends ListQuery, Row, More extends object = object>(
  spec: ListSpec<Query, Row, More>,
): Lookup {
  type Shown = List<Query, Row> & More & { products: string[] };
  const headingOf = (ui: Ui, { query, owner }: Shown) =>
    understood(ui, spec.title(ui), spec.filters?.(ui, query) ?? [], query, owner);
  const screen = {
    view: (ui: Ui, list: Shown, rights: Rights) =>
      listView(ui, list, {
        heading: headingOf(ui, list),
        notes: [actions(...(spec.menus?.(ui, list.query, list.products) ?? [])), ...(spec.notes?.(ui, list) ?? [])],
        entry: (row) => spec.row(ui, row, rights),
        empty: spec.empty?.(ui, list),
        sumLabel: spec.sumLabel?.(ui, list),
      }),
    customers: ({ owner, page }: Shown) => [owner?.id, ...page.rows.map(spec.customerOf)],
    isHit: ({ page }: Shown) => page.total > 0,
    private: spec.private,
  };

  return declared(
    { ...spec, command: spec.command && { ...spec.command, hasFile: true } },
    async (desk, query, type) => {
      const loaded = await spec.load(desk, query);
      if (loaded instanceof Redirect) return loaded;
      // A shared copy is drawn from a clone of the data, and a function cannot be cloned.
      const shownIds = loaded.page.rows.flatMap((row) => spec.customerOf(row) ?? []);
      const hasErased = !loaded.owner && (await customers.erasedAmong(desk.db, shownIds)).size > 0;
      const names = spec.menus ? (await products.all(desk.db)).map(({ name }) => name) : [];
      const list: Shown = { ...loaded, all: undefined, hasErased, products: names };
      const file = (ui: Ui): ListFile => ({
        heading: join(headingOf(ui, list)),
        caveats: [...caveatsOf(ui, list), ...(spec.notes?.(ui, list) ?? [])],
        isExact: isExact(list),
        period: list.query.period,
        write: (db, what, order, target) =>
          exportRows(db, what, { ...spec.table(ui), customerOf: spec.customerOf }, loaded.all(), order, target),
      });
      const summary = { heading: (ui: Ui) => join(headingOf(ui, list)), customerId: list.owner?.id };
      return { ...answerOf(type, screen, list), list: summary, file: list.page.total > 0 ? file : undefined };
    },
  );
}

/** Applies `change` to each batch of a stream. */
export async function* mapped<From, To>(
  batches: AsyncIterable<From[]>,
  change: (rows: From[]) => Promise<To[]> | To[],
) {
  for await (const rows of batches) yield await change(rows);
}

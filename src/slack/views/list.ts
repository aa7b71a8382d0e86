import type { Known } from '../../desk/lookups/customers.js';
import { PAGE_SIZE, type Page, type Query } from '../../domain/query.js';
import {
  actions,
  type Block,
  button,
  context,
  type Drawing,
  drawing,
  type Maybe,
  present,
  section,
} from '../../ui/blocks.js';
import {
  nameOf,
  oneLine,
  periodText,
  requestStatusOf,
  subscriptionStatusOf,
  type Ui,
  wordFor,
} from '../../ui/format.js';
import { bold, join, mention, type Text } from '../../ui/markup.js';
import { countOf } from './health.js';

function filtersOf(ui: Ui, query: Query): Maybe<Text>[] {
  const { t } = ui;
  switch (query.type) {
    case 'requests':
      return [
        query.kind && t.kind[query.kind],
        query.status && requestStatusOf(ui, { status: query.status }),
        query.words && `“${oneLine(query.words)}”`,
      ];
    case 'subscriptions':
      return [
        query.status && subscriptionStatusOf(ui, { status: query.status }),
        query.orderId && `${t.label.order} ${query.orderId}`,
      ];
    case 'bills':
      return [
        query.statuses.map((status) => wordFor(t.billStatus, status)).join(' / '),
        query.subscriptionId && `${t.idOf.subscription} ${query.subscriptionId}`,
        query.invoiceId && `${t.label.invoice} ${query.invoiceId}`,
      ];
    case 'audit':
      return [query.actor && (ui.shared ? query.actor : mention(query.actor)), query.subjectId];
    default:
      return ['words' in query && `“${oneLine(query.words)}”`];
  }
}

/** How a line was understood: the list, its filters, whom it is about, and when. */
export function understood(ui: Ui, title: string, query: Query, owner?: Known): Text[] {
  const who = owner ? nameOf(ui, owner) : 'who' in query && query.who && `“${oneLine(query.who)}”`;
  return present([
    bold(title),
    ...filtersOf(ui, query),
    who,
    'period' in query && query.period && periodText(ui, query.period),
  ]);
}

export interface ListParts<Row> {
  heading: Text[];
  query: Query;
  page: Page<Row>;
  entry(row: Row): Maybe<Block>[];
  /** In place of "Nothing matches". */
  empty?: string;
  /** Something outside this list says that it may be short. */
  inDoubt?: boolean;
}

/** "Nothing" is said only of a list that was read whole. */
export function listView<Row>(
  ui: Ui,
  { heading, query, page, entry, empty, inDoubt: doubted }: ListParts<Row>,
): Drawing {
  const { list: words, button: labels, support } = ui.t;
  const caveats = present([
    page.partial && words.partial,
    page.filterIgnored && words.filterIgnored,
    page.undated && support.undated,
    page.unreadableRows ? words.unreadableRows(page.unreadableRows) : '',
  ]);
  const isFloor = doubted || page.more || page.partial || page.undated || Boolean(page.unreadableRows);
  const pages = Math.ceil(page.total / PAGE_SIZE);
  const total = !isFloor ? words.total(page.total) : page.total > 0 && countOf(ui, page.total, true);
  const turn = (name: 'previous' | 'next', to: number) =>
    button(labels[name], `lookup_${name}`, JSON.stringify({ ...query, page: to }));
  const top = join([
    ...heading,
    total,
    pages > 1 && (page.more ? support.page(page.page) : words.page(page.page, pages)),
  ]);
  return drawing(top, [
    section(top),
    ...caveats.map((caveat) => context(`⚠️ ${caveat}`)),
    ...page.rows.flatMap(entry),
    page.rows.length === 0 && !isFloor && !page.filterIgnored && section(empty ?? words.empty),
    actions(page.page > 1 && turn('previous', page.page - 1), page.page < pages && turn('next', page.page + 1)),
  ]);
}

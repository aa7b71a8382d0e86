import type { Unrecorded } from '../../desk/shop/first-run.js';
import type { CopyFreshness } from '../../desk/shop/freshness.js';
import { freshnessNote, hedgedCount, hedgedSum, stateOfFigure, unrecordedNote } from '../../desk/shop/hedging.js';
import type { KeywordMatches } from '../../desk/shop/refresh.js';
import type { Sum } from '../../domain/bill.js';
import type { Period } from '../../domain/dates.js';
import { type AnyQuery, PAGE_SIZE, type Page, type Range } from '../../domain/query.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import {
  actions,
  type Block,
  button,
  context,
  type Maybe,
  present,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { nameOf, oneLine, periodText, type Ui, won } from '../../ui/format.js';
import { bold, join, type Text } from '../../ui/markup.js';
import { words } from './words.js';

/** The filters that several lists share. */
export interface ListQuery extends AnyQuery {
  page?: number;
  who?: string;
  userId?: string;
  period?: Period;
  product?: string;
  amount?: Range;
  overdue?: Range;
}

export interface List<Query, Row> {
  query: Query;
  page: Page<Row>;
  /** The customer that the list is filtered by. */
  owner?: KnownCustomer;
  /** The total in won of every matching row, on all pages. */
  sum?: Sum;
  /** How up to date the local copy is. Unset for a list of the desk's own records, such as the audit log. */
  freshness?: CopyFreshness;
  /** Set on a list of the desk's own records whose period begins before the desk first ran. */
  unrecorded?: Unrecorded;
  /** How many more rows might match, but lack the field that the list is filtered on. */
  undecided?: number;
  /** True if some customers on this page have had their personal details erased. */
  hasErased?: boolean;
  /** Why the list may be missing rows. `elsewhere`: the list explains that in a note of its own. */
  doubt?: KeywordMatches['doubt'] | 'elsewhere';
}

type Doubts = Pick<List<unknown, unknown>, 'freshness' | 'undecided' | 'doubt' | 'unrecorded'>;

export const stateOf = ({ freshness, undecided, doubt }: Doubts) =>
  stateOfFigure(freshness, Boolean(doubt || undecided));
export const isExact = (list: Doubts) => stateOf(list) === 'exact';

function rangeText({ locale }: Ui, { min, max }: Range, show: (value: number) => string): string {
  const { from, upTo } = words[locale];
  if (min === undefined) return upTo(show(max ?? 0));
  return max === undefined ? from(show(min)) : [...new Set([min, max])].map(show).join(' – ');
}

/**
 * The parts of a list's heading: its title, filters, customer and period. They show how the typed command was
 * understood.
 */
export function headingParts(
  ui: Ui,
  title: string,
  filters: Maybe<Text>[],
  query: ListQuery,
  owner?: KnownCustomer,
): Text[] {
  const { who, product, amount, overdue, period } = query;
  const listWords = words[ui.locale];
  return present([
    bold(title),
    ...filters,
    product && oneLine(product),
    amount && rangeText(ui, amount, (value) => won(ui, value)),
    overdue && listWords.overdue(rangeText(ui, overdue, listWords.days)),
    owner ? nameOf(ui, owner) : who && `“${oneLine(who)}”`,
    period && periodText(ui, period),
  ]);
}

/** The notes that say how fresh a list is, and every reason why it may be missing rows. */
export function caveatsOf(ui: Ui, { freshness, undecided, doubt, unrecorded }: Doubts): Maybe<Block>[] {
  const text = words[ui.locale];
  const { list } = ui.t;
  const warnings = present([
    doubt === 'partial' && list.partial,
    doubt === 'unchecked' && text.filterIgnored,
    // During the first load, a missing field may simply not have been read yet, so no warning is shown.
    undecided && freshness?.state !== 'loading' ? text.undecided(undecided) : '',
    freshness?.unreadable ? text.unreadableRows(freshness.unreadable) : '',
  ]);
  return [
    freshness && freshnessNote(ui, freshness),
    unrecordedNote(ui, unrecorded),
    ...warnings.map((warning) => context(`⚠️ ${warning}`)),
  ];
}

/** The Previous and Next buttons. Each runs the same query again with another page number. */
export function pageButtons({ locale }: Ui, query: AnyQuery, page: number, pages: number): Maybe<Block> {
  const turn = (name: 'previous' | 'next', to: number) =>
    button(words[locale][name], `lookup_${name}`, JSON.stringify({ ...query, page: to }));
  return actions(page > 1 && turn('previous', page - 1), page < pages && turn('next', page + 1));
}

interface ListParts<Row> {
  heading: Text[];
  notes?: Maybe<Block>[];
  entry(row: Row): Maybe<Block>[];
  empty?: string;
  sumLabel?: string;
  exactCount?: string;
}

/**
 * Renders one page of a list. If the list may be missing rows, its totals are marked as approximate and "Nothing
 * matches" is not shown.
 */
export function listView<Row>(
  ui: Ui,
  list: List<AnyQuery, Row>,
  { heading, notes = [], entry, empty, sumLabel, exactCount }: ListParts<Row>,
): RenderedMessage {
  const text = words[ui.locale];
  const { query, page, sum } = list;
  const state = stateOf(list);
  const isComplete = state === 'exact' && !list.unrecorded?.isWholePeriod;
  const pages = Math.ceil(page.total / PAGE_SIZE);
  const count = isComplete
    ? (exactCount ?? text.total(page.total))
    : page.total > 0 && hedgedCount(ui, { count: page.total, state });
  const amount = sum && page.total > 0 && hedgedSum(ui, { ...sum, count: page.total, state });
  const figures = amount && sumLabel ? [`${sumLabel} ${amount}`, count] : [count, amount];
  const top = join([...heading, ...figures, pages > 1 && text.page(page.page, pages)]);
  return renderMessage(top, [
    section(top),
    ...caveatsOf(ui, list),
    ...notes,
    ...page.rows.flatMap(entry),
    list.hasErased && context(words[ui.locale].erased),
    page.total === 0 && isComplete && section(empty ?? text.empty),
    pageButtons(ui, query, page.page, pages),
  ]);
}

import { rowsIn } from '../../bootpay/paging.js';
import type { SearchParams } from '../../bootpay/transport.js';
import { unwrapped } from '../../bootpay/wire.js';
import { groupBy } from '../../domain/group-by.js';
import { compared, numberIn, type RawRecord, rowOf, shapeOf, tally, timeIn } from './facts.js';
import type { SurveyReply } from './reader.js';
import { safeCode, safeName } from './vocabulary.js';

/** A Bootpay list endpoint to survey, and the sort orders and filters to test on it. */
export interface SurveyedList {
  read(query: SearchParams): Promise<SurveyReply>;
  idOf(row: RawRecord): string | undefined;
  /** The timestamp fields that the list may be sorted by. */
  times: string[];
  /** The query filters to test. Each has the same name as the row field that it filters on. */
  filters: string[];
  statuses: number[];
  hasKeyword?: boolean;
}

export type ListFacts = Record<'paging' | 'order' | 'counters' | 'filters' | 'statuses', string[]>;

const PAGE_LIMIT = 100;
const LARGE_PAGE_LIMIT = 500;
const NO_MATCH = 'subsdesk-matches-nothing';

async function pageOf(list: SurveyedList, query: SearchParams = {}) {
  const { body, refusal } = await list.read({ page: 1, limit: PAGE_LIMIT, ...query });
  const envelope = rowOf(unwrapped(body));
  const rows = rowsIn(body).map(rowOf);
  return { rows, envelope, refusal, size: numberIn(envelope.count) ?? numberIn(envelope.total) };
}
type Page = Awaited<ReturnType<typeof pageOf>>;

/** Names the list's counters, such as `sum_pause`, whose value equals `count`. A match hints at what a code means. */
export function countersEqualTo(count: number | undefined, envelope: RawRecord, prefix: string): string {
  const names = Object.keys(envelope).filter((name) => name.startsWith(prefix) && numberIn(envelope[name]) === count);
  return count && names.length > 0 ? `, as many as ${names.map(safeName).join(' or ')}` : '';
}

function orderOf(values: (number | string | undefined)[], [rising, falling]: [string, string]): string | undefined {
  const known = values.filter((value) => value !== undefined);
  if (known.length === 0) return undefined;
  const steps = known.slice(1).map((value, index) => [known[index] ?? value, value] as const);
  const [rises, falls] = [steps.some(([a, b]) => a < b), steps.some(([a, b]) => a > b)];
  return rises && falls ? 'unsorted' : rises ? rising : falls ? falling : 'no two differ';
}

function surveyOrder(list: SurveyedList, rows: RawRecord[]): string[] {
  const orders = [
    ...list.times.map((field) => [
      field,
      orderOf(
        rows.map((row) => timeIn(row[field])),
        ['oldest first', 'newest first'],
      ),
    ]),
    ['id', orderOf(rows.map(list.idOf), ['ascending', 'descending'])],
  ];
  return orders.flatMap(([field, order]) => (order ? `by ${field}: ${order} (${rows.length} rows)` : []));
}

async function surveyPaging(list: SurveyedList, first: Page): Promise<string[]> {
  const granted = (asked: number, { rows, size, refusal }: Page) =>
    `asked for ${asked}, ${refusal ?? `got ${rows.length}${size === undefined ? '' : size > rows.length ? ', and there are more' : ', which is all'}`}`;
  const facts = [granted(PAGE_LIMIT, first)];
  if (first.rows.length >= PAGE_LIMIT)
    facts.push(granted(LARGE_PAGE_LIMIT, await pageOf(list, { limit: LARGE_PAGE_LIMIT })));
  const [head, next] = first.rows;
  if (!head || !next) return facts;
  // With one row to a page, even a small shop has a second page.
  const { rows, refusal } = await pageOf(list, { page: 2, limit: 1 });
  const verdict = !rows[0]
    ? 'is empty'
    : list.idOf(rows[0]) === list.idOf(head)
      ? 'repeats page 1'
      : 'differs from page 1';
  return [...facts, `page 2 ${refusal ?? `${verdict}; asked for 1, got ${rows.length}`}`];
}

/** Tests whether Bootpay applies a filter, using a value that some row has and at least one first-page row does not. */
async function surveyFilter(list: SurveyedList, field: string, first: Page, all: RawRecord[]): Promise<string> {
  const value = all
    .map((row) => row[field])
    .filter((one) => typeof one === 'string' || typeof one === 'number')
    .find((one) => first.rows.some((row) => row[field] !== one));
  if (value === undefined) return `${field}: no rows to tell it by`;
  const { rows, refusal } = await pageOf(list, { [field]: value });
  const verdict =
    rows.length === 0 ? 'lost the matching row' : rows.every((row) => row[field] === value) ? 'honoured' : 'ignored';
  return `${field}: ${refusal ?? verdict}`;
}

/**
 * Reads a list's first and last pages and tries each filter. Returns every row seen, and facts that are safe to print.
 */
export async function surveyList(
  list: SurveyedList,
): Promise<{ rows: RawRecord[]; envelope: RawRecord; facts: ListFacts }> {
  const first = await pageOf(list);
  const facts: ListFacts = {
    paging: await surveyPaging(list, first),
    order: [],
    counters: [],
    filters: [],
    statuses: [],
  };
  const { rows, envelope, size = 0 } = first;
  if (rows.length === 0) return { rows, envelope, facts };
  facts.order = surveyOrder(list, rows);
  const last = size > rows.length ? await pageOf(list, { page: Math.ceil(size / rows.length) }) : undefined;

  const answered = await surveyStatuses(list, first, facts);
  const all = [...rows, ...(last?.rows ?? []), ...answered.flatMap((page) => page.rows)];
  for (const field of list.filters) facts.filters.push(await surveyFilter(list, field, first, all));
  if (list.hasKeyword) {
    const found = await pageOf(list, { keyword: NO_MATCH });
    facts.filters.push(`keyword: ${found.refusal ?? (found.rows.length === 0 ? 'honoured' : 'ignored')}`);
  }

  facts.counters = describeCounters(first, answered);
  const distinct = [...groupBy(all, (row) => list.idOf(row) ?? '').values()].flatMap((same) => same.slice(0, 1));
  return { rows: distinct, envelope, facts };
}

/** Reads a list under each status filter, and adds the results to `facts`. Returns the pages that Bootpay answered. */
async function surveyStatuses(list: SurveyedList, first: Page, facts: ListFacts): Promise<Page[]> {
  const { rows, envelope } = first;
  const byStatus = new Map<number, Page>();
  for (const status of list.statuses) byStatus.set(status, await pageOf(list, { status }));
  const answered = [...byStatus.values()].filter((page) => !page.refusal);
  const ignoresStatus = answered.every((page) => page.rows.length === rows.length && page.size === first.size);
  if (answered.length > 1) facts.filters.push(`status: ${ignoresStatus ? 'ignored' : 'honoured'}`);
  facts.statuses = [...byStatus].flatMap(([status, page]) => {
    if (page.refusal) return `status=${status} ${page.refusal}`;
    if (ignoresStatus || page.rows.length === 0) return [];
    const codes = tally(page.rows, (row) => safeCode(row.status)).join(', ');
    return `status=${status} returns ${codes}${countersEqualTo(page.size, envelope, 'sum_')}`;
  });
  return answered;
}

/** Describes how a list's `count` and `total` relate to its rows, with and without a status filter. */
function describeCounters(first: Page, byStatus: Page[]): string[] {
  const { envelope } = first;
  const counters = ({ envelope: { count, total }, rows: { length } }: Page) =>
    `count ${compared(numberIn(count), length)} rows, count ${compared(numberIn(count), numberIn(total))} total`;
  return [
    `unfiltered: ${counters(first)}`,
    ...tally(byStatus, (page) => `by status: ${counters(page)}`),
    ...shapeOf('envelope', [
      { ...envelope, ...('list' in envelope && { list: [] }), ...('items' in envelope && { items: [] }) },
    ]),
  ];
}

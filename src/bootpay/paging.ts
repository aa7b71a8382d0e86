import { z } from 'zod';
import { BootpayError, failureOf, mayBeAboutOnePage } from '../domain/failure.js';
import { number, tolerant } from './fields.js';
import { unwrapped } from './wire.js';

const PAGE_LIMIT = 100;
/** Bootpay's default page size. A page with fewer rows than this cannot have been truncated by a page limit. */
const SMALLEST_PAGE = 20;
/** A Bootpay list of at most this many pages is read in full, instead of only its newest pages. */
export const FEW_PAGES = 3;

const Envelope = z.object({
  list: tolerant(z.array(z.unknown())),
  items: tolerant(z.array(z.unknown())),
  count: number,
  total: number,
  // The subscription list also counts its rows by status. Its two other counters may overlap with these.
  sum_pending: number,
  sum_active: number,
  sum_trial: number,
  sum_pause: number,
  sum_hold_on: number,
  sum_terminated: number,
  sum_auto_end: number,
});

export interface Listing<Row> {
  rows: Row[];
  unreadable: number;
  /** How many rows have an unrecognised status, so that it is unknown whether they match the status filter. */
  unknownStatusRows?: number;
  /** The total number of rows in Bootpay's list. Unset if Bootpay's counters are missing or ambiguous. */
  size?: number;
  /** True if the list's counters by status add up to more than `size`. That means nothing under a filter. */
  hidesRows?: boolean;
  /** True if Bootpay returned a row that the filter should have excluded. */
  filterIgnored?: boolean;
  /** True if fewer rows were read than Bootpay counts, as when rows shift between pages during the read. */
  missesRows?: boolean;
  /** False when reading stopped before the end of the list, or left out a page that failed. */
  complete: boolean;
}

export interface Extent {
  maxPages?: number;
  /** Reads only this page. */
  onlyPage?: number;
  /** If Bootpay turns out to ignore the filter, reading stops early when the list has more pages than this. */
  maxUnfilteredPages?: number;
}

/**
 * Reads a Bootpay list page by page, without duplicates. The rows received decide when to stop, because the server may
 * cap `limit`, ignore `page` or shift rows between calls. A later page that fails is left out, so that it does not hide
 * the others.
 */
export async function readPages<Row extends { id: string }>(
  readPage: (paging: { page: number; limit: number }) => Promise<unknown>,
  toRow: (raw: unknown) => Row | undefined,
  { maxPages = 10_000, onlyPage, maxUnfilteredPages = maxPages }: Extent = {},
  violatesFilter: (row: Row) => boolean = () => false,
): Promise<Listing<Row>> {
  const rows = new Map<string, Row>();
  const unreadable = new Set<string>();
  const firstPage = onlyPage ?? 1;
  let [lastPage, failedPages] = [1, 0];
  let filterIgnored: true | undefined;
  let counters: Pick<Listing<Row>, 'size' | 'hidesRows'> = {};
  const listing = (complete: boolean): Listing<Row> => ({
    rows: [...rows.values()],
    unreadable: unreadable.size,
    ...counters,
    filterIgnored,
    missesRows: rows.size + unreadable.size < (counters.size ?? 0) || undefined,
    complete: complete && failedPages === 0,
  });

  for (let page = firstPage; ; page++) {
    const before = rows.size + unreadable.size;
    const envelope = await readPage({ page, limit: PAGE_LIMIT })
      .then((body) => parseEnvelope(body, page, lastPage))
      .catch((error) => {
        if (page === firstPage || !mayBeAboutOnePage(failureOf(error)) || ++failedPages > FEW_PAGES) throw error;
      });
    if (!envelope && page >= Math.min(lastPage, maxPages)) return listing(false);
    if (!envelope) continue;
    const { list, count, total, size, hidesRows } = envelope;
    counters = { size, hidesRows };
    for (const raw of list) {
      const row = toRow(raw);
      if (row) rows.set(row.id, row);
      else unreadable.add(JSON.stringify(raw));
      if (row && violatesFilter(row)) filterIgnored = true;
    }
    const seen = rows.size + unreadable.size;
    // Bootpay does not document how `count` and `total` differ, so the larger one decides when to stop.
    const expected = count === undefined && total === undefined ? undefined : Math.max(count ?? 0, total ?? 0);
    if (page === 1) lastPage = Math.ceil((size ?? 0) / (list.length || 1));
    const allSeen = expected !== undefined && seen >= expected;
    const ended = list.length === 0 || allSeen;
    const repeating = seen === before;
    const abandoned = filterIgnored && Math.max(lastPage, page) > maxUnfilteredPages;
    if (ended || repeating || abandoned || onlyPage || page >= maxPages)
      return listing(ended || (repeating && (expected === undefined || (seen < SMALLEST_PAGE && seen === count))));
  }
}

const envelopeOf = (body: unknown) => Envelope.safeParse(Array.isArray(body) ? { list: body } : unwrapped(body)).data;

/** Parses one page. Throws if the page has no rows although Bootpay's count says that it should. */
function parseEnvelope(body: unknown, page: number, lastPage: number) {
  const { list: rows, items, count, total, ...byStatus } = envelopeOf(body) ?? {};
  // Bootpay has been seen to send counters with no `list` key, which is read as a page with no rows.
  const list = rows ?? items ?? ((count ?? total) === undefined ? undefined : []);
  // If `count` equals the page length and `total` is larger, `count` may cover only this page, so the size is unknown.
  const size = count === list?.length && (total ?? 0) > (count ?? 0) ? undefined : (count ?? total);
  if (!list || (list.length === 0 && (size ?? 0) > 0 && page <= lastPage))
    throw new BootpayError({ kind: 'unreadable' });
  const counted = Object.values(byStatus).reduce((sum: number, part) => sum + (part ?? 0), 0);
  return { list, count, total, size, hidesRows: (size !== undefined && counted > size) || undefined };
}

export function rowsIn(body: unknown): unknown[] {
  return envelopeOf(body)?.list ?? envelopeOf(body)?.items ?? [];
}

import { z } from 'zod';
import { BootpayError } from '../domain/failure.js';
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
});

export interface Listing<Row> {
  rows: Row[];
  unreadable: number;
  /** How many rows have an unrecognised status, so that it is unknown whether they match the status filter. */
  unknownStatusRows?: number;
  /** The total number of rows in Bootpay's list. Unset if Bootpay's counters are missing or ambiguous. */
  size?: number;
  /** True if Bootpay returned a row that the filter should have excluded. */
  filterIgnored?: boolean;
  /** True if fewer rows were read than Bootpay counts, as when rows shift between pages during the read. */
  missesRows?: boolean;
  /** False when reading stopped before the end of the list. */
  complete: boolean;
}

export interface Extent {
  maxPages?: number;
  /** Reads only this page. The rows are not passed to `onRecords`, so the caller must store them. */
  onlyPage?: number;
  /** If Bootpay turns out to ignore the filter, reading stops early when the list has more pages than this. */
  maxUnfilteredPages?: number;
}

/**
 * Reads a Bootpay list page by page, without duplicates. The rows received decide when to stop, because the server may
 * cap `limit`, ignore `page` or shift rows between calls.
 */
export async function readPages<Row extends { id: string }>(
  readPage: (paging: { page: number; limit: number }) => Promise<unknown>,
  toRow: (raw: unknown) => Row | undefined,
  { maxPages = 10_000, onlyPage, maxUnfilteredPages = maxPages }: Extent = {},
  violatesFilter: (row: Row) => boolean = () => false,
): Promise<Listing<Row>> {
  const rows = new Map<string, Row>();
  const unreadable = new Set<string>();
  let lastPage = 1;
  let filterIgnored: true | undefined;
  for (let page = onlyPage ?? 1; ; page++) {
    const before = rows.size + unreadable.size;
    const { list, count, total } = parseEnvelope(
      await readPage({ page, limit: PAGE_LIMIT }),
      page > 1 && onlyPage ? Number.POSITIVE_INFINITY : before,
    );
    for (const raw of list) {
      const row = toRow(raw);
      if (row) rows.set(row.id, row);
      else unreadable.add(JSON.stringify(raw));
      if (row && violatesFilter(row)) filterIgnored = true;
    }
    const seen = rows.size + unreadable.size;
    // Bootpay does not document how `count` and `total` differ, so the larger one decides when to stop.
    const expected = count === undefined && total === undefined ? undefined : Math.max(count ?? 0, total ?? 0);
    // If `count` equals the page length and `total` is larger, `count` may cover only this page, so the size is
    // unknown.
    const size = count === list.length && (total ?? 0) > count ? undefined : (count ?? total);
    if (page === 1) lastPage = Math.ceil((size ?? 0) / (list.length || 1));
    const allSeen = expected !== undefined && seen >= expected;
    const ended = list.length === 0 || allSeen;
    const repeating = seen === before;
    const abandoned = filterIgnored && Math.max(lastPage, page) > maxUnfilteredPages;
    if (ended || repeating || abandoned || onlyPage || page >= maxPages) {
      const complete = ended || (repeating && (expected === undefined || (seen < SMALLEST_PAGE && seen === count)));
      return {
        rows: [...rows.values()],
        unreadable: unreadable.size,
        size,
        filterIgnored,
        missesRows: seen < (size ?? 0) || undefined,
        complete,
      };
    }
  }
}

const envelopeOf = (body: unknown) => Envelope.safeParse(Array.isArray(body) ? { list: body } : unwrapped(body)).data;

function parseEnvelope(body: unknown, seen: number) {
  const envelope = envelopeOf(body);
  // Bootpay has been seen to send counters with no `list` key. That is an empty page if no more rows are expected.
  const expectedRows = envelope?.count ?? envelope?.total;
  const list =
    envelope?.list ?? envelope?.items ?? (expectedRows !== undefined && expectedRows <= seen ? [] : undefined);
  if (!list) throw new BootpayError({ kind: 'unreadable' });
  return { list, count: envelope?.count, total: envelope?.total };
}

export function rowsIn(body: unknown): unknown[] {
  return envelopeOf(body)?.list ?? envelopeOf(body)?.items ?? [];
}

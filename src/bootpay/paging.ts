import { z } from 'zod';
import { BootpayError } from '../domain/failure.js';
import { number, tolerant } from './fields.js';
import { unwrapped } from './wire.js';

const PAGE_LIMIT = 100;
/** Bootpay's default. A page with fewer rows was not cut short. */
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
  /** Rows under an unknown status word, of which nobody can say whether the filter meant them. */
  strange?: number;
  /** How many rows the list has, where Bootpay's counters leave no doubt. */
  size?: number;
  /** A row came back that the filter should have left out. */
  filterIgnored?: boolean;
  /** Fewer rows came than the list's count, as when rows change places between two pages. */
  missesRows?: boolean;
  /** False when reading stopped before the end of the list. */
  complete: boolean;
}

export interface Extent {
  maxPages?: number;
  /** Reads this page alone, and leaves storing it to the caller. */
  onlyPage?: number;
  /** When Bootpay turns out to ignore the filter, a list of more pages than this is abandoned. */
  maxUnfilteredPages?: number;
}

/** Pages by what arrives, because the server may clamp `limit`, ignore `page` or shift rows between calls. */
export async function readPages<Row extends { id: string }>(
  readPage: (paging: { page: number; limit: number }) => Promise<unknown>,
  toRow: (raw: unknown) => Row | undefined,
  { maxPages = 10_000, onlyPage, maxUnfilteredPages = maxPages }: Extent = {},
  isStray: (row: Row) => boolean = () => false,
): Promise<Listing<Row>> {
  const rows = new Map<string, Row>();
  const unreadable = new Set<string>();
  let lastPage = 1;
  let filterIgnored: true | undefined;
  for (let page = onlyPage ?? 1; ; page++) {
    const before = rows.size + unreadable.size;
    const { list, count, total } = openEnvelope(
      await readPage({ page, limit: PAGE_LIMIT }),
      page > 1 && onlyPage ? Number.POSITIVE_INFINITY : before,
    );
    for (const raw of list) {
      const row = toRow(raw);
      if (row) rows.set(row.id, row);
      else unreadable.add(JSON.stringify(raw));
      if (row && isStray(row)) filterIgnored = true;
    }
    const seen = rows.size + unreadable.size;
    // How `count` and `total` differ is unexplained, so the larger one decides when to stop.
    const expected = count === undefined && total === undefined ? undefined : Math.max(count ?? 0, total ?? 0);
    // A `count` that equals the page's length beside a larger `total` may count the page alone.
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

function openEnvelope(body: unknown, seen: number) {
  const envelope = envelopeOf(body);
  // A live list has been seen with its counters and no `list` key. That is an empty page if they promise no more.
  const promised = envelope?.count ?? envelope?.total;
  const list = envelope?.list ?? envelope?.items ?? (promised !== undefined && promised <= seen ? [] : undefined);
  if (!list) throw new BootpayError({ kind: 'unreadable' });
  return { list, count: envelope?.count, total: envelope?.total };
}

export function rowsIn(body: unknown): unknown[] {
  return envelopeOf(body)?.list ?? envelopeOf(body)?.items ?? [];
}

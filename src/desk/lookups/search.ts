import { randomBytes } from 'node:crypto';
import { AT_ONCE, type Extent, type Listing } from '../../bootpay/paging.js';
import { type Period, spanOf } from '../../domain/dates.js';
import { orUnknown } from '../../domain/failure.js';
import { clampPage, PAGE_SIZE, type Page } from '../../domain/query.js';

/** How many pages each pass over a list may read. Slack lets a private reply be redrawn four times. */
const PASSES = [1, 25, 200, 10_000];

/** How far one lookup may read. It is asked again, further each time, for as long as it reports `progress`. */
export class Reach {
  /** Set when reading on could change the answer. */
  progress?: { read: number; of?: number };
  /** Words that were typed beside a name, and played no part in the answer. */
  ignored?: string;
  private readonly pages = new Map<string, Promise<unknown>>();

  constructor(private pass = 0) {}

  /** For a caller that has no way to show progress. */
  static whole = () => new Reach(PASSES.length - 1);

  extent = (maxPages = PASSES[this.pass]): Extent => ({ maxPages, pages: this.pages });

  /** False when there is nothing more to read. */
  widen(): boolean {
    if (!this.progress || this.pass === PASSES.length - 1) return false;
    this.pass++;
    this.progress = undefined;
    return true;
  }
}

export interface Search<Row> {
  read(extent: Extent): Promise<Listing<Row>>;
  /** Bootpay may ignore any filter, and has none for some things. */
  select(rows: Row[]): Row[] | Promise<Row[]>;
  /** Whether its count is the count of matches, given that every row so far is one. */
  isCounted?: boolean | Promise<boolean> | (() => Promise<boolean>);
  /** How many matches the screen needs. */
  wanted: number;
}

export interface Found<Row> extends Omit<Page<Row>, 'page'> {
  whole: boolean;
}

/** Reads one page, and more only while the screen is not full. A short list is finished, since that is one round trip. */
export async function search<Row>(
  reach: Reach,
  { read, select, isCounted = false, wanted }: Search<Row>,
): Promise<Found<Row>> {
  let listing = await read(reach.extent(1));
  let rows = await select(listing.rows);
  const counted =
    rows.length === listing.rows.length &&
    listing.serverTotal !== undefined &&
    !listing.complete &&
    (await (typeof isCounted === 'function' ? isCounted() : isCounted));
  const isShort = (listing.pagesLeft ?? Number.POSITIVE_INFINITY) <= AT_ONCE;
  const isEnough = () => listing.complete || listing.cutShort || (!isShort && rows.length >= wanted + Number(!counted));
  const limit = isShort ? AT_ONCE + 2 : counted ? Math.ceil(wanted / rows.length) : (reach.extent().maxPages ?? 1);
  for (let pages = 1; !isEnough() && pages < limit; ) {
    pages = Math.min(limit, pages + Math.max(AT_ONCE, pages));
    listing = await read(reach.extent(pages));
    rows = await select(listing.rows);
  }
  const { complete, cutShort, serverTotal, unreadable, strange = 0 } = listing;
  if (!isEnough()) reach.progress = { read: listing.rows.length, of: serverTotal };
  const total = counted && !complete && !cutShort && rows.length === listing.rows.length ? serverTotal : undefined;
  return {
    rows,
    total: total ?? rows.length,
    whole: complete,
    more: !complete && total === undefined,
    partial: cutShort,
    unreadableRows: unreadable + strange,
  };
}

export const wantedFor = (page = 1) => page * PAGE_SIZE;

/** Cuts out one page, and completes its rows side by side. */
export async function pageOf<Row, Described>(
  found: Found<Row>,
  wanted: number | undefined,
  describe: (row: Row) => Described | Promise<Described>,
): Promise<Page<Described>> {
  const page = clampPage(wanted, found.rows.length);
  return {
    ...found,
    page,
    rows: await Promise.all(found.rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(describe)),
  };
}

export function during(period: Period | undefined, zone: string): (...times: (number | undefined)[]) => boolean {
  const span = period && spanOf(period, zone);
  return (...times) => !span || times.some((at) => at !== undefined && at >= span.from && at < span.to);
}

/**
 * Some filters match on fields that rows do not carry, so their results cannot be checked.
 * The filter itself can: a value that matches nothing must return nothing.
 */
export async function isHonoured(search: (value: string, extent: Extent) => Promise<Listing<unknown>>) {
  const control = await orUnknown(search(randomBytes(12).toString('hex'), { maxPages: 1 }));
  // A server that rejects the nonsense value has evidently read the filter.
  return !control || control.rows.length === 0;
}

/** A page of matches may be luck. The filter works if a page of some other status shares no row with it. */
export async function filtersStatus(reach: Reach, ...reads: ((extent: Extent) => Promise<Listing<{ id: string }>>)[]) {
  const [own, other] = await Promise.all(reads.map((read) => orUnknown(read(reach.extent(1)))));
  return other !== undefined && !own?.rows.some(({ id }) => other.rows.some((row) => row.id === id));
}

import { randomBytes } from 'node:crypto';
import pLimit from 'p-limit';
import type { Extent, Listing } from '../../bootpay/paging.js';
import { orUnknown } from '../../domain/failure.js';
import { clampPage, PAGE_SIZE, type Page } from '../../domain/query.js';

/** A search reads at most this many of Bootpay's pages, and says so when there were more. */
export const SEARCH: Extent = { maxPages: 50 };

/** With no filter to check, the server's count is the total and only the pages up to the wanted one are read. */
export const extentFor = (filtered: boolean, page = 1): Extent => (filtered ? SEARCH : { enough: page * PAGE_SIZE });

export function pageOf<Row>(listing: Listing<Row>, matches: Row[], wanted: number | undefined): Page<Row> {
  const { complete, serverTotal, rows, unreadable, strange = 0 } = listing;
  const trustsServer = !complete && !listing.cutShort && matches.length === rows.length && serverTotal !== undefined;
  const page = clampPage(wanted, matches.length);
  return {
    rows: matches.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    page,
    total: trustsServer ? serverTotal : matches.length,
    partial: !complete && !trustsServer,
    unreadableRows: unreadable + strange,
  };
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

export async function describeRows<Row, Described>(page: Page<Row>, describe: (row: Row) => Promise<Described>) {
  const limit = pLimit(4);
  return { ...page, rows: await Promise.all(page.rows.map((row) => limit(() => describe(row)))) };
}

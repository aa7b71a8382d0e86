// A feed is one of Bootpay's lists, either whole or filtered by status. Its row count acts as a checksum: if the local
// copy has a different number of matching rows, a change was missed.

import type { FeedName, FeedPage } from '../../bootpay/reads.js';
import { BootpayError, lacksRoute } from '../../domain/failure.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import type { FeedState, FeedStates } from './sql/feeds.js';
import * as feeds from './sql/feeds.js';
import * as rows from './sql/rows.js';
import { storeRead } from './store-read.js';

export const SCOPES: Record<FeedName, rows.Scope> = {
  requests: { kind: 'requests' },
  subscriptions: { kind: 'subscriptions' },
  bills: { kind: 'bills' },
  customers: { kind: 'customers' },
  failed: { kind: 'bills', statuses: ['failed'] },
  retrying: { kind: 'bills', statuses: ['delayed', 'retrying'] },
  active: { kind: 'subscriptions', statuses: ['active'] },
};

/** Whether every page of a feed has been read once. A filtered feed also counts as loaded once its whole list is. */
export const isLoaded = (feeds: FeedStates, name: FeedName) =>
  Boolean(feeds[name].loaded || feeds[SCOPES[name].kind].loaded);

/**
 * Whether the Bootpay project lacks this list, so the sync need not wait for it. This requires that some other list has
 * answered, because otherwise the API keys or the URL may be wrong.
 */
export function isMissing(feeds: FeedStates, name: FeedName): boolean {
  const { checkedAt, failure } = feeds[name];
  const anyListAnswered = Object.values(feeds).some((other) => other.checkedAt !== undefined);
  return (
    anyListAnswered &&
    checkedAt === undefined &&
    failure !== undefined &&
    (lacksRoute(failure) || failure.kind === 'no_project')
  );
}

/**
 * The feeds that show failed bills: the two filtered feeds, or the list of all bills if Bootpay ignores the filters.
 */
export const failureFeeds = ({ failed, retrying }: FeedStates): FeedName[] =>
  failed.ignored || retrying.ignored ? ['bills'] : ['failed', 'retrying'];

export const failuresAreLoaded = (feeds: FeedStates) => failureFeeds(feeds).every((name) => isLoaded(feeds, name));

/** Whether the local copy is known to lack some of a feed's rows, because Bootpay does not return them. */
export const lacksRows = ({ short, skipped, differs, size }: FeedState) =>
  short === true || (skipped !== undefined && (differs === true || size === undefined));

export const lengthOf = (page: FeedPage) => page.rows.length + page.unreadable;

/** Reads one page of a feed. A page that is empty although the feed's count reaches it is a failed read. */
export async function readPage({ bootpay }: Desk, name: FeedName, number: number, { pageSize }: FeedState) {
  const page = await bootpay.page(name, number);
  const isInsideCount = pageSize !== undefined && (page.size ?? 0) > (number - 1) * pageSize;
  if (lengthOf(page) === 0 && isInsideCount) throw new BootpayError({ kind: 'unreadable' });
  return page;
}

/** A feed's state with these pages as its skipped ones, less any that lie past the end of the list. */
export function withSkipped(state: FeedState, pages: number[]): FeedState {
  const skipped = [...new Set(pages)].filter((page) => state.size === undefined || page <= (state.lastPage ?? page));
  // Once the last skipped page has answered, a search for the rows that it hid need not wait any longer.
  const retry = state.skipped && skipped.length === 0 && { retryAt: undefined, searched: undefined };
  return { ...state, ...retry, skipped: skipped.length > 0 ? skipped : undefined };
}

/**
 * Updates a feed's size, page size and last page from a page just read. Bootpay may cap `limit`, so the real page size
 * is taken from page 1.
 */
export function withPageMeasured(state: FeedState, number: number, page: FeedPage): FeedState {
  const pageSize = (number === 1 ? lengthOf(page) : Math.max(state.pageSize ?? 0, lengthOf(page))) || 1;
  const lastPage =
    page.size !== undefined
      ? Math.ceil(page.size / pageSize)
      : lengthOf(page) === 0
        ? Math.min(state.lastPage ?? number, number - 1)
        : Math.max(state.lastPage ?? 0, number);
  const { size, hidesRows } = page;
  return withSkipped(
    { ...state, size, hidesRows, pageSize, lastPage: Math.max(1, lastPage), failure: undefined },
    state.skipped?.filter((other) => other !== number) ?? [],
  );
}

export const isLastPage = ({ size, lastPage = 1 }: FeedState, number: number, page: FeedPage) =>
  lengthOf(page) === 0 || (size !== undefined && number >= lastPage);

/**
 * Converts between an index in Bootpay's order and a position counted from the oldest row. New rows do not change a
 * position.
 */
const flipIndex = ({ oldestFirst, size = 0 }: FeedState, index: number) => (oldestFirst ? index : size - 1 - index);

export const pageAt = (state: FeedState, position: number) =>
  Math.max(1, Math.floor(flipIndex(state, position) / (state.pageSize ?? 1)) + 1);

/**
 * Stores a page in the local copy. `state` must already have been updated with this page by `withPageMeasured`. Returns true if
 * a failed-bill case needs review.
 */
export function storePage(desk: Desk, tx: Db, name: FeedName, state: FeedState, number: number, page: FeedPage) {
  const start = (number - 1) * (state.pageSize ?? 0);
  const isPlaced = name === 'bills' && state.size !== undefined;
  const positions = isPlaced
    ? new Map(page.rows.map(({ id }, index) => [id, flipIndex(state, start + index)]))
    : undefined;
  return storeRead(desk, tx, page, positions);
}

/**
 * How many more rows Bootpay counts than the local copy has. Extra customers in the local copy are ignored, because
 * Bootpay's list leaves some out, such as guests.
 */
export async function gapOf(db: Db, name: FeedName, { size, unreadable = 0 }: FeedState): Promise<number> {
  if (size === undefined) return 0;
  const gap = size - unreadable - (await rows.count(db, SCOPES[name]));
  return name === 'customers' ? Math.max(0, gap) : gap;
}

/**
 * Whether a page has a row that the local copy lacks. The counts can match despite such a row, if another row was
 * deleted.
 */
export async function hasNewRows(db: Db, name: FeedName, page: FeedPage): Promise<boolean> {
  const ids = page.rows.map(({ id }) => id);
  const stored = await rows.byId(db, SCOPES[name].kind, ids);
  return ids.some((id) => !stored.has(id));
}

/**
 * Updates a feed's state for a newly counted gap. If the counts agree or the gap is an accepted one, any search for the
 * difference ends. Otherwise `differs` is set, which starts a search.
 */
export const withGap = (state: FeedState, gap: number): FeedState =>
  gap === 0 || gap === state.acceptedGap
    ? {
        ...state,
        acceptedGap: gap || undefined,
        differs: false,
        short: false,
        pass: undefined,
        searched: undefined,
        retryAt: undefined,
      }
    : { ...state, differs: true };

/** Reads one page of a feed into the local copy, and counts the feed again if the page had a new row. */
export async function rereadPage(desk: Desk, name: FeedName, number: number): Promise<FeedPage> {
  const page = await readPage(desk, name, number, (await feeds.all(desk.db)).feeds[name]);
  await rows.changingCopy(desk.db, async (tx) => {
    const all = (await feeds.all(tx)).feeds;
    const state = withPageMeasured(all[name], number, page);
    const recounts = isLoaded(all, name) && (await hasNewRows(tx, name, page));
    await storePage(desk, tx, name, state, number, page);
    await feeds.set(tx, name, recounts ? withGap(state, await gapOf(tx, name, state)) : state);
  });
  return page;
}

export const asIgnored = ({ checkedAt, size }: FeedState): FeedState => ({ checkedAt, size, ignored: true });

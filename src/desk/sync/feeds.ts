// A feed is one of Bootpay's lists, either whole or filtered by status. Its row count acts as a checksum: if the local
// copy has a different number of matching rows, a change was missed.

import { lacksRoute } from '../../domain/failure.js';
import type { FeedName, FeedPage } from '../../domain/shop.js';
import type { Db } from '../../store/schema.js';
import type { FeedState, FeedStates } from '../../store/shop/feeds.js';
import * as rows from '../../store/shop/rows.js';
import type { Desk } from '../context.js';
import { keep } from './keep.js';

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

export const lengthOf = (page: FeedPage) => page.rows.length + page.unreadable;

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
  return { ...state, size: page.size, pageSize, lastPage: Math.max(1, lastPage), failure: undefined };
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
export function keepPage(
  desk: Desk,
  tx: Db,
  name: FeedName,
  state: FeedState,
  number: number,
  page: FeedPage,
  isRecent = false,
) {
  const start = (number - 1) * (state.pageSize ?? 0);
  const isPlaced = name === 'bills' && state.size !== undefined;
  const positions = isPlaced
    ? new Map(page.rows.map(({ id }, index) => [id, flipIndex(state, start + index)]))
    : undefined;
  return keep(desk, tx, page, { positions, isRecent });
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

export const asIgnored = ({ checkedAt, size }: FeedState): FeedState => ({ checkedAt, size, ignored: true });

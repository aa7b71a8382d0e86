import { lacksRoute } from '../../domain/failure.js';
import type { FeedName, FeedPage } from '../../domain/shop.js';
import type { Db } from '../../store/schema.js';
import type { FeedState, FeedStates } from '../../store/shop/feeds.js';
import * as rows from '../../store/shop/rows.js';
import type { Desk } from '../context.js';
import { keep } from './keep.js';

// A feed is one of Bootpay's lists, whole or under a status filter. Its `count` is a checksum: where the copy has
// another number of such rows, something was missed.

export const SCOPES: Record<FeedName, rows.Scope> = {
  requests: { kind: 'requests' },
  subscriptions: { kind: 'subscriptions' },
  bills: { kind: 'bills' },
  customers: { kind: 'customers' },
  failed: { kind: 'bills', statuses: ['failed'] },
  retrying: { kind: 'bills', statuses: ['delayed', 'retrying'] },
  active: { kind: 'subscriptions', statuses: ['active'] },
};

/** A filtered feed is loaded too once the whole list is. */
export const isLoaded = (feeds: FeedStates, name: FeedName) =>
  Boolean(feeds[name].loaded || feeds[SCOPES[name].kind].loaded);

/** The project does not have this list, so there is nothing to wait for. If no list answers, the keys or the address are wrong. */
export function isMissing(feeds: FeedStates, name: FeedName): boolean {
  const { checkedAt, failure } = feeds[name];
  const isAlone = Object.values(feeds).some((other) => other.checkedAt !== undefined);
  return (
    isAlone &&
    checkedAt === undefined &&
    failure !== undefined &&
    (lacksRoute(failure) || failure.kind === 'no_project')
  );
}

/** The feeds in which a failed bill shows: the two filtered ones, or all bills where Bootpay ignores the filter. */
export const failureFeeds = ({ failed, retrying }: FeedStates): FeedName[] =>
  failed.ignored || retrying.ignored ? ['bills'] : ['failed', 'retrying'];

export const failuresAreLoaded = (feeds: FeedStates) => failureFeeds(feeds).every((name) => isLoaded(feeds, name));

export const lengthOf = (page: FeedPage) => page.rows.length + page.unreadable;

/** What a page says about the length of its list. Bootpay may clamp `limit`, so page 1 shows the real page size. */
export function measured(state: FeedState, number: number, page: FeedPage): FeedState {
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

/** Converts between an index in Bootpay's order and a position counted from the oldest row, which new rows do not move. */
const flipped = ({ oldestFirst, size = 0 }: FeedState, index: number) => (oldestFirst ? index : size - 1 - index);

export const pageAt = (state: FeedState, position: number) =>
  Math.max(1, Math.floor(flipped(state, position) / (state.pageSize ?? 1)) + 1);

/** `state` must have been measured with this page. True when a case has to follow one of its bills. */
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
    ? new Map(page.rows.map(({ id }, index) => [id, flipped(state, start + index)]))
    : undefined;
  return keep(desk, tx, page, { positions, isRecent });
}

/** How many more rows Bootpay counts than the copy has. A customer whom the list leaves out, such as a guest, is no error. */
export async function gapOf(db: Db, name: FeedName, { size, unreadable = 0 }: FeedState): Promise<number> {
  if (size === undefined) return 0;
  const gap = size - unreadable - (await rows.count(db, SCOPES[name]));
  return name === 'customers' ? Math.max(0, gap) : gap;
}

/** Whether a page has a row that the copy lacks. Such a row may have been hidden in the count by one that was deleted. */
export async function hasNewRows(db: Db, name: FeedName, page: FeedPage): Promise<boolean> {
  const ids = page.rows.map(({ id }) => id);
  const stored = await rows.byId(db, SCOPES[name].kind, ids);
  return ids.some((id) => !stored.has(id));
}

/** Ends a search as soon as the counts agree, and asks for one when they do not. */
export const judged = (state: FeedState, gap: number): FeedState =>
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

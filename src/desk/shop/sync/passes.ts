// A pass reads a whole feed one page at a time, newest first, and saves its position with each page. Passes are used
// for the first load, for searching when the row counts differ, and for the routine slow pass. A page that fails
// is skipped, and the feed's totals are not exact until that page has answered.

import { FEW_PAGES } from '../../../bootpay/paging.js';
import type { FeedName, FeedPage } from '../../../bootpay/reads.js';
import { failureOf, mayBeAboutOnePage } from '../../../domain/failure.js';
import { SECOND } from '../../../domain/time.js';
import { yieldToEventLoop } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import {
  asIgnored,
  gapOf,
  hasNewRows,
  isLastPage,
  isLoaded,
  readPage,
  rereadPage,
  SCOPES,
  storePage,
  withGap,
  withPageMeasured,
  withSkipped,
} from '../feeds.js';
import type { FeedState, Pass } from '../sql/feeds.js';
import * as feeds from '../sql/feeds.js';
import * as rows from '../sql/rows.js';

/**
 * The most detail reads that one pass may queue. Without it, a list that is briefly empty would cause a read of every
 * record.
 */
const MAX_UNSEEN = 1000;
/** After a search that found nothing, the next search waits this long for each page in the list. */
const RETRY_PER_PAGE = 10 * SECOND;
const SOONEST_RETRY = 30 * SECOND;

/**
 * The field of the feed's state that holds a pass's progress. `pass` is for the first load or a search. `slowPass` is
 * separate so that a search does not reset the routine pass.
 */
export type Slot = 'pass' | 'slowPass';

function begin({ oldestFirst, size, lastPage = 1 }: FeedState, startedAt: number): Pass {
  const backwards = oldestFirst === true && size !== undefined;
  return { startedAt, page: backwards ? lastPage : 1, backwards, unreadable: 0 };
}

/** The next page that a pass should read, or undefined when the pass is finished. */
function nextPage(pass: Pass, state: FeedState, page: FeedPage): number | undefined {
  if (pass.backwards) return pass.page > 1 ? Math.min(pass.page - 1, state.lastPage ?? 1) : undefined;
  // Deleting rows on earlier pages shifts unread rows onto pages that were already read, so the pass steps back.
  const deleted = (pass.size ?? 0) - (page.size ?? Number.POSITIVE_INFINITY);
  if (deleted > 0 && pass.page > 1) return Math.max(1, pass.page - Math.ceil(deleted / (state.pageSize ?? 1)));
  const repeats = page.size === undefined && page.rows[0]?.id === pass.firstId;
  return isLastPage(state, pass.page, page) || repeats ? undefined : pass.page + 1;
}

/**
 * Queues a detail read of each stored row that a pass did not see, and returns how many. Such a row may only have moved
 * to another page, so only its own read can show that it was deleted.
 */
async function checkUnseen({ db, clock }: Desk, name: FeedName, since: number): Promise<number> {
  const scope = SCOPES[name];
  let count = 0;
  for (let after: string | undefined = ''; after !== undefined && count < MAX_UNSEEN; await yieldToEventLoop()) {
    const { ids, last }: Awaited<ReturnType<typeof rows.unseen>> = await rows.unseen(db, scope, since, after);
    const some = ids.slice(0, MAX_UNSEEN - count);
    if (some.length > 0) await rows.changingCopy(db, (tx) => rows.checkAt(tx, scope.kind, some, clock.now()));
    count += some.length;
    after = last;
  }
  return count;
}

const update = (desk: Desk, name: FeedName, change: (state: FeedState) => FeedState) =>
  rows.changingCopy(desk.db, async (tx) => feeds.set(tx, name, change((await feeds.all(tx)).feeds[name])));

/**
 * Moves a pass past a page that failed, and remembers the page. In an outage the sync's backoff keeps that to a page a
 * minute.
 */
async function skip(desk: Desk, name: FeedName, before: FeedState, slot: Slot, pass: Pass): Promise<void> {
  const { size, lastPage = 1 } = before;
  const next = pass.page + (pass.backwards ? -1 : 1);
  // A list with no count may go on past the last page that is known.
  const continues = next >= 1 && next <= lastPage + (size === undefined ? FEW_PAGES : 0);
  await update(desk, name, (state) => ({
    ...withSkipped(state, [...(state.skipped ?? []), pass.page]),
    ...(continues && isSamePass(state[slot], before[slot]) && { [slot]: { ...pass, page: next } }),
  }));
  if (!continues) await finish(desk, name, slot, pass);
}

const isSamePass = (a?: Pass, b?: Pass) => JSON.stringify(a) === JSON.stringify(b);

/** Tries a skipped page again. A page that still fails goes to the back, so that it does not hold up the others. */
export async function retrySkipped(desk: Desk, name: FeedName, number: number): Promise<void> {
  await update(desk, name, (state) => ({
    ...state,
    skipped: state.skipped?.toSorted((a, b) => Number(a === number) - Number(b === number)),
  }));
  await rereadPage(desk, name, number);
}

/** Reads the next page of a feed's pass, starting a new pass if none is in progress. */
export async function advance(desk: Desk, name: FeedName, before: FeedState, slot: Slot): Promise<void> {
  const pass = before[slot] ?? begin(before, desk.clock.now());
  const page = await readPage(desk, name, pass.page, before).catch(async (error) => {
    if (mayBeAboutOnePage(failureOf(error))) await skip(desk, name, before, slot, pass);
    throw error;
  });
  const outcome = await rows.changingCopy(desk.db, async (tx) => {
    const all = (await feeds.all(tx)).feeds;
    let state = withPageMeasured(all[name], pass.page, page);
    const recounts = isLoaded(all, name) && (slot === 'pass' || (await hasNewRows(tx, name, page)));
    await storePage(desk, tx, name, state, pass.page, page);
    // `checkFeed` or another leader may have ended or advanced the pass while the page was being fetched.
    if (!isSamePass(all[name][slot], before[slot])) return undefined;

    const counted = recounts ? await gapOf(tx, name, state) : undefined;
    if (counted !== undefined) state = withGap(state, counted);
    const gap = slot === 'pass' ? counted : undefined;
    const next = nextPage(pass, state, page);
    const done = {
      ...pass,
      size: page.size,
      firstId: page.rows[0]?.id,
      unreadable: pass.unreadable + page.unreadable,
      gap: pass.gap ?? gap,
    };
    // The first page that answers shows whether the previous search closed the gap.
    const failedSearch = pass.gap === undefined && gap === state.searched?.gap ? state.searched : undefined;
    const continues = !page.filterIgnored && !failedSearch && (gap === undefined || state.differs);
    if (continues && next) state[slot] = { ...done, page: next };
    if (slot === 'slowPass') state.slowStepAt = page.at;
    await feeds.set(tx, name, page.filterIgnored ? asIgnored(state) : state);
    return { finished: continues && !next ? done : undefined, failedSearch };
  });
  if (outcome?.finished) await finish(desk, name, slot, outcome.finished);
  if (outcome?.failedSearch) await giveUp(desk, name, outcome.failedSearch);
}

async function finish(desk: Desk, name: FeedName, slot: Slot, { startedAt, unreadable, gap }: Pass): Promise<void> {
  await checkUnseen(desk, name, startedAt);
  await rows.changingCopy(desk.db, async (tx) => {
    const stored = (await feeds.all(tx)).feeds[name];
    const searched = gap === undefined ? stored.searched : { gap, at: startedAt };
    const state = { ...stored, [slot]: undefined, loaded: true, passedAt: startedAt, unreadable, searched };
    await feeds.set(tx, name, withGap(state, await gapOf(tx, name, state)));
  });
}

/**
 * Handles a full search that did not close the gap between the row counts. Extra local rows are accepted once Bootpay
 * has confirmed each of them. Missing rows are never accepted, and the search is repeated later.
 */
async function giveUp(desk: Desk, name: FeedName, { gap, at }: NonNullable<FeedState['searched']>): Promise<void> {
  const confirmed = gap < 0 && (await checkUnseen(desk, name, at)) === 0;
  await update(desk, name, (state) => {
    if (confirmed) return withGap({ ...state, acceptedGap: gap }, gap);
    const retryAt = desk.clock.now() + Math.max(SOONEST_RETRY, (state.lastPage ?? 1) * RETRY_PER_PAGE);
    return { ...state, pass: undefined, searched: undefined, short: gap > 0, retryAt };
  });
}

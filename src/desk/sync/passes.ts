import type { FeedName, FeedPage } from '../../domain/shop.js';
import { SECOND } from '../../domain/time.js';
import { yieldToEventLoop } from '../../store/schema.js';
import type { FeedState, Pass } from '../../store/shop/feeds.js';
import * as feeds from '../../store/shop/feeds.js';
import * as rows from '../../store/shop/rows.js';
import type { Desk } from '../context.js';
import { asIgnored, gapOf, hasNewRows, isLastPage, isLoaded, judged, keepPage, measured, SCOPES } from './feeds.js';

// A pass reads a feed one page at a time, newest first, and commits each page with its position. The first load, the
// search for a difference in the counts, and the slow pass are all passes.

/** Keeps a list that briefly comes back empty from causing a detail read of every record. */
const MAX_UNSEEN = 1000;
/** After a search that found nothing, the wait before the next one, for each page of the list. */
const RETRY_PER_PAGE = 10 * SECOND;
const SOONEST_RETRY = 30 * SECOND;

/** `pass` holds the first load or a search, and `slowPass` the routine one, so that a search does not cost it its place. */
export type Slot = 'pass' | 'slowPass';

function begin({ oldestFirst, size, lastPage = 1 }: FeedState, startedAt: number): Pass {
  const backwards = oldestFirst === true && size !== undefined;
  return { startedAt, page: backwards ? lastPage : 1, backwards, unreadable: 0 };
}

/** Undefined after the pass's last page. */
function nextPage(pass: Pass, state: FeedState, page: FeedPage): number | undefined {
  if (pass.backwards) return pass.page > 1 ? Math.min(pass.page - 1, state.lastPage ?? 1) : undefined;
  // A deletion further up moves unread rows onto a page that the pass has left, so it steps back.
  const deleted = (pass.size ?? 0) - (page.size ?? Number.POSITIVE_INFINITY);
  if (deleted > 0 && pass.page > 1) return Math.max(1, pass.page - Math.ceil(deleted / (state.pageSize ?? 1)));
  const repeats = page.size === undefined && page.rows[0]?.id === pass.firstId;
  return isLastPage(state, pass.page, page) || repeats ? undefined : pass.page + 1;
}

/** A row that a pass did not meet may only have shifted. Its own detail read says whether it is gone. Returns how many. */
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

/** Reads the next page of a feed's pass, beginning one if none is under way. */
export async function advance(desk: Desk, name: FeedName, before: FeedState, slot: Slot): Promise<void> {
  const pass = before[slot] ?? begin(before, desk.clock.now());
  const page = await desk.bootpay.page(name, pass.page);
  const outcome = await rows.changingCopy(desk.db, async (tx) => {
    const all = (await feeds.all(tx)).feeds;
    let state = measured(all[name], pass.page, page);
    const recounts = isLoaded(all, name) && (slot === 'pass' || (await hasNewRows(tx, name, page)));
    await keepPage(desk, tx, name, state, pass.page, page);
    // A check, or another leader, may have ended or moved the pass meanwhile.
    if (JSON.stringify(all[name][slot]) !== JSON.stringify(before[slot])) return undefined;

    const counted = recounts ? await gapOf(tx, name, state) : undefined;
    if (counted !== undefined) state = judged(state, counted);
    const gap = slot === 'pass' ? counted : undefined;
    const next = nextPage(pass, state, page);
    const done = {
      ...pass,
      size: page.size,
      firstId: page.rows[0]?.id,
      unreadable: pass.unreadable + page.unreadable,
      gap: pass.gap ?? gap,
    };
    const inVain = !before[slot] && gap === state.searched?.gap ? state.searched : undefined;
    const goesOn = !page.filterIgnored && !inVain && (gap === undefined || state.differs);
    if (goesOn && next) state[slot] = { ...done, page: next };
    if (slot === 'slowPass') state.slowStepAt = page.at;
    await feeds.set(tx, name, page.filterIgnored ? asIgnored(state) : state);
    return { finished: goesOn && !next ? done : undefined, inVain };
  });
  if (outcome?.finished) await finish(desk, name, slot, outcome.finished);
  if (outcome?.inVain) await giveUp(desk, name, outcome.inVain);
}

async function finish(desk: Desk, name: FeedName, slot: Slot, { startedAt, unreadable, gap }: Pass): Promise<void> {
  await checkUnseen(desk, name, startedAt);
  await rows.changingCopy(desk.db, async (tx) => {
    const stored = (await feeds.all(tx)).feeds[name];
    const searched = gap === undefined ? stored.searched : { gap, at: startedAt };
    const state = { ...stored, [slot]: undefined, loaded: true, passedAt: startedAt, unreadable, searched };
    await feeds.set(tx, name, judged(state, await gapOf(tx, name, state)));
  });
}

/** A whole search left the gap as it was. Extra rows that Bootpay has confirmed one by one are accepted; missing rows never are. */
async function giveUp(desk: Desk, name: FeedName, { gap, at }: NonNullable<FeedState['searched']>): Promise<void> {
  const confirmed = gap < 0 && (await checkUnseen(desk, name, at)) === 0;
  await update(desk, name, (state) => {
    if (confirmed) return judged({ ...state, acceptedGap: gap }, gap);
    const retryAt = desk.clock.now() + Math.max(SOONEST_RETRY, (state.lastPage ?? 1) * RETRY_PER_PAGE);
    return { ...state, searched: undefined, short: gap > 0, retryAt };
  });
}

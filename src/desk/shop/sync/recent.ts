import { FEW_PAGES } from '../../../bootpay/paging.js';
import type { FeedName, FeedPage } from '../../../bootpay/reads.js';
import { BootpayError, type Failure, failureOf, mayBeAboutOnePage } from '../../../domain/failure.js';
import type { Desk } from '../../core/context.js';
import {
  asIgnored,
  gapOf,
  isLastPage,
  isLoaded,
  lengthOf,
  readPage,
  SCOPES,
  storePage,
  withGap,
  withPageMeasured,
  withSkipped,
} from '../feeds.js';
import type { FeedState } from '../sql/feeds.js';
import * as feeds from '../sql/feeds.js';
import { changingCopy } from '../sql/rows.js';

/**
 * Whether the list is sorted oldest first, that is, whether a later page has newer rows than the first. Compares the
 * pages' median times, or their ids on a tie.
 */
function listsOldestFirst(first: FeedPage, later: FeedPage): boolean {
  const [a, b] = [first, later].map(({ rows }) => {
    const times = rows.flatMap(({ time }) => time ?? []).sort((x, y) => x - y);
    return { time: times[times.length >> 1] ?? 0, id: rows[0]?.id ?? '' };
  });
  return a && b ? (b.time - a.time || b.id.localeCompare(a.id, 'en', { numeric: true })) > 0 : false;
}

/** The pages fetched during one check of a feed, and the feed's state as updated from those pages. */
class FeedSample {
  readonly pages = new Map<number, FeedPage>();
  readonly failed = new Set<number>();
  private reachedEnd = false;

  constructor(
    private readonly desk: Desk,
    private readonly name: FeedName,
    public state: FeedState,
  ) {}

  /** True if every page of the list was read. */
  get whole(): boolean {
    return this.reachedEnd && this.failed.size === 0;
  }

  get ignored(): boolean {
    return [...this.pages.values()].some((page) => page.filterIgnored);
  }

  /** Reads the pages `from` to `to`, inclusive. Returns true if the list's last page was reached. */
  async read(from: number, to: number): Promise<boolean> {
    for (let number = from; number <= to && !this.ignored; number++) {
      const page = this.pages.get(number) ?? (await this.fetch(number));
      if (!page && number >= (this.state.lastPage ?? 0) && this.pages.size > 0) return this.state.size !== undefined;
      if (!page) continue;
      this.pages.set(number, page);
      this.state = withPageMeasured(this.state, number, page);
      const first = this.pages.get(1);
      if (first && number > 1 && page.rows.length > 0) this.state.oldestFirst = listsOldestFirst(first, page);
      if (isLastPage(this.state, number, page)) return true;
    }
    return false;
  }

  /** Fetches a page, or returns undefined if it fails while another page answers. */
  private async fetch(number: number): Promise<FeedPage | undefined> {
    if (this.failed.has(number)) return undefined;
    try {
      return await readPage(this.desk, this.name, number, this.state);
    } catch (error) {
      if (!mayBeAboutOnePage(failureOf(error)) || (number === 1 && !(await this.secondPageAnswers()))) throw error;
      this.failed.add(number);
      return undefined;
    }
  }

  /** Tells a bad first page from an outage. Page 2 is tried only if the previous check failed too. */
  private async secondPageAnswers(): Promise<boolean> {
    const { failure, skipped } = this.state;
    const page = failure || skipped?.includes(1) ? await this.fetch(2) : undefined;
    if (!page || lengthOf(page) === 0) return false;
    this.pages.set(2, page);
    this.state = withPageMeasured(this.state, 2, page);
    return true;
  }

  async take(quick: boolean): Promise<void> {
    const before = this.state;
    this.reachedEnd = await this.read(1, 1);
    const { size, pageSize = 1, lastPage = 1 } = this.state;
    if (!this.reachedEnd && lastPage <= FEW_PAGES) this.reachedEnd = await this.read(2, FEW_PAGES + 1);
    if (this.reachedEnd) return;

    const growth = (size ?? 0) - (before.checkedSize ?? size ?? 0);
    const isUnchanged = before.checkedAt !== undefined && size !== undefined && growth === 0;
    if (!before.oldestFirst) await this.read(2, Math.min(FEW_PAGES, Math.ceil(growth / pageSize)));
    // After any change the last page is read too, so that new rows are found even if the list's sort order was guessed
    // wrongly.
    if (isUnchanged && (quick || !before.oldestFirst)) return;
    const formerLast = Math.ceil((before.checkedSize ?? (before.lastPage ?? 1) * pageSize) / pageSize);
    const from = before.oldestFirst ? Math.max(1, formerLast, lastPage - FEW_PAGES + 1) : lastPage;
    await this.read(Math.min(from, lastPage), lastPage + FEW_PAGES);
  }
}

/** A feed's state after one check has read all of its pages. */
function asFullyRead(state: FeedState, sample: FeedSample, checkedAt: number): FeedState {
  const unreadable = [...sample.pages.values()].reduce((sum, page) => sum + page.unreadable, 0);
  const listed = [...sample.pages.values()].reduce((sum, page) => sum + lengthOf(page), 0);
  return {
    ...state,
    loaded: true,
    passedAt: checkedAt,
    unreadable,
    size: sample.state.size ?? listed,
    pass: state.loaded ? state.pass : undefined,
  };
}

/**
 * Reads the newest pages of a feed, or all of a short feed, and compares Bootpay's row count with the local copy's. The
 * sync job searches for any difference later. With `quick`, an unchanged count is taken to mean no new rows. On
 * failure, stores the pages that were read and throws `BootpayError`.
 */
export async function checkFeed(desk: Desk, name: FeedName, { quick = false } = {}): Promise<FeedState> {
  const checkedAt = desk.clock.now();
  const before = (await feeds.all(desk.db)).feeds[name];
  const sample = new FeedSample(desk, name, before);
  const failure: Failure | undefined = await sample.take(quick).then(() => undefined, failureOf);
  const { kind, statuses } = SCOPES[name];
  const refusesFilter = statuses !== undefined && failure?.kind === 'refused';

  const after = await changingCopy(desk.db, async (tx) => {
    const all = (await feeds.all(tx)).feeds;
    const { size, pageSize, lastPage, oldestFirst, hidesRows } = sample.state;
    const stillSkipped = (all[name].skipped ?? []).filter((number) => !sample.pages.has(number));
    let state = withSkipped({ ...all[name], size, pageSize, lastPage, oldestFirst, hidesRows, ignored: false }, [
      ...stillSkipped,
      ...sample.failed,
    ]);
    // If Bootpay ignored the filter, the pages are not stored. They are the whole list's, and only that list's own
    // check can tell which rows are new.
    for (const [number, page] of sample.ignored ? [] : sample.pages)
      await storePage(desk, tx, name, state, number, page);
    // A filter that Bootpay ignored before counts as still ignored while the feed has as many rows as the whole list.
    const stillIgnored = before.ignored && !sample.whole && (size ?? 0) >= (all[kind].size ?? 0);
    if (sample.ignored || refusesFilter || (stillIgnored && !failure)) state = asIgnored({ ...state, checkedAt });
    else if (failure) state = { ...all[name], failure: { ...failure, message: undefined } };
    else {
      state = { ...state, checkedAt, checkedSize: size, failure: undefined };
      if (sample.whole) state = asFullyRead(state, sample, checkedAt);
      if (isLoaded({ ...all, [name]: state }, name)) state = withGap(state, await gapOf(tx, name, state));
    }
    await feeds.set(tx, name, state);
    return state;
  });
  if (failure && !refusesFilter) throw new BootpayError(failure);
  return after;
}

import { z } from 'zod';
import { Failure } from '../../domain/failure.js';
import { FeedName } from '../../domain/shop.js';
import type { Db } from '../schema.js';

const [number, flag] = [z.number().optional(), z.boolean().optional()];

/** One reading of a list from end to end, and how far it has come. */
const Pass = z.object({
  startedAt: z.number(),
  /** The page to read next. */
  page: z.number(),
  /** It began at the last page, because that holds the newest rows. */
  backwards: flag,
  /** The list's size and first id on the page before, to notice deletions and a server that ignores `page`. */
  size: number,
  firstId: z.string().optional(),
  unreadable: z.number(),
  /** The feed's gap when it began. */
  gap: number,
});
export type Pass = z.infer<typeof Pass>;

/** What the sync knows of one of Bootpay's lists. A feed's "gap" is how many more rows Bootpay counts than the copy has. */
export const FeedState = z.object({
  /** When its newest rows and its count were last read. */
  checkedAt: number,
  failure: Failure.optional(),
  /** The count at that check. `size` also moves with each page of a pass, which reads no new rows. */
  checkedSize: number,
  size: number,
  pageSize: number,
  lastPage: number,
  oldestFirst: flag,
  /** Bootpay ignores this feed's filter, so the feed is not used. */
  ignored: flag,
  /** Every page has been read once. */
  loaded: flag,
  unreadable: number,
  /** The counts disagree, and the difference has yet to be found. */
  differs: flag,
  /** A negative gap that a whole pass did not close: records that Bootpay has and does not list. */
  acceptedGap: number,
  /** The gap before the last whole search, and when that search began. */
  searched: z.object({ gap: z.number(), at: z.number() }).optional(),
  /** A whole search did not close the gap, so the next waits until then. */
  retryAt: number,
  /** Bootpay counts rows that its pages do not give. */
  short: flag,
  /** When the last complete reading of the list began. */
  passedAt: number,
  /** The first load, or a search for a difference. */
  pass: Pass.optional(),
  slowPass: Pass.optional(),
  slowStepAt: number,
});
export type FeedState = z.infer<typeof FeedState>;
export type FeedStates = Record<FeedName, FeedState>;

/** When the first load began and ended, and whether it kept contact details. */
const Load = z.object({ startedAt: number, finishedAt: number, contacts: flag });
export type Load = z.infer<typeof Load>;

const LOAD = 'load';
const States = z.record(FeedName, FeedState.default({}));

export async function all(db: Db): Promise<{ feeds: FeedStates; load: Load }> {
  const rows = await db.selectFrom('shop_feeds').selectAll().execute();
  const { [LOAD]: load = {}, ...feeds } = Object.fromEntries(rows.map(({ name, state }) => [name, JSON.parse(state)]));
  return { feeds: States.parse(feeds), load: Load.parse(load) };
}

async function put(tx: Db, name: string, content: object) {
  const state = JSON.stringify(content);
  await tx
    .insertInto('shop_feeds')
    .values({ name, state })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ state }))
    .execute();
}

export const set = (tx: Db, name: FeedName, state: FeedState) => put(tx, name, state);
export const setLoad = (tx: Db, load: Load) => put(tx, LOAD, load);

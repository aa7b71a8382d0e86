import { z } from 'zod';
import { FeedName } from '../../../bootpay/reads.js';
import { Failure } from '../../../domain/failure.js';
import type { Db } from '../../../store/schema.js';

const [number, flag] = [z.number().optional(), z.boolean().optional()];

/** The progress of one pass, which is a read of a Bootpay list from end to end. */
const Pass = z.object({
  startedAt: z.number(),
  /** The page to read next. */
  page: z.number(),
  /** True if the pass began at the last page, because the list has its newest rows there. */
  backwards: flag,
  /**
   * The list's size and first id as of the previous page, used to detect deletions and a server that ignores `page`.
   */
  size: number,
  firstId: z.string().optional(),
  unreadable: z.number(),
  /** The feed's gap (Bootpay's row count minus the local copy's) when the pass began. */
  gap: number,
});
export type Pass = z.infer<typeof Pass>;

/**
 * The sync's stored state for one feed (a Bootpay list). A feed's "gap" is Bootpay's row count minus the local copy's.
 */
export const FeedState = z.object({
  /** When the feed's newest rows and its row count were last read. */
  checkedAt: number,
  failure: Failure.optional(),
  /**
   * Bootpay's row count at `checkedAt`. Unlike `size`, it is not updated by a pass, which does not read the newest
   * rows.
   */
  checkedSize: number,
  size: number,
  pageSize: number,
  lastPage: number,
  oldestFirst: flag,
  /** Bootpay ignores this feed's filter, so the feed is not used. */
  ignored: flag,
  /** True once every page of the feed has been read. */
  loaded: flag,
  unreadable: number,
  /** True while Bootpay's row count differs from the local copy's, and the rows responsible have not been found. */
  differs: flag,
  /**
   * A negative gap that remained after a full pass and is accepted: Bootpay has those records but does not list them.
   */
  acceptedGap: number,
  /** The gap before the last full search for the difference, and when that search began. */
  searched: z.object({ gap: z.number(), at: z.number() }).optional(),
  /** When to search again, after a full search failed to close the gap. */
  retryAt: number,
  /** True if Bootpay counts more rows than its pages return. */
  short: flag,
  /** True if the list's own counters by status show that it leaves rows out. */
  hidesRows: flag,
  /** The pages that failed and were skipped. Each is tried again until it answers. */
  skipped: z.array(z.number()).optional(),
  /** When the last complete reading of the list began. */
  passedAt: number,
  /** The pass in progress for the first load, or for a search for the rows behind a gap. */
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

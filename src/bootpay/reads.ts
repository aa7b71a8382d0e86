import { z } from 'zod';
import type { Bill } from '../domain/bill.js';
import { Failure } from '../domain/failure.js';
import type { Request } from '../domain/request.js';
import type { KnownCustomer, Subscription } from '../domain/subscription.js';

/** The four types of Bootpay record that the local copy stores. */
export const RECORD_KINDS = ['requests', 'subscriptions', 'bills', 'customers'] as const;
export type RecordKind = (typeof RECORD_KINDS)[number];

export interface Records {
  customers?: KnownCustomer[];
  subscriptions?: Subscription[];
  bills?: Bill[];
  requests?: Request[];
}

/** What one read of Bootpay returned. */
export interface Read extends Records {
  /** When the read began. The local copy uses this time so that an older read never overwrites a newer one. */
  at: number;
  /** True for a read of one record's detail route, which can return fields that a list row lacks. */
  isDetail?: boolean;
  /** A record for which Bootpay answered "not found". */
  notFound?: { kind: RecordKind; id: string };
}

/**
 * The feeds, which are the Bootpay lists that the sync reads: one for each type of record, plus three filtered by
 * status, whose counts reveal changes in the middle of a list.
 */
export const FeedName = z.enum([...RECORD_KINDS, 'failed', 'retrying', 'active']);
export type FeedName = z.infer<typeof FeedName>;

/** One page of a feed (a Bootpay list that the sync reads). */
export interface FeedPage extends Read {
  /** The page's rows in Bootpay's order. `time` is the timestamp that Bootpay most likely sorted the row by. */
  rows: { id: string; time?: number }[];
  unreadable: number;
  /** The number of rows in the whole list, if Bootpay reports it. */
  size?: number;
  /** True if the list's counters by status add up to more rows than the list has. */
  hidesRows?: boolean;
  filterIgnored?: boolean;
}

/** How far a result from the local copy can be trusted. Only an `exact` result may present its total as complete. */
export const Freshness = z.object({
  /**
   * `behind`: the local copy is known to differ from Bootpay, or has not been checked recently.
   * `incomplete`: Bootpay does not return all of its rows.
   */
  state: z.enum(['exact', 'loading', 'behind', 'incomplete']),
  /** When the local copy was last checked against Bootpay. */
  asOf: z.number().optional(),
  failure: Failure.optional(),
});
export type Freshness = z.infer<typeof Freshness>;

/**
 * A list's row count and total. `unknown` counts the rows with no amount in won, and `undecided` counts the rows for
 * which the local copy cannot tell whether they match the filter.
 */
export const Figure = Freshness.pick({ state: true }).extend({
  count: z.number(),
  sum: z.number(),
  unknown: z.number(),
  undecided: z.number(),
});
export type Figure = z.infer<typeof Figure>;

/** An inclusive numeric range. A missing end is unbounded. */
export const Range = z.object({ min: z.number().optional(), max: z.number().optional() });
export type Range = z.infer<typeof Range>;

import { z } from 'zod';
import type { Bill } from './bill.js';
import { Failure } from './failure.js';
import type { Request } from './request.js';
import type { KnownCustomer, Subscription } from './subscription.js';

/** The four kinds of record in the local copy of the shop. */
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
  /** When the read began. An older read never overwrites a newer one. */
  at: number;
  /** It was a record's own detail read, which can have fields that a list row lacks. */
  isDetail?: boolean;
  /** Bootpay said that this record does not exist. */
  gone?: { kind: RecordKind; id: string };
}

/** The lists that the sync reads: each kind whole, and three status filters whose counts show changes in mid-list. */
export const FeedName = z.enum([...RECORD_KINDS, 'failed', 'retrying', 'active']);
export type FeedName = z.infer<typeof FeedName>;

/** One page of such a list. */
export interface FeedPage extends Read {
  /** In Bootpay's order, with the time that each row most likely was listed by. */
  rows: { id: string; time?: number }[];
  unreadable: number;
  /** How many rows the whole list has, if Bootpay says. */
  size?: number;
  filterIgnored?: boolean;
}

/** How far an answer from the copy can be trusted. Only an `exact` one may show a total as the total. */
export const Freshness = z.object({
  /** `behind`: the copy is known to differ from Bootpay, or has not been checked lately. `incomplete`: Bootpay withholds rows. */
  state: z.enum(['exact', 'loading', 'behind', 'incomplete']),
  /** When the copy was last checked against Bootpay. */
  asOf: z.number().optional(),
  failure: Failure.optional(),
});
export type Freshness = z.infer<typeof Freshness>;

/** A list's count and sum. `unknown` rows have no amount in won; `undecided` ones may belong in the list. */
export const Figure = Freshness.pick({ state: true }).extend({
  count: z.number(),
  sum: z.number(),
  unknown: z.number(),
  undecided: z.number(),
});
export type Figure = z.infer<typeof Figure>;

/** Both ends are included, and either may be open. */
export const Range = z.object({ min: z.number().optional(), max: z.number().optional() });
export type Range = z.infer<typeof Range>;

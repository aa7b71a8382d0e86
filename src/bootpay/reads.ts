import { z } from 'zod';
import type { Bill } from '../domain/bill.js';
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

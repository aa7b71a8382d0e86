import { type Generated, type Kysely, type SelectQueryBuilder, SqliteAdapter, sql } from 'kysely';
import { chunksOf } from '../domain/chunks.js';
import type { Column } from '../domain/ledger.js';
import type { ShopTables } from './shop-tables.js';

/** The database schema. Times are epoch milliseconds and booleans are 0 or 1, so that both engines store them alike. */
export interface Tables extends ShopTables {
  requests: {
    key: string;
    subscription_id: string | null;
    status: string;
    open: number;
    snapshot: string;
    customer_name: string | null;
    customer_id: string | null;
    fingerprint: string;
    revision: number;
    read_reason: number | null;
    read_at: number | null;
    next_read_at: number;
    /** When a decided request is next compared with Bootpay's record. */
    verify_at: number | null;
    seen_at: number;
    requested_at: number;
    decided_at: number | null;
    closed_at: number | null;
    reopened_at: number | null;
    reminded_at: number | null;
    escalated_at: number | null;
    erased: number;
  };
  operations: {
    id: string;
    subject: string;
    live_subject: string | null;
    subscription_id: string | null;
    state: string;
    revision: number;
    body: string;
    customer_name: string | null;
    customer_id: string | null;
    due_at: number | null;
    created_at: number;
    settled_at: number | null;
    erased: number;
  };
  audit: {
    id: Generated<number>;
    at: number;
    actor: string;
    actor_name: string | null;
    second_actor: string | null;
    action: string;
    outcome: string;
    operation_id: string | null;
    request_key: string | null;
    request_id: string | null;
    subscription_id: string | null;
    amount_before: number | null;
    amount_after: number | null;
    reason: string | null;
    comment: string | null;
    detail: string | null;
  };
  messages: {
    key: string;
    topic: string;
    parent_key: string | null;
    channel: string;
    ts: string | null;
    revision: number;
    priority: number;
    position: number;
    due_at: number | null;
    attempted_at: number | null;
    failures: number;
    drawn_hash: string | null;
    /**
     * When Slack last accepted the message. Cleared to request a liveness check, which sends the message even if
     * unchanged.
     */
    checked_at: number | null;
    /** The Slack timestamp of a parent message that refused this message as a thread reply. */
    refused_thread: string | null;
    /** The message's `DeliveryFallback` as JSON, set when Slack refused it and it is being delivered another way. */
    detour: string | null;
    /** For a direct-message copy, the key of the original message. */
    copy_of: string | null;
  };
  bills: {
    id: string;
    snapshot: string;
    message_key: string;
    failed_at: number | null;
    read_at: number;
    resolved_at: number | null;
    owner: string | null;
    /** The amount owed on the bill in won. Null if it is unknown or in another currency. */
    amount: number | null;
    erased: number;
    subscription_id: string | null;
    /** The id of the bill that Bootpay created to replace this bill. The case continues under that bill. */
    replaced_by: string | null;
    /** The approver who decided to stop pursuing payment of the bill. */
    unchased_by: string | null;
  };
  /** How each failed bill's debt arose, changed and ended. `step` orders one bill's rows. */
  debt_movements: {
    bill_id: string;
    step: number;
    subscription_id: string | null;
    kind: string;
    at: number;
    amount: number | null;
  };
  /** A queue of subscriptions whose cards and ledger entries have to be compared with their account again. */
  account_changes: { id: Generated<number>; subscription_id: string; customer_id: string | null; due_at: number };
  ledger: Record<Column, number | null> & {
    id: Generated<number>;
    at: number;
    outcome: string;
    sign: number;
    kind: string;
    basis: string;
    operation_id: string | null;
    subscription_id: string | null;
    customer_id: string | null;
    product: string | null;
    approvers: string;
    unknown_amounts: string;
    bootpay_at: number | null;
    bill_id: string | null;
    cycles: string | null;
    why: string | null;
  };
  notes: {
    id: string;
    at: number;
    author: string;
    customer_id: string | null;
    bill_id: string | null;
    text: string;
    /** The day on which to follow up, until that is done or no longer needed. */
    follow_up: string | null;
    follow_up_owner: string | null;
    /** 1 once the follow-up's reminder has been queued. */
    reminded: number;
  };
  access_log: {
    id: Generated<number>;
    entry: string;
    at: number;
    actor: string;
    place: string;
    action: string;
    what: string;
    customer_id: string | null;
  };
  /** Events for a shop's own systems. `seq` is the order of recording, and `id` is null until the event is published. */
  events: {
    seq: Generated<number>;
    id: number | null;
    at: number;
    type: string;
    subject: string;
    subscription_id: string | null;
    customer_id: string | null;
    data: string;
  };
  adjustments: { subscription_id: string; id: string; body: string };
  /** The key-value store (see `key-values.ts`). */
  marks: { name: string; value: string };
}

/** A connection pool or an open transaction; every query takes either. */
export type Db = Kysely<Tables>;

export type Engine = 'sqlite' | 'postgres';

export const isSqlite = (db: Db) => db.getExecutor().adapter instanceof SqliteAdapter;

/** Splits a list into chunks small enough for both engines' limits on bound parameters. */
export const inChunks = <Item>(items: Item[], size = 500) => chunksOf(items, size);

/** Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition. */
export const NOT_ERASED = sql<boolean>`erased = 0`;

const BATCH = 500;

/**
 * SQLite queries block the event loop, so a long job calls this between steps to let Slack requests be acked in time.
 */
export const yieldToEventLoop = () => new Promise<void>((resolve) => setImmediate(resolve));

/**
 * Reads rows in batches with keyset pagination, so that memory use is constant and no connection is held while the
 * consumer is slow. `read` must return the rows that follow `last`.
 */
export async function* inBatchesAfter<Row>(
  read: (last: Row | undefined, limit: number) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let last: Row | undefined; ; await yieldToEventLoop()) {
    const rows = await read(last, BATCH);
    if (rows.length > 0) yield rows;
    if (rows.length < BATCH) return;
    last = rows.at(-1);
  }
}

/** Reads a table with a serial id in batches, oldest first. */
export const inBatches = <Row extends { id: number }>(read: (after: number, limit: number) => Promise<Row[]>) =>
  inBatchesAfter<Row>((last, limit) => read(last?.id ?? 0, limit));

/**
 * Takes a named lock until the transaction ends. On SQLite this does nothing, since there is only one writer at a time.
 */
export async function lockName(tx: Db, name: string): Promise<void> {
  if (!isSqlite(tx)) await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(tx);
}

/**
 * Pads a list of ids with empty strings to a multiple of 16, since SQLite caches a statement for each parameter count.
 */
export const padded = (ids: string[]) => [...ids, ...Array<string>(-ids.length & 15 || (ids.length ? 0 : 1)).fill('')];

export async function countRows(rows: SelectQueryBuilder<Tables, never, object>): Promise<number> {
  return (await rows.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow()).count;
}

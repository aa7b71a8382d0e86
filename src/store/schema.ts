import { type Generated, type Kysely, SqliteAdapter, sql } from 'kysely';
import type { Column } from '../domain/ledger.js';
import type { ShopTables } from './shop/tables.js';

/** Times are epoch milliseconds and flags are 0 or 1, which both engines store alike. */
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
    /** When Slack last took it. Cleared to have it sent even though nothing in it has changed. */
    checked_at: number | null;
    /** The parent that would not take it as a reply. */
    refused_thread: string | null;
    detour: string | null;
    /** For a direct message, the key of the message that it stands in for. */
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
    /** A date, until its owner has been told that it has come. */
    follow_up: string | null;
    /** The follow-up date, moved here from `follow_up` when its reminder is sent. The next note on the case clears it. */
    follow_up_due: string | null;
    /** What it asks for in won; null when that is unknown. */
    amount: number | null;
    erased: number;
    subscription_id: string | null;
    /** The bill that Bootpay made in place of this one, and that carries the case on. */
    replaced_by: string | null;
    /** The approver who decided to stop chasing it. */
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
  notes: { id: string; at: number; author: string; customer_id: string | null; bill_id: string | null; text: string };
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
  adjustments: { subscription_id: string; id: string; body: string };
  marks: { name: string; value: string };
}

export const TABLE_NAMES = [
  'requests',
  'operations',
  'audit',
  'ledger',
  'access_log',
  'messages',
  'bills',
  'debt_movements',
  'account_changes',
  'notes',
  'adjustments',
  'marks',
  'shop_customers',
  'shop_subscriptions',
  'shop_bills',
  'shop_requests',
  'shop_products',
  'shop_feeds',
] as const;

/** A connection pool or an open transaction; every query in `store/` takes either. */
export type Db = Kysely<Tables>;

export type Engine = 'sqlite' | 'postgres';

export const isSqlite = (db: Db) => db.getExecutor().adapter instanceof SqliteAdapter;

/** Well under both engines' limits on bound parameters. */
export function* inChunks<Item>(items: Item[], size = 500): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** A literal, because SQLite uses a partial index only when the query repeats its condition. */
export const NOT_ERASED = sql<boolean>`erased = 0`;

const BATCH = 500;

/** SQLite answers synchronously, so a long job calls this between its steps to let Slack's acks through. */
export const yieldToEventLoop = () => new Promise<void>((resolve) => setImmediate(resolve));

/** Keyset batches: memory stays flat and no connection is held while the reader is slow. `read` continues after `last`. */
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

/** Oldest first, for a table with a serial id. */
export const inBatches = <Row extends { id: number }>(read: (after: number, limit: number) => Promise<Row[]>) =>
  inBatchesAfter<Row>((last, limit) => read(last?.id ?? 0, limit));

/** Until the transaction ends, nobody else gets past this with the same name. SQLite has one writer anyway. */
export async function lockName(tx: Db, name: string): Promise<void> {
  if (!isSqlite(tx)) await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(tx);
}

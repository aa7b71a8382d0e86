// Queries for the outbox: one row for each Slack message that the desk has posted or is going to post.

import { sql, type Updateable } from 'kysely';
import { z } from 'zod';
import { prepared } from '../../store/prepared.js';
import { countRows, type Db, inChunks, type Tables } from '../../store/schema.js';

/** The delivery order of messages: a lower number is sent first. */
export const Priority = { decision: 0, arrival: 1, news: 2, backlog: 3 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

/**
 * Records why a message was not delivered to its intended place: Slack's error code, and either the channel that
 * refused the message (`from`) or the `ts` of the earlier message that it replaces.
 */
export const DeliveryFallback = z.object({
  code: z.string(),
  from: z.string().optional(),
  replaces: z.string().optional(),
});
export type DeliveryFallback = z.infer<typeof DeliveryFallback>;

/** Whether a channel id is a direct message's, or is a user id whose direct message has not been opened yet. */
export const isDirect = (channel: string) => /^[DUW]/.test(channel);

/** What a message is about: the `type` of a topic (see `topic.ts`), and that topic's own fields. */
const StoredTopic = z.looseObject({ type: z.string() });
export type StoredTopic = z.infer<typeof StoredTopic>;

export interface Message {
  key: string;
  topic: StoredTopic;
  channel: string;
  ts?: string;
  /** The Slack timestamp of the parent message, if this message is to be posted in a thread. */
  threadTs?: string;
  revision: number;
  /** When a post was attempted. Set just before the call to Slack, and cleared once the outcome is known. */
  attemptedAt?: number;
  failures: number;
  drawnHash?: string;
  /**
   * True if a liveness check is due: the message is sent even if unchanged, to find out whether it still exists in
   * Slack.
   */
  needsLivenessCheck: boolean;
  parentKey?: string;
  copyOf?: string;
  /** The delivery fallback in use after Slack refused the message.  */
  fallback?: DeliveryFallback;
  priority: number;
  position: number;
}

export interface NewMessage {
  key: string;
  topic: StoredTopic;
  channel: string;
  priority: number;
  parentKey?: string;
  copyOf?: string;
  fallback?: DeliveryFallback;
  /** The sort order among messages of equal priority. The default is the time of queueing. */
  position?: number;
}

/**
 * The `due_at` that means "send now". It is 0 and not the current time, so that setting the clock back delays nothing.
 */
export const AT_ONCE = 0;

/**
 * Adds a message to the outbox. Each key is queued only once, so this is idempotent. Returns true if the key was new.
 */
export async function queue(tx: Db, message: NewMessage, now: number) {
  const { numInsertedOrUpdatedRows } = await tx
    .insertInto('messages')
    .values({
      key: message.key,
      topic: JSON.stringify(message.topic),
      parent_key: message.parentKey ?? null,
      channel: message.channel,
      revision: 0,
      priority: message.priority,
      position: message.position ?? now,
      due_at: AT_ONCE,
      failures: 0,
      copy_of: message.copyOf ?? null,
      detour: message.fallback ? JSON.stringify(message.fallback) : null,
    })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}

const touchQuery = (db: Db, keys: string[], priority: Priority) =>
  db
    .updateTable('messages')
    .set({
      revision: sql`revision + 1`,
      priority: sql`case when due_at is not null and priority < ${priority} then priority else ${priority} end`,
      due_at: sql`coalesce(due_at, ${sql.lit(AT_ONCE)})`,
    })
    .where((eb) => eb.or([eb('key', 'in', keys), eb('copy_of', 'in', keys)]));

const touchOne = prepared(
  (db, [key, priority]: [string, Priority]) => touchQuery(db, [key], priority),
  ([key, priority]) => [priority, priority, key, key],
);

/**
 * Marks messages and their direct-message copies as needing a redraw. A message that is already due keeps its due time,
 * and its priority if that is more urgent. `postedOnly` skips messages that are not in Slack. `checkLiveness` does too, and
 * also requests a liveness check, which sends each message even if it is unchanged.
 */
export async function touch(
  tx: Db,
  keys: string[],
  priority: Priority,
  { postedOnly = false, checkLiveness = false } = {},
) {
  const [key, another] = keys;
  if (key && !another && !postedOnly && !checkLiveness) return void (await touchOne(tx, [key, priority]));
  for (const chunk of inChunks(keys)) {
    await touchQuery(tx, chunk, priority)
      .$if(checkLiveness, (query) => query.set({ checked_at: null }))
      .$if(postedOnly || checkLiveness, (query) => query.where('ts', 'is not', null))
      .execute();
  }
}

/**
 * Like `touch`, but only for messages that are posted or queued. A message that Slack refused, or that was deleted, is
 * not sent again.
 */
export async function touchUnlessGone(tx: Db, keys: string[], priority: Priority) {
  for (const chunk of inChunks(keys))
    await touchQuery(tx, chunk, priority).where(sql<boolean>`(ts is not null or due_at is not null)`).execute();
}

type Lane = 'post' | 'update';

function mostUrgent(db: Db, lane: Lane, now: number, busyChannels: string[] = []) {
  const threaded = sql<boolean>`m.ts is null and m.copy_of is null and parent.ts <> coalesce(m.refused_thread, '')`;
  const channel = sql<string>`case when ${threaded} then parent.channel else m.channel end`;
  return (
    db
      .selectFrom('messages as m')
      .leftJoin('messages as parent', 'parent.key', 'm.parent_key')
      .selectAll('m')
      .select([sql<string | null>`case when ${threaded} then parent.ts end`.as('thread_ts'), channel.as('bound_for')])
      .where('m.due_at', '<=', now)
      .where('m.ts', lane === 'post' ? 'is' : 'is not', null)
      // A thread reply waits while its parent is unposted, or is due for a liveness check that may cause it to be
      // reposted.
      .where(
        sql<boolean>`(parent.due_at is null or (parent.ts is not null and (parent.checked_at is not null or parent.failures > 0)))`,
      )
      .$if(busyChannels.length > 0, (query) => query.where(channel, 'not in', busyChannels))
      .orderBy('m.priority')
      .orderBy('m.position')
      .orderBy('m.key')
      .limit(sql.lit(1))
  );
}

const selectNext = {
  post: prepared((db, now: number) => mostUrgent(db, 'post', now)),
  update: prepared((db, now: number) => mostUrgent(db, 'update', now)),
};

/**
 * The most urgent message to post (outside `busyChannels`) or to update. Parsing is left to the caller's `parse`, so that
 * a row that cannot be parsed is still known by its key.
 */
export async function next(db: Db, lane: Lane, now: number, busyChannels: string[] = []) {
  const [row] =
    busyChannels.length > 0
      ? await mostUrgent(db, lane, now, busyChannels).execute()
      : (await selectNext[lane](db, now)).rows;
  if (!row) return undefined;
  const parse = (): Message => ({
    key: row.key,
    topic: StoredTopic.parse(JSON.parse(row.topic)),
    channel: row.bound_for,
    ts: row.ts ?? undefined,
    threadTs: row.thread_ts ?? undefined,
    revision: row.revision,
    attemptedAt: row.attempted_at ?? undefined,
    failures: row.failures,
    drawnHash: row.drawn_hash ?? undefined,
    needsLivenessCheck: row.checked_at === null,
    parentKey: row.parent_key ?? undefined,
    copyOf: row.copy_of ?? undefined,
    fallback: row.detour === null ? undefined : DeliveryFallback.parse(JSON.parse(row.detour)),
    priority: row.priority,
    position: row.position,
  });
  return { key: row.key, parse };
}

/**
 * Leases a message until `leaseUntil`, so that no other process sends it meanwhile. Returns false if another process
 * got it first. The stored hash is cleared, since what Slack shows is unknown until `markDelivered` records it.
 */
export async function claim(db: Db, message: Message, now: number, leaseUntil: number): Promise<boolean> {
  const { ts = null, attemptedAt = null } = message;
  const { numUpdatedRows } = await db
    .updateTable('messages')
    .set({ attempted_at: ts ? null : now, due_at: leaseUntil, drawn_hash: null })
    .where('key', '=', message.key)
    .where('due_at', '<=', now)
    .where('ts', ts === null ? 'is' : '=', ts)
    .where('attempted_at', attemptedAt === null ? 'is' : '=', attemptedAt)
    .executeTakeFirstOrThrow();
  return numUpdatedRows === 1n;
}

/**
 * Records that Slack shows a message. The message stays due if it was changed again while it was being sent. Leave out
 * `checkedAt` if Slack was not called.
 */
export async function markDelivered(db: Db, message: Message, ts: string, hash: string, checkedAt?: number) {
  await db
    .updateTable('messages')
    .set({
      channel: message.channel,
      ts,
      drawn_hash: hash,
      attempted_at: null,
      failures: 0,
      checked_at: checkedAt,
      due_at: sql`case when revision = ${message.revision} then null else cast(${AT_ONCE} as bigint) end`,
    })
    .where('key', '=', message.key)
    .execute();
}

export async function mark(db: Db, key: string, columns: Updateable<Tables['messages']>) {
  await db.updateTable('messages').set(columns).where('key', '=', key).execute();
}

export async function at(db: Db, channel: string, ts: string) {
  const row = await db
    .selectFrom('messages')
    .select(['key', 'topic', 'copy_of'])
    .where('channel', '=', channel)
    .where('ts', '=', ts)
    .executeTakeFirst();
  return row && { key: row.key, copyOf: row.copy_of ?? undefined, topic: StoredTopic.parse(JSON.parse(row.topic)) };
}

export const countDue = (db: Db) => countRows(db.selectFrom('messages').where('due_at', 'is not', null));

export const copiesOf = (db: Db, key: string) =>
  db.selectFrom('messages').select(['key', 'ts', 'due_at']).where('copy_of', '=', key).execute();

/**
 * The posted messages and copies among `keys` that are not due to be sent. `orRedrawing` adds those that are due only
 * for a redraw, since a redraw calls Slack only if the content has changed.
 */
export async function postedAndIdle(db: Db, keys: string[], { orRedrawing = false } = {}) {
  const rows = [];
  for (const chunk of inChunks(keys)) {
    const among = db.selectFrom('messages').where((eb) => eb.or([eb('key', 'in', chunk), eb('copy_of', 'in', chunk)]));
    rows.push(
      ...(await among
        .select(['key', 'channel', 'checked_at'])
        .where('ts', 'is not', null)
        .where(
          orRedrawing
            ? sql<boolean>`(due_at is null or (checked_at is not null and failures = 0))`
            : sql<boolean>`due_at is null`,
        )
        .execute()),
    );
  }
  return rows;
}

/**
 * The keys of the messages that refer to any of `keys` (message keys or bill ids): thread replies under those messages,
 * and messages whose topic has them in a list.
 */
export async function mentioning(db: Db, keys: string[]): Promise<string[]> {
  const found: string[] = [];
  const all = db.selectFrom('messages').select(['key', 'topic']);
  for (const chunk of inChunks(keys))
    found.push(...(await all.where('parent_key', 'in', chunk).execute()).map(({ key }) => key));
  for (const { key, topic } of await all.where('parent_key', 'is', null).where('topic', 'like', '%":["%').execute())
    if (keys.some((one) => topic.includes(`"${one}"`))) found.push(key);
  return found;
}

/** The keys among `keys` whose message is neither posted in Slack nor due to be sent. */
export async function neitherPostedNorDue(db: Db, keys: string[]): Promise<string[]> {
  const found: string[] = [];
  const idle = db.selectFrom('messages').select('key').where('ts', 'is', null).where('due_at', 'is', null);
  for (const chunk of inChunks(keys))
    found.push(...(await idle.where('key', 'in', chunk).execute()).map(({ key }) => key));
  return found;
}

/** The channel of the message with this key, or undefined if there is no such message. */
export const channelOf = async (db: Db, key: string) =>
  (await db.selectFrom('messages').select('channel').where('key', '=', key).executeTakeFirst())?.channel;

/** The Slack channel and timestamp of a message, or undefined if it is not posted. */
export async function placeOf(db: Db, key: string) {
  const row = await db.selectFrom('messages').select(['channel', 'ts']).where('key', '=', key).executeTakeFirst();
  return row?.ts ? { channel: row.channel, ts: row.ts } : undefined;
}

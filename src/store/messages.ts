import { sql, type Updateable } from 'kysely';
import { type Priority, Topic } from '../domain/message.js';
import { type Db, inChunks, type Tables } from './schema.js';

export interface Message {
  key: string;
  topic: Topic;
  channel: string;
  ts?: string;
  /** The message whose thread it belongs in. */
  threadTs?: string;
  revision: number;
  /** Set from just before a post leaves until its fate is known. */
  attemptedAt?: number;
  failures: number;
  drawnHash?: string;
}

export interface NewMessage {
  key: string;
  topic: Topic;
  channel: string;
  priority: Priority;
  parentKey?: string;
  /** Orders messages of equal priority; by default, when they were queued. */
  position?: number;
}

/** The key makes a message happen once, however often and from wherever it is queued. */
export async function queue(tx: Db, message: NewMessage, now: number) {
  await tx
    .insertInto('messages')
    .values({
      key: message.key,
      topic: JSON.stringify(message.topic),
      parent_key: message.parentKey ?? null,
      channel: message.channel,
      revision: 0,
      priority: message.priority,
      position: message.position ?? now,
      due_at: now,
      failures: 0,
    })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Marks messages as out of date. One that is already waiting keeps its turn and its better priority. */
export async function touch(tx: Db, keys: string[], priority: Priority, now: number) {
  for (const chunk of inChunks(keys)) {
    await tx
      .updateTable('messages')
      .set({
        revision: sql`revision + 1`,
        priority: sql`case when due_at is not null and priority < ${priority} then priority else ${priority} end`,
        due_at: sql`coalesce(due_at, ${now})`,
      })
      .where('key', 'in', chunk)
      .execute();
  }
}

/** The most urgent message to post (outside `busyChannels`) or to update. */
export async function next(db: Db, lane: 'post' | 'update', now: number, busyChannels: string[] = []) {
  const channel = sql<string>`case when m.ts is null then coalesce(parent.channel, m.channel) else m.channel end`;
  const row = await db
    .selectFrom('messages as m')
    .leftJoin('messages as parent', 'parent.key', 'm.parent_key')
    .select(['m.key', 'm.topic', 'm.ts', 'm.revision', 'm.attempted_at', 'm.failures', 'm.drawn_hash'])
    .select(['parent.ts as thread_ts', channel.as('channel')])
    .where('m.due_at', '<=', now)
    .where('m.ts', lane === 'post' ? 'is' : 'is not', null)
    // A reply waits for its parent, unless that will never be posted.
    .where((eb) => eb.or([eb('parent.ts', 'is not', null), eb('parent.due_at', 'is', null)]))
    .$if(busyChannels.length > 0, (query) => query.where(channel, 'not in', busyChannels))
    .orderBy('m.priority')
    .orderBy('m.position')
    .orderBy('m.key')
    .limit(1)
    .executeTakeFirst();
  if (!row) return undefined;
  const message: Message = {
    key: row.key,
    topic: Topic.parse(JSON.parse(row.topic)),
    channel: row.channel,
    ts: row.ts ?? undefined,
    threadTs: row.thread_ts ?? undefined,
    revision: row.revision,
    attemptedAt: row.attempted_at ?? undefined,
    failures: row.failures,
    drawnHash: row.drawn_hash ?? undefined,
  };
  return message;
}

/**
 * Takes a message until `lookAgainAt`, so that no other process sends it meanwhile. False when one already has.
 * From here on, what Slack shows is unknown until `drawn` says otherwise.
 */
export async function claim(db: Db, message: Message, now: number, lookAgainAt: number): Promise<boolean> {
  const { ts = null, attemptedAt = null } = message;
  const { numUpdatedRows } = await db
    .updateTable('messages')
    .set({ attempted_at: ts ? null : now, due_at: lookAgainAt, drawn_hash: null })
    .where('key', '=', message.key)
    .where('due_at', '<=', now)
    .where('ts', ts === null ? 'is' : '=', ts)
    .where('attempted_at', attemptedAt === null ? 'is' : '=', attemptedAt)
    .executeTakeFirstOrThrow();
  return numUpdatedRows === 1n;
}

/** It stays due if it was touched again while it was being drawn. */
export async function drawn(
  db: Db,
  message: Message,
  place: { channel: string; ts: string },
  hash: string,
  now: number,
) {
  await db
    .updateTable('messages')
    .set({
      ...place,
      drawn_hash: hash,
      attempted_at: null,
      failures: 0,
      due_at: sql`case when revision = ${message.revision} then null else cast(${now} as bigint) end`,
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
    .select(['key', 'topic'])
    .where('channel', '=', channel)
    .where('ts', '=', ts)
    .executeTakeFirst();
  return row && { key: row.key, topic: Topic.parse(JSON.parse(row.topic)) };
}

export async function countDue(db: Db): Promise<number> {
  const { count } = await db
    .selectFrom('messages')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .where('due_at', 'is not', null)
    .executeTakeFirstOrThrow();
  return count;
}

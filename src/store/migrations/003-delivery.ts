import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  const statements = [
    ...['checked_at bigint', 'refused_thread text', 'detour text', 'copy_of text'].map(
      (column) => `alter table messages add column ${column}`,
    ),
    'update messages set checked_at = 0 where ts is not null',
    'create index messages_replies on messages (parent_key) where parent_key is not null',
    'create index messages_copies on messages (copy_of) where copy_of is not null',
    // Version 1 left names in its overdue summaries when it erased them elsewhere.
    `update messages set due_at = 0, priority = 3 where ts is not null and parent_key is null
      and topic like '{"type":"overdue"%' and exists (select 1 from requests where erased = 1)`,
    // Its one trouble stood for both lists.
    ...['requests', 'signups'].map(
      (source) =>
        `insert into marks (name, value) select 'source:${source}', value from marks where name = 'health' and value like '%"trouble"%'`,
    ),
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}

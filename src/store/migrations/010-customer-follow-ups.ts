import { type Kysely, sql } from 'kysely';

/** Moves follow-ups from failed bills to notes, so that any customer can have one and each keeps its own text. */
export async function up(db: Kysely<unknown>): Promise<void> {
  const planned = 'from bills b where resolved_at is null and coalesce(b.follow_up, b.follow_up_due) is not null';
  const ofItsBill = (value: string) => `(select ${value} from bills b where b.id = notes.bill_id)`;
  const statements = [
    'alter table notes add column follow_up text',
    'alter table notes add column follow_up_owner text',
    'alter table notes add column reminded integer not null default 0',
    'create index notes_follow_up on notes (follow_up) where follow_up is not null',
    // A follow-up whose notes have all been erased gets an empty note to carry it.
    `insert into notes (id, at, author, bill_id, text) select 'follow-up:' || id, read_at, owner, id, '' ${planned}
      and owner is not null and not exists (select 1 from notes where bill_id = b.id)`,
    // Earlier releases sent a bill's latest note with its reminder.
    `update notes set
      follow_up = ${ofItsBill('coalesce(b.follow_up, b.follow_up_due)')},
      follow_up_owner = ${ofItsBill('owner')},
      reminded = ${ofItsBill('case when b.follow_up is null then 1 else 0 end')},
      customer_id = coalesce(customer_id, (select customer_id from shop_bills where id = notes.bill_id))
      where id in (select (select id from notes n where n.bill_id = b.id order by at desc limit 1) ${planned})`,
    'drop index bills_follow_up',
    'alter table bills drop column follow_up',
    'alter table bills drop column follow_up_due',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}

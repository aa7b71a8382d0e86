import { sql } from 'kysely';
import type { Customer, KnownCustomer } from '../../../domain/subscription.js';
import { nameKey, phoneKey } from '../../../domain/text.js';
import { countRows, type Db, inBatchesAfter, padded } from '../../../store/schema.js';
import { byId, type RowOf } from './rows.js';

export const contactColumns = ({ name, email, phone }: Customer) => ({
  name: name ?? null,
  email: email ?? null,
  phone: phone ?? null,
  name_key: name ? nameKey(name) : null,
  email_key: email?.toLowerCase() ?? null,
  phone_key: (phone && phoneKey(phone)) ?? null,
});

const toCustomer = ({ id, name, email, phone }: RowOf<'customers'>): KnownCustomer => ({
  id,
  name: name ?? undefined,
  email: email ?? undefined,
  phone: phone ?? undefined,
});

/** Adds each customer's name, email and phone, if stored. The local copy's other tables hold only the customer's id. */
export async function withContacts<Row extends { customer: Customer }>(db: Db, rows: Row[]): Promise<Row[]> {
  const stored = await byId(
    db,
    'customers',
    rows.map(({ customer }) => customer.id),
  );
  return rows.map((row) => {
    const known = stored.get(row.customer.id ?? '');
    return known && !row.customer.name ? { ...row, customer: toCustomer(known) } : row;
  });
}

export async function get(db: Db, id: string): Promise<(KnownCustomer & { seenAt: number }) | undefined> {
  const row = (await byId(db, 'customers', [id])).get(id);
  return row && { ...toCustomer(row), seenAt: row.seen_at };
}

/** Normalises a search text three ways, for comparison with stored names, emails and phone numbers. */
export const keysOf = (text: string) => ({
  name: nameKey(text),
  email: text.toLowerCase(),
  phone: phoneKey(text) ?? '',
});

/**
 * A customer search. A customer matches if any one field does: `whole` by exact name, email or phone, `part` by a
 * substring of those, `ids` by id, or `phoneEnd`.
 */
export interface CustomerFilter {
  whole?: string[];
  part?: string;
  ids?: string[];
  /** The last digits of the customer's phone number. */
  phoneEnd?: string;
}

function matching(db: Db, { whole = [], part, ids = [], phoneEnd }: CustomerFilter) {
  const fields = ['name', 'email', 'phone'] as const;
  const keys = whole.map(keysOf);
  const partKeys = part === undefined ? undefined : keysOf(part);
  const like = (key: string) => `%${key.replace(/[\\%_]/g, '\\$&')}%`;
  return db
    .selectFrom('shop_customers')
    .where((eb) =>
      eb.or([
        eb('id', 'in', padded(ids)),
        ...(phoneEnd ? [eb('phone_key', 'like', `%${phoneEnd}`)] : []),
        ...fields.map((field) => eb(`${field}_key`, 'in', padded(keys.map((key) => key[field])))),
        ...fields.flatMap((field) =>
          partKeys?.[field] ? [sql<boolean>`${sql.ref(`${field}_key`)} like ${like(partKeys[field])} escape '\\'`] : [],
        ),
      ]),
    );
}

export const count = (db: Db, filter: CustomerFilter) => countRows(matching(db, filter));

/**
 * A page of matching customers, shortest name first, so that an exact match precedes names that only contain the text.
 */
export async function page(db: Db, filter: CustomerFilter, limit: number, offset = 0): Promise<KnownCustomer[]> {
  return (
    await matching(db, filter)
      .selectAll()
      .orderBy(sql`coalesce(length(name_key), 0)`)
      .orderBy('id', 'desc')
      .limit(limit)
      .offset(offset)
      .execute()
  ).map(toCustomer);
}

/** The customers whose name, email or phone exactly matches one of these texts. */
export const matchingExactly = async (db: Db, whole: string[]) =>
  (await matching(db, { whole }).selectAll().execute()).map(toCustomer);

export const all = (db: Db, filter: CustomerFilter) =>
  inBatchesAfter<KnownCustomer>(async (last, limit) => {
    const rows = matching(db, filter).where('id', '>', last?.id ?? '');
    return (await rows.selectAll().orderBy('id').limit(limit).execute()).map(toCustomer);
  });

/**
 * Finds candidates for a fuzzy match: values of similar length with the same first or last character, since a typo
 * seldom changes both.
 */
export async function resembling(db: Db, field: 'name' | 'email' | 'phone', key: string) {
  const column = sql.ref<string>(`${field}_key`);
  const letters = [...key];
  return db
    .selectFrom('shop_customers')
    .select(['id', column.as('key')])
    .where(sql<boolean>`length(${column}) between ${letters.length - 2} and ${letters.length + 2}`)
    .where(
      sql<boolean>`(substr(${column}, 1, 1) = ${letters[0]} or substr(${column}, length(${column})) = ${letters.at(-1)})`,
    )
    .execute();
}

/**
 * Filters customers with no stored name to those worth looking up in Bootpay. It leaves out erased customers, and those
 * already read and found to have no name.
 */
export async function mayHaveNames(db: Db, ids: string[], keepsContacts: boolean): Promise<string[]> {
  const stored = await byId(db, 'customers', ids);
  return ids.filter((id) => {
    const row = stored.get(id);
    return !row || (!row.erased && (!keepsContacts || (row.read_at === 0 && row.check_at !== null)));
  });
}

export async function erasedAmong(db: Db, ids: string[]): Promise<Set<string>> {
  return new Set([...(await byId(db, 'customers', ids)).values()].flatMap(({ id, erased }) => (erased ? id : [])));
}

export async function anyErased(db: Db): Promise<boolean> {
  return (await db.selectFrom('shop_customers').select('id').where('erased', '=', 1).limit(1).execute()).length > 0;
}

/**
 * Finds customers not known to be active since `before`. For each, it returns when a subscription, a request and a
 * chased bill or follow-up of theirs were last open, or `now` if one still is.
 */
export async function inactiveSince(db: Db, before: number, now: number, limit: number) {
  const present = sql`cast(${now} as bigint)`;
  return db
    .selectFrom('shop_customers as c')
    .select([
      'id',
      'seen_at',
      'active_at',
      sql<
        number | null
      >`(select max(coalesce(ended_to, ${present})) from shop_subscriptions where customer_id = c.id)`.as('subscribed'),
      sql<number | null>`(select max(case when status in ('pending', 'awaiting_customer', 'unknown') then ${present}
        else coalesce(decided_at, requested_at) end) from shop_requests where customer_id = c.id)`.as('asked'),
      sql<
        number | null
      >`(select max(coalesce(bills.resolved_at, ${present})) from shop_bills b join bills on bills.id = b.id
        where b.customer_id = c.id and bills.unchased_by is null)`.as('chased'),
      sql<number | null>`(select max(${present}) from notes where customer_id = c.id and follow_up is not null)`.as(
        'awaited',
      ),
    ])
    .where('erased', '=', 0)
    .where('active_at', '<', before)
    .limit(limit)
    .execute();
}

/** The erased customers whom staff have to reach: a failed bill of theirs is being chased, or a follow-up is open. */
export async function erasedButWanted(db: Db, limit: number): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    select distinct id from (
      select b.customer_id as id from bills cross join shop_bills b
        where b.id = bills.id and resolved_at is null and unchased_by is null
      union all select customer_id from notes where follow_up is not null
    ) wanted where exists (select 1 from shop_customers c where c.id = wanted.id and c.erased = 1) limit ${limit}`.execute(
    db,
  );
  return rows.map(({ id }) => id);
}

export async function markActive(tx: Db, ids: string[], at: number) {
  await tx.updateTable('shop_customers').set({ active_at: at }).where('id', 'in', padded(ids)).execute();
}

export async function erase(tx: Db, ids: string[]) {
  await tx
    .updateTable('shop_customers')
    .set({ ...contactColumns({}), erased: 1, check_at: null })
    .where('id', 'in', padded(ids))
    .execute();
}

/**
 * Clears the details of a customer whom Bootpay has deleted. A `read_at` of 0 excludes the row from the customer count.
 */
export async function markGone(tx: Db, id: string) {
  await tx
    .updateTable('shop_customers')
    .set({ ...contactColumns({}), read_at: 0, check_at: null })
    .where('id', '=', id)
    .execute();
}

/** Un-erases customers who have become active again, and schedules a read of their details. */
export async function restore(tx: Db, ids: string[], now: number) {
  if (ids.length === 0) return;
  await tx
    .updateTable('shop_customers')
    .set({ erased: 0, active_at: now, check_at: now })
    .where('id', 'in', padded(ids))
    .where('erased', '=', 1)
    .execute();
}

export async function dropContacts(tx: Db) {
  await tx.updateTable('shop_customers').set(contactColumns({})).execute();
}

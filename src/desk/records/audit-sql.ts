import { type Insertable, type SqlBool, sql } from 'kysely';
import { Request } from '../../domain/request.js';
import { prepared } from '../../store/prepared.js';
import { countRows, type Db, inBatches, type Tables } from '../../store/schema.js';

/** One entry of the append-only audit log. */
export interface AuditEntry {
  at: number;
  /** Who acted: a Slack user id, `bootpay` for a change made in Bootpay, or `cli`. */
  actor: string;
  actorName?: string;
  secondActor?: string;
  /** What was attempted: an action's type, `export`, or the button or command that was denied. */
  action: string;
  /** The result: an operation's state, a request's status, or the reason why the attempt was denied. */
  outcome: string;
  operationId?: string;
  requestId?: string;
  subscriptionId?: string;
  amountBefore?: number;
  amountAfter?: number;
  reason?: string;
  comment?: string;
  /** Further figures as JSON, or an error code. Must never contain personal details. */
  detail?: string;
}

/**
 * An audit entry as it is read back. The customer's name is joined in at read time, so erasing a customer never
 * rewrites the audit log.
 */
export interface AuditRecord extends AuditEntry {
  id: number;
  customer?: string;
  customerId?: string;
}

/** A customer, and where in the audit log their entries can be. */
interface AuditedCustomer {
  id: string;
  /** Every subscription that they hold, once held or were offered. Its other holders' entries are not theirs. */
  subscriptionIds: string[];
  /** The keys of the transfer requests that name them as the recipient. */
  incomingTransfers: string[];
}

export interface AuditFilter {
  from?: number;
  to?: number;
  subjectId?: string;
  customer?: AuditedCustomer;
  actions?: string[];
  actor?: string;
  /** Omits the entries for individual attempts to send a write to Bootpay, which only an investigation needs. */
  withoutSendAttempts?: boolean;
}

const insertRow = prepared(
  (db, row: Required<Omit<Insertable<Tables['audit']>, 'id'>>) => db.insertInto('audit').values(row),
  Object.values,
);

export async function append(db: Db, entry: AuditEntry, requestKey?: string) {
  await insertRow(db, {
    at: entry.at,
    actor: entry.actor,
    actor_name: entry.actorName ?? null,
    second_actor: entry.secondActor ?? null,
    action: entry.action,
    outcome: entry.outcome,
    operation_id: entry.operationId ?? null,
    request_key: requestKey ?? null,
    request_id: entry.requestId ?? null,
    subscription_id: entry.subscriptionId ?? null,
    amount_before: entry.amountBefore ?? null,
    amount_after: entry.amountAfter ?? null,
    reason: entry.reason ?? null,
    comment: entry.comment ?? null,
    detail: entry.detail ?? null,
  });
}

export async function customerIn(db: Db, id: string): Promise<AuditedCustomer> {
  const namesThem = `%${JSON.stringify(id)}%`;
  const requests = await db
    .selectFrom('requests')
    .select(['key', 'subscription_id', 'snapshot'])
    .where('snapshot', 'like', namesThem)
    .execute();
  const others = await db
    .selectFrom('operations')
    .select('subscription_id')
    .where('body', 'like', namesThem)
    .union(db.selectFrom('shop_requests').select('subscription_id').where('customer_id', '=', id))
    .union(db.selectFrom('shop_subscriptions').select('id as subscription_id').where('customer_id', '=', id))
    .execute();
  return {
    id,
    subscriptionIds: [...new Set([...requests, ...others].flatMap((row) => row.subscription_id ?? []))],
    incomingTransfers: requests
      .filter(({ snapshot }) => Request.parse(JSON.parse(snapshot)).recipient?.id === id)
      .map(({ key }) => key),
  };
}

/**
 * The customer that an entry was made for, as its request or operation recorded. An entry with neither, such as a
 * denied click, goes to the subscription's holder at the time: whoever gave it away next, or else whoever has it now.
 */
const DONE_FOR = sql<string | null>`coalesce(
  (select customer_id from requests where key = audit.request_key),
  (select customer_id from operations where id = audit.operation_id),
  (select customer_id from shop_requests
    where subscription_id = audit.subscription_id and kind = 'transfer' and status = 'approved'
      and coalesce(decided_at, requested_at) >= audit.at
    order by coalesce(decided_at, requested_at) limit 1),
  (select customer_id from shop_subscriptions where id = audit.subscription_id))`;

/** Whether an entry is a step of a transfer that staff made to this customer. `like` would not compare ids exactly. */
const transfersTo = (id: string) =>
  sql<SqlBool>`replace(audit.detail, ${`"recipientId":${JSON.stringify(id)}`}, '') <> audit.detail`;

function matching(db: Db, { from, to, subjectId, customer, actor, actions, withoutSendAttempts }: AuditFilter) {
  return db.selectFrom('audit').where((eb) => {
    const anyOf = (value: string, ...columns: ('request_id' | 'audit.subscription_id' | 'actor' | 'second_actor')[]) =>
      eb.or(columns.map((column) => eb(column, '=', value)));
    return eb.and([
      ...(from === undefined ? [] : [eb('at', '>=', from)]),
      ...(to === undefined ? [] : [eb('at', '<', to)]),
      ...(subjectId ? [anyOf(subjectId, 'request_id', 'audit.subscription_id')] : []),
      ...(customer
        ? [
            eb('audit.subscription_id', 'in', [...customer.subscriptionIds, '']),
            eb.or([
              eb(DONE_FOR, '=', customer.id),
              eb('request_key', 'in', [...customer.incomingTransfers, '']),
              transfersTo(customer.id),
            ]),
          ]
        : []),
      ...(actions ? [eb('action', 'in', actions)] : []),
      ...(withoutSendAttempts ? [eb('outcome', '!=', 'sending')] : []),
      ...(actor ? [anyOf(actor, 'actor', 'second_actor')] : []),
    ]);
  });
}

const records = (db: Db, filter: AuditFilter) =>
  matching(db, filter)
    .leftJoin('requests', 'requests.key', 'audit.request_key')
    .leftJoin('operations', 'operations.id', 'audit.operation_id')
    .selectAll('audit')
    .select(({ fn }) => [
      fn.coalesce('requests.customer_name', 'operations.customer_name').as('customer'),
      fn.coalesce('requests.customer_id', 'operations.customer_id').as('customer_id'),
    ]);

type Row = Awaited<ReturnType<ReturnType<typeof records>['executeTakeFirstOrThrow']>>;

const toRecord = (row: Row): AuditRecord => ({
  id: row.id,
  at: row.at,
  actor: row.actor,
  actorName: row.actor_name ?? undefined,
  secondActor: row.second_actor ?? undefined,
  action: row.action,
  outcome: row.outcome,
  operationId: row.operation_id ?? undefined,
  requestId: row.request_id ?? undefined,
  subscriptionId: row.subscription_id ?? undefined,
  customer: row.customer ?? undefined,
  customerId: row.customer_id ?? undefined,
  amountBefore: row.amount_before ?? undefined,
  amountAfter: row.amount_after ?? undefined,
  reason: row.reason ?? undefined,
  comment: row.comment ?? undefined,
  detail: row.detail ?? undefined,
});

export const count = (db: Db, filter: AuditFilter) => countRows(matching(db, filter));

export async function newest(db: Db, filter: AuditFilter, limit: number, offset = 0): Promise<AuditRecord[]> {
  // `+ 0` stops SQLite from scanning the whole log in id order, so that it uses the request or subscription index
  // instead.
  const order = filter.subjectId || filter.customer ? sql`audit.id + 0` : sql`audit.id`;
  return (await records(db, filter).orderBy(order, 'desc').limit(limit).offset(offset).execute()).map(toRecord);
}

export const all = (db: Db, filter: AuditFilter) =>
  inBatches(async (after, limit) =>
    (await records(db, filter).where('audit.id', '>', after).orderBy('audit.id').limit(limit).execute()).map(toRecord),
  );

/** Each actor's most recent Slack name in the audit log, by Slack id. */
export async function namesOfActors(db: Db): Promise<Map<string, string>> {
  const latest = db
    .selectFrom('audit')
    .select(({ fn }) => fn.max('id').as('id'))
    .where('actor_name', 'is not', null)
    .groupBy('actor');
  const rows = await db.selectFrom('audit').select(['actor', 'actor_name']).where('id', 'in', latest).execute();
  return new Map(rows.map(({ actor, actor_name }) => [actor, actor_name ?? actor]));
}

import { sql } from 'kysely';
import { isOnRequest, scheduleOf, subjectOf } from '../../../domain/action.js';
import {
  isLive,
  isStoppedPlan,
  type Operation,
  type OperationState,
  STOPPED_STATES,
} from '../../../domain/operation.js';
import { parseOperation, serializeOperation } from '../../../store/operation-json.js';
import { prepared } from '../../../store/prepared.js';
import { readable } from '../../../store/readable.js';
import { type Db, inChunks, NOT_ERASED, padded, type Tables } from '../../../store/schema.js';

function rowOf(operation: Operation) {
  const { action, state } = operation;
  const subject = subjectOf(action);
  return {
    subject,
    subscription_id: operation.subscriptionId ?? null,
    live_subject: isLive(state) ? subject : null,
    state,
    revision: operation.revision,
    body: serializeOperation(operation),
    customer_name: isOnRequest(action) ? null : (action.contract.customer.name ?? null),
    customer_id: isOnRequest(action) ? null : (action.contract.customer.id ?? null),
    due_at: operation.dueAt ?? null,
    settled_at: operation.settledAt ?? null,
  };
}

const bodies = (db: Db) => db.selectFrom('operations').select('body');
const parse = ({ body }: { body: string }) => parseOperation(body);

const insertRow = prepared(
  (db, row: Tables['operations']) =>
    db
      .insertInto('operations')
      .values(row)
      .onConflict((conflict) => conflict.doNothing()),
  Object.values,
);

/** Stores a new operation. Returns false if its id already exists, or if its subject already has a live operation. */
export async function insert(tx: Db, operation: Operation): Promise<boolean> {
  const row = { id: operation.id, created_at: operation.createdAt, erased: 0, ...rowOf(operation) };
  return (await insertRow(tx, row)).numAffectedRows === 1n;
}

/** Updates an operation by compare-and-set. Returns false if the operation has changed since `from` was read. */
export async function replace(tx: Db, from: Operation, to: Operation): Promise<boolean> {
  const { numUpdatedRows } = await tx
    .updateTable('operations')
    .set(rowOf(to))
    .where('id', '=', from.id)
    .where('revision', '=', from.revision)
    .executeTakeFirstOrThrow();
  return numUpdatedRows === 1n;
}

export async function get(db: Db, id: string) {
  return (await bodies(db).where('id', '=', id).execute()).map(parse)[0];
}

/** The operation with this id or, if that operation began a series, the series' latest operation. */
export async function latestOfSeries(db: Db, id: string) {
  const first = await get(db, id);
  if (!first?.series) return first;
  const steps = (await historyOf(db, subjectOf(first.action))).filter(({ series }) => series?.id === id);
  return steps.sort((a, b) => (a.series?.cycle ?? 0) - (b.series?.cycle ?? 0)).at(-1);
}

const selectLive = prepared((db, subject: string) => bodies(db).where('live_subject', '=', subject));

export async function liveFor(db: Db, subject: string) {
  return (await selectLive(db, subject)).rows.map(parse)[0];
}

/** Every operation on a request or subscription, oldest first. */
export async function historyOf(db: Db, subject: string) {
  const operations = (await bodies(db).where('subject', '=', subject).execute()).map(parse);
  const end = ({ settledAt }: Operation) => settledAt ?? Number.MAX_SAFE_INTEGER;
  return operations.sort((a, b) => a.createdAt - b.createdAt || end(a) - end(b));
}

const selectOnSubscription = prepared((db, id: string) =>
  bodies(db)
    .leftJoin('requests', 'requests.key', 'operations.subject')
    .select('requests.status')
    .where('operations.subscription_id', '=', id),
);

/** Every operation on a subscription or its requests, each with the status that its request has now. */
export async function onSubscription(db: Db, id: string) {
  return (await selectOnSubscription(db, id)).rows.map((row) => ({ operation: parse(row), requestStatus: row.status }));
}

/** Every operation on these subscriptions. */
export async function onSubscriptions(db: Db, ids: string[]): Promise<Operation[]> {
  const found: Operation[] = [];
  for (const some of inChunks(ids))
    found.push(...(await bodies(db).where('subscription_id', 'in', some).execute()).map(parse));
  return found;
}

const selectDue = prepared(
  (db, [now, limit]: [number, number]) =>
    db
      .selectFrom('operations')
      .select(['id', 'subject', 'subscription_id'])
      .where('due_at', '<=', now)
      .orderBy('due_at')
      .orderBy('id')
      .limit(limit),
  (both) => both,
);

export const due = async (db: Db, now: number, limit: number) => (await selectDue(db, [now, limit])).rows;

export async function liveIn(db: Db, states: readonly OperationState[]) {
  // `> ''` is a range condition, which makes both engines use the unique index instead of scanning settled operations.
  const rows = await bodies(db).where('live_subject', '>', '').where('state', 'in', states).execute();
  return readable(rows, parse).sort((a, b) => a.createdAt - b.createdAt);
}

const soonestFirst = (some: Operation[]) =>
  some.sort((a, b) => (scheduleOf(a.action)?.at ?? 0) - (scheduleOf(b.action)?.at ?? 0) || a.id.localeCompare(b.id));

/** Every scheduled operation, soonest first. Only unsettled operations have a `due_at`, so its index finds them. */
export const plans = async (db: Db) =>
  soonestFirst(readable(await bodies(db).where('due_at', '>', 0).where('state', '=', 'scheduled').execute(), parse));

export const plansOn = async (db: Db, subscriptionIds: string[]) =>
  (
    await bodies(db).where('subscription_id', 'in', padded(subscriptionIds)).where('state', '=', 'scheduled').execute()
  ).map(parse);

/** The plans that have been stopped since `since`, and that nobody has dismissed. */
export async function stoppedPlans(db: Db, since: number) {
  const rows = await bodies(db)
    .where('settled_at', '>=', since)
    .where('state', 'in', STOPPED_STATES)
    .where('body', 'like', '%"plan":{%')
    .execute();
  return soonestFirst(readable(rows, parse).filter(isStoppedPlan));
}

export async function recentlyApplied(db: Db, limit: number) {
  const rows = await bodies(db)
    .where('settled_at', 'is not', null)
    .where('state', '=', 'applied')
    .orderBy('settled_at', 'desc')
    .limit(limit)
    .execute();
  return rows.map(parse);
}

export async function erasable(db: Db, settledBefore: number, limit: number) {
  // A long pause keeps its customer's name while its message still shows the resumption.
  const followerWaits = sql<boolean>`exists (
    select 1 from operations follower where follower.id = operations.id || '.next' and follower.settled_at is null)`;
  const rows = await bodies(db)
    .where('settled_at', '<=', settledBefore)
    .where(NOT_ERASED)
    .where(({ not }) => not(followerWaits))
    .limit(limit)
    .execute();
  return rows.map(parse);
}

export async function saveErased(tx: Db, operation: Operation) {
  await tx
    .updateTable('operations')
    .set({ ...rowOf(operation), erased: 1 })
    .where('id', '=', operation.id)
    .execute();
}

import { HAS_BEGUN } from '../../desk/shop/sql/subscriptions.js';
import { isOnRequest } from '../../domain/action.js';
import type { Span } from '../../domain/dates.js';
import { groupBy } from '../../domain/group-by.js';
import { Request } from '../../domain/request.js';
import { parseOperation } from '../../store/operation-json.js';
import { readable } from '../../store/readable.js';
import type { Db } from '../../store/schema.js';
import { NEVER, type Tenure } from './churn.js';

/** Each subscription's approved transfers, oldest first. A transfer in Bootpay's console leaves no request. */
async function transfersBySubscription(db: Db) {
  const rows = await db
    .selectFrom('shop_requests')
    .select(['subscription_id', 'customer_id', 'requested_at', 'decided_at'])
    .where('status', '=', 'approved')
    .where('kind', '=', 'transfer')
    .orderBy('requested_at')
    .execute();
  const transfers = rows.flatMap(({ subscription_id: id, customer_id: giver, requested_at, decided_at }) =>
    giver ? { id, giver, at: decided_at ?? requested_at } : [],
  );
  return groupBy(transfers, ({ id }) => id);
}

/** The tenures of every subscription that began, and may still have been running at `since`. */
export async function tenuresSince(db: Db, since: number, now: number): Promise<Tenure[]> {
  const transfers = await transfersBySubscription(db);
  const rows = await db
    .selectFrom('shop_subscriptions')
    .select(['id', 'customer_id', 'product', 'status', 'began_at', 'ended_from', 'ended_to'])
    .where((eb) => eb.or([eb('ended_to', 'is', null), eb('ended_to', '>=', since)]))
    .where(HAS_BEGUN)
    .execute();
  const tenures: Tenure[] = [];
  for (const { id, customer_id, status, began_at, ended_from, ended_to, product: name } of rows) {
    const product = name ?? undefined;
    let ended = NEVER;
    if (ended_to !== null) ended = [ended_from ?? 0, ended_to];
    // A status that the desk does not know may be an ending.
    else if (status === 'unknown') ended = [began_at, NEVER[1]];
    let began: Tenure['began'] = [began_at, began_at || Math.min(now, ended[1])];
    for (const { giver, at } of transfers.get(id) ?? []) {
      if (at > ended[1]) break;
      tenures.push({ customer: giver, product, began, ended: [at, at], isHandedOver: true });
      began = [at, at];
    }
    tenures.push({ customer: customer_id ?? id, product, began, ended });
  }
  return tenures;
}

/** When the shop's first subscription began or its first bill was paid. Undefined if it has neither. */
export async function firstRecordAt(db: Db): Promise<number | undefined> {
  const began = db.selectFrom('shop_subscriptions').select('began_at as at').where('began_at', '>', 0);
  const paid = db.selectFrom('shop_bills').select('paid_at as at').where('paid_at', '>', 0);
  const firsts = [
    await began.orderBy('began_at').limit(1).executeTakeFirst(),
    await paid.orderBy('paid_at').limit(1).executeTakeFirst(),
  ].flatMap((row) => row?.at ?? []);
  return firsts.length > 0 ? Math.min(...firsts) : undefined;
}

/**
 * The newest termination requests of a span that give a reason, unless they were rejected or withdrawn. Only the
 * requests that the desk has followed can have one, since the local copy stores no reasons.
 */
async function reasonsOnRequests(db: Db, { from, to }: Span, limit: number) {
  const rows = await db
    .selectFrom('requests')
    .select(['snapshot', 'requested_at'])
    .where('status', 'in', ['pending', 'awaiting_customer', 'approved'])
    .where((eb) => eb(eb.fn.coalesce('decided_at', 'requested_at'), '>=', from))
    .where('requested_at', '<', to)
    .where('erased', '=', 0)
    .where('snapshot', 'like', '%"kind":"termination"%')
    .where('snapshot', 'like', '%"reason":"%')
    .orderBy('requested_at', 'desc')
    .orderBy('key', 'desc')
    .limit(limit)
    .execute();
  return readable(rows, ({ snapshot, requested_at }) => {
    const { customer, product, status, reason = '' } = Request.parse(JSON.parse(snapshot));
    return { customer, product, status, reason, at: requested_at };
  });
}

/** The reasons that staff gave Bootpay when they ended a contract for a customer, newest first. */
async function reasonsOnEndings(db: Db, { from, to }: Span, limit: number) {
  const rows = await db
    .selectFrom('ledger')
    .innerJoin('operations', 'operations.id', 'ledger.operation_id')
    .select(['operations.body', 'operations.settled_at'])
    .distinct()
    .where('ledger.kind', '=', 'termination')
    .where('operations.settled_at', '>=', from)
    .where('operations.settled_at', '<', to)
    .where('operations.state', '=', 'applied')
    .where('operations.erased', '=', 0)
    .where('operations.subject', 'like', 'subscription:%')
    .where('operations.body', 'like', '%"reason":"%')
    .orderBy('operations.settled_at', 'desc')
    .limit(limit)
    .execute();
  return readable(rows, ({ body }) => parseOperation(body)).flatMap(({ action, settledAt: at = 0 }) => {
    if (isOnRequest(action) || !action.reason) return [];
    const { customer, product } = action.contract;
    return [{ customer, product, status: 'approved' as const, reason: action.reason, at }];
  });
}

export async function latestReasons(db: Db, span: Span, limit: number) {
  const reasons = [...(await reasonsOnRequests(db, span, limit)), ...(await reasonsOnEndings(db, span, limit))];
  return reasons.sort((a, b) => b.at - a.at).slice(0, limit);
}

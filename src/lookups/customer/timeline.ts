import { joinSeries } from '../../actions/series.js';
import type { Note } from '../../desk/cases/notes-sql.js';
import * as notes from '../../desk/cases/notes-sql.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import * as operations from '../../desk/decisions/operations/operations-sql.js';
import { ALL_ROWS } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import * as copiedRequests from '../../desk/shop/sql/requests.js';
import { isOnRequest } from '../../domain/action.js';
import { type Bill, isCancelled } from '../../domain/bill.js';
import type { Operation } from '../../domain/operation.js';
import { isOpen, keyOf, type Request } from '../../domain/request.js';
import type { Db } from '../../store/schema.js';

export type Event = { at: number } & (
  | { type: 'payment'; bill: Bill }
  | { type: 'request'; request: Request }
  /** A request closed outside subsdesk: in Bootpay's console, or by the customer. */
  | { type: 'outcome'; request: Request }
  | { type: 'decision'; operation: Operation; request?: Request }
  | { type: 'note'; note: Note }
);

const EVENTS = 12;
/** Regular payments would push out the notes and decisions, and the list of bills has them all. */
const PAYMENTS = 3;

const dated = (at: number | undefined, event: (at: number) => Event) => (at === undefined ? [] : [event(at)]);

/** A customer's latest payments, requests, decisions and notes, newest first. */
export async function timelineOf(db: Db, customerId: string, subscriptions: { id: string }[]): Promise<Event[]> {
  const { byKey, applied } = await requestsAndDecisions(db, customerId, subscriptions);
  const events = [
    ...(await paymentEvents(db, customerId)),
    ...requestEvents(byKey, applied),
    ...decisionEvents(byKey, applied),
    ...(await notes.about(db, customerId, EVENTS)).map((note): Event => ({ type: 'note', at: note.at, note })),
  ];
  // The sort is stable, so reversing first puts an outcome above its request when both have the same time.
  return events
    .reverse()
    .sort((a, b) => b.at - a.at)
    .slice(0, EVENTS);
}

/** A customer's requests by key, and the operations that the desk applied to their subscriptions. */
async function requestsAndDecisions(db: Db, customerId: string, subscriptions: { id: string }[]) {
  const byKey = new Map<string, Request>(
    (await copiedRequests.page(db, { customerId }, ALL_ROWS)).map((row) => [keyOf(row), row]),
  );
  const applied: Operation[] = [];
  for (const { id } of subscriptions) {
    // The request stored for a Slack card has more fields than the local copy's row, so it replaces that row.
    for (const { key, request } of await trackedRequests.allFor(db, id)) byKey.set(key, request);
    const all = (await operations.onSubscription(db, id)).map(({ operation }) => operation);
    applied.push(...joinSeries(all.filter(({ state }) => state === 'applied')));
  }
  return { byKey, applied };
}

async function paymentEvents(db: Db, customerId: string): Promise<Event[]> {
  const paid = await bills.page(db, { customerId, money: 'collected' }, PAYMENTS);
  // A debt that was cancelled is no longer owed, and would otherwise vanish from the page.
  const cancelled = await bills.page(
    db,
    { customerId, statuses: ['cancelled', 'admin_cancelled', 'terminated'] },
    PAYMENTS,
  );
  return [...paid, ...cancelled.filter((bill) => isCancelled(bill) && bill.failedAt !== undefined)].flatMap((bill) =>
    dated(bill.paidAt ?? bill.dueAt, (at) => ({ type: 'payment', at, bill })),
  );
}

const requestKeyOf = ({ action }: Operation) => isOnRequest(action) && keyOf(action.request);

/** An event for each request being made, and another for its outcome if the request was closed outside the desk. */
function requestEvents(byKey: Map<string, Request>, applied: Operation[]): Event[] {
  const decidedHere = applied.map(requestKeyOf);
  return [...byKey].flatMap(([key, request]) => [
    ...dated(request.requestedAt, (at) => ({ type: 'request', at, request })),
    ...dated(
      isOpen(request.status) || decidedHere.includes(key)
        ? undefined
        : (request.decidedAt ?? request.updatedAt ?? request.requestedAt),
      (at) => ({ type: 'outcome', at, request }),
    ),
  ]);
}

const decisionEvents = (byKey: Map<string, Request>, applied: Operation[]): Event[] =>
  applied.flatMap((operation) =>
    dated(operation.settledAt, (at) => ({
      type: 'decision',
      at,
      operation,
      request: byKey.get(requestKeyOf(operation) || ''),
    })),
  );

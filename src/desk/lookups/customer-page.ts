import { isOnRequest } from '../../domain/action.js';
import { type Bill, isTroubled } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import type { Note } from '../../domain/note.js';
import type { Operation } from '../../domain/operation.js';
import { isOpen, keyOf, type Request } from '../../domain/request.js';
import type { Subscription } from '../../domain/subscription.js';
import * as notes from '../../store/notes.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Desk, Held } from '../context.js';
import { historyOn } from '../pipeline/standing.js';
import { billsOfAll, unpaidAmong } from './bills.js';
import { type Known, subscriptionsOf } from './customers.js';
import type { Reach } from './search.js';
import { type Outlook, outlookOf } from './subscriptions.js';

export type Event = { at: number } & (
  | { type: 'payment'; bill: Bill }
  | { type: 'request'; request: Request }
  /** Made in the console, or by the customer. */
  | { type: 'outcome'; request: Request }
  | { type: 'decision'; operation: Operation; request?: Request }
  | { type: 'note'; note: Note }
);

export interface CustomerFile {
  customer: Known;
  subscriptions: { subscription: Subscription; outlook: Outlook; live?: Operation }[];
  /** How many they have, when that could be read. */
  subscriptionCount?: number;
  unpaid: Bill[];
  openRequests: Held[];
  /** Newest first. */
  timeline: Event[];
  /** The parts that could not be read, or not in full. */
  gaps: ('subscriptions' | 'bills' | 'requests')[];
}

const TIMELINE = 15;

export async function customerFile(desk: Desk, reach: Reach, customer: Known): Promise<CustomerFile> {
  const { bootpay, db, clock } = desk;
  const asked = bootpay
    .dialect()
    .then((dialect) =>
      bootpay.requests({ userId: customer.id, words: dialect === 'docs' ? customer.name : undefined }, reach.extent(1)),
    );
  const [held, listed] = await Promise.all([orUnknown(subscriptionsOf(desk, reach, customer)), orUnknown(asked)]);
  const billed = held && (await orUnknown(billsOfAll(desk, reach, held)));
  const [bills, shown] = [billed?.found.rows ?? [], billed?.subscriptions ?? held?.rows.slice(0, 8) ?? []];

  const known = new Map(
    (listed?.rows ?? []).filter((row) => row.customer.id === customer.id).map((row) => [keyOf(row), row]),
  );
  const file: CustomerFile = {
    customer,
    subscriptions: [],
    subscriptionCount: held?.total,
    unpaid: await unpaidAmong(desk, bills),
    openRequests: [],
    timeline: [],
    gaps: [],
  };
  const applied: Operation[] = [];
  for (const subscription of shown) {
    const history = await historyOn(db, subscription.id, clock.now());
    file.subscriptions.push({
      subscription,
      outlook: await outlookOf(desk, subscription, history),
      live: history.live.find(({ action }) => !isOnRequest(action)),
    });
    file.openRequests.push(...(await requests.openFor(db, subscription.id)));
    for (const { key, request } of await requests.allFor(db, subscription.id)) known.set(key, request);
    applied.push(
      ...(await operations.onSubscription(db, subscription.id)).flatMap(({ operation }) =>
        operation.state === 'applied' ? operation : [],
      ),
    );
  }
  const subjects = applied.map(({ action }) => isOnRequest(action) && keyOf(action.request));
  const dated = (at: number | undefined, event: (at: number) => Event) => (at === undefined ? [] : [event(at)]);
  file.timeline = [
    ...bills.flatMap((bill) =>
      dated(
        bill.status === 'paid'
          ? (bill.paidAt ?? bill.dueAt)
          : isTroubled(bill)
            ? (bill.failedAt ?? bill.dueAt)
            : undefined,
        (at) => ({ type: 'payment', at, bill }),
      ),
    ),
    ...[...known].flatMap(([key, request]) => [
      ...dated(request.requestedAt, (at) => ({ type: 'request', at, request })),
      ...dated(
        isOpen(request.status) || subjects.includes(key)
          ? undefined
          : (request.decidedAt ?? request.updatedAt ?? request.requestedAt),
        (at) => ({ type: 'outcome', at, request }),
      ),
    ]),
    ...applied.flatMap((operation, index) =>
      dated(operation.settledAt, (at) => ({
        type: 'decision',
        at,
        operation,
        request: known.get(subjects[index] || ''),
      })),
    ),
    ...(await notes.about(db, customer.id, TIMELINE)).map((note): Event => ({ type: 'note', at: note.at, note })),
  ]
    .reverse()
    .sort((a, b) => b.at - a.at)
    .slice(0, TIMELINE);
  if (!held?.whole) file.gaps.push('subscriptions');
  if (!billed?.found.whole || billed.found.partial) file.gaps.push('bills');
  if (!listed?.complete) file.gaps.push('requests');
  return file;
}

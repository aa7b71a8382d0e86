import { isOnRequest, subjectOf } from '../domain/action.js';
import type { Operation } from '../domain/operation.js';
import * as marks from '../store/marks.js';
import * as operations from '../store/operations.js';
import * as requests from '../store/requests.js';
import * as bills from '../store/shop/bills.js';
import type { Desk, Held } from './context.js';
import { healthOf } from './health/health.js';
import { withAccounts } from './queue/card-state.js';
import { countOverdue } from './queue/overdue.js';

const SHOWN = 8;

export interface OperationLine {
  operation: Operation;
  held?: Held;
}

export async function homeOf(desk: Desk) {
  const { db } = desk;
  const lines = (list: Operation[]): Promise<OperationLine[]> =>
    Promise.all(
      list.slice(0, SHOWN).map(async (operation) => ({
        operation,
        held: isOnRequest(operation.action) ? await requests.get(db, subjectOf(operation.action)) : undefined,
      })),
    );
  const needPerson = await operations.liveIn(db, ['proposed', 'unconfirmed']);
  return {
    counts: {
      waiting: await requests.countOpen(db, 'pending'),
      withCustomer: await requests.countOpen(db, 'awaiting_customer'),
      overdue: await countOverdue(desk),
      needPerson: needPerson.length,
      failedBills: (await bills.total(db, { unpaid: true, chased: true })).count,
    },
    health: await healthOf(desk),
    oldest: await withAccounts(
      desk,
      await requests.waiting(db, { limit: SHOWN, dueFirst: desk.settings.deadline !== undefined }),
    ),
    needPerson: await lines(needPerson),
    recent: await lines(await operations.recentlyApplied(db, 5)),
  };
}

export type Home = Awaited<ReturnType<typeof homeOf>>;

export const customersOnHome = ({ oldest, needPerson, recent }: Home) => [
  ...oldest.map(({ request }) => request.customer.id),
  ...[...needPerson, ...recent].map(({ operation: { action }, held }) =>
    isOnRequest(action) ? held?.request.customer.id : action.contract.customer.id,
  ),
];

export const usesHome = async ({ db }: Desk, userId: string) => (await marks.usesHome(userId).get(db)) === true;

export async function noteHomeUse(desk: Desk, userId: string): Promise<void> {
  if (!(await usesHome(desk, userId))) await marks.usesHome(userId).set(desk.db, true);
}

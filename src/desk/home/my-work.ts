import { isOnRequest, subjectOf } from '../../domain/action.js';
import { authorsOf, type Operation } from '../../domain/operation.js';
import { chaseWorkOf } from '../cases/follow-ups.js';
import { absenceOf, absences } from '../core/absences.js';
import type { Desk } from '../core/context.js';
import { linksTo } from '../core/links.js';
import { withAccounts } from '../decisions/cards/card-state.js';
import type { RequestWithOperation } from '../decisions/cards/requests-sql.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import { messageKeyOf } from '../decisions/operations/messages.js';
import * as operations from '../decisions/operations/operations-sql.js';

export interface OperationLine {
  operation: Operation;
  /** The request that the operation decides. Absent for an operation on a subscription. */
  tracked?: RequestWithOperation;
}

export const withRequests = ({ db }: Desk, list: Operation[]): Promise<OperationLine[]> =>
  Promise.all(
    list.map(
      async (operation): Promise<OperationLine> => ({
        operation,
        tracked: isOnRequest(operation.action) ? await trackedRequests.get(db, subjectOf(operation.action)) : undefined,
      }),
    ),
  );

async function operationsSection(desk: Desk, all: Operation[], shown: number) {
  return { total: all.length, rows: await withRequests(desk, all.slice(0, shown)) };
}

/** The keys of the pending requests that one of these operations is deciding. */
async function requestsCoveredBy(desk: Desk, live: Operation[]): Promise<string[]> {
  const onRequests = await withRequests(
    desk,
    live.filter(({ action }) => isOnRequest(action)),
  );
  return onRequests.flatMap(({ tracked }) => (tracked?.request.status === 'pending' ? tracked.key : []));
}

/** The colleagues who are away, and whose due follow-ups this user is shown. Viewers cover for nobody. */
async function absentColleagues(desk: Desk, userId: string): Promise<string[]> {
  const away = await absences(desk);
  if (away.length === 0 || absenceOf(away, userId) || (await desk.access.denial(userId, 'propose'))) return [];
  return away.map((one) => one.userId);
}

/** The work that is waiting for one user, in sections. Each section has its first `shown` rows and its total count. */
export async function myWorkOf(desk: Desk, userId: string, shown: number) {
  const { db, settings } = desk;
  const denial = await desk.access.denial(userId, 'decide');
  const canDecide = denial === undefined;
  const live = await operations.liveIn(db, ['proposed', 'unconfirmed']);
  const isMine = (operation: Operation) => authorsOf(operation).includes(userId);
  const canMove = (operation: Operation) => canDecide && (operation.state === 'unconfirmed' || !isMine(operation));

  // A request that has a proposal or an unconfirmed write is listed with that operation, and not again in the queue.
  const covered = await requestsCoveredBy(desk, live);
  const waiting = await trackedRequests.waiting(db, {
    limit: shown + covered.length,
    dueFirst: settings.deadline !== undefined,
  });

  const work = {
    toApprove: await operationsSection(desk, live.filter(canMove), shown),
    queue: {
      total: (await trackedRequests.countOpen(db, 'pending')) - covered.length,
      rows: await withAccounts(desk, waiting.filter(({ key }) => !covered.includes(key)).slice(0, shown)),
    },
    proposals: await operationsSection(
      desk,
      live.filter((operation) => isMine(operation) && !canMove(operation)),
      shown,
    ),
    ...(await chaseWorkOf(desk, userId, await absentColleagues(desk, userId), shown)),
  };
  const links = await linksTo(desk, [
    ...[...work.toApprove.rows, ...work.proposals.rows].map(({ operation }) => messageKeyOf(operation)),
    ...work.queue.rows.map(({ key }) => key),
    ...[...work.followUps.rows.flatMap(({ chased }) => chased.slice(0, 1)), ...work.cases.rows].map(
      ({ messageKey }) => messageKey,
    ),
  ]);
  return { ...work, userId, canDecide, rightsInDoubt: denial?.unreadable !== undefined, links };
}

export type MyWork = Awaited<ReturnType<typeof myWorkOf>>;

export const customerOfLine = ({ operation: { action }, tracked }: OperationLine) =>
  isOnRequest(action) ? tracked?.request.customer.id : action.contract.customer.id;

export const customersInWork = ({ toApprove, queue, proposals, followUps, cases }: MyWork) => [
  ...[...toApprove.rows, ...proposals.rows].map(customerOfLine),
  ...queue.rows.map(({ request }) => request.customer.id),
  ...[...followUps.rows, ...cases.rows.map(({ bill }) => bill)].map(({ customer }) => customer.id),
];

import { isDecline } from '../../../actions/rules.js';
import type { Account } from '../../../domain/account.js';
import { isLive, type Operation } from '../../../domain/operation.js';
import { endsSubscription, isOpen, type RequestStatus } from '../../../domain/request.js';
import type { Subscription } from '../../../domain/subscription.js';
import { dateIn } from '../../../domain/time.js';
import { dueDate } from '../../../domain/working-hours.js';
import type { Desk } from '../../core/context.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import * as ledger from '../../records/ledger-sql.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import * as operations from '../operations/operations-sql.js';
import type { RequestWithOperation } from './requests-sql.js';
import * as trackedRequests from './requests-sql.js';

/** The timestamp and bookkeeping columns to update when a request changes to `status`. */
export function statusColumns(current: RequestWithOperation, status: RequestStatus, now: number) {
  if (status === 'pending') {
    return {
      decided_at: null,
      closed_at: null,
      erased: 0,
      verify_at: null,
      ...(current.decidedAt !== undefined && { reminded_at: null, escalated_at: null }),
      reopened_at: current.decidedAt ? now : (current.reopenedAt ?? null),
    };
  }
  return {
    decided_at: current.decidedAt ?? (status === 'unknown' ? null : now),
    closed_at: isOpen(status) ? null : now,
  };
}

/** Everything a request's card shows. */
export interface CardState extends RequestWithOperation {
  /** The desk's applied operation that gave the request its current status, if there is one. */
  decision?: Operation;
  /** The latest operation on the request, if it ended without being applied. */
  setback?: Operation;
  /** The subscription's account. Set by `shownCardOf`, for an open request or an approved sign-up. */
  account?: Account;
  /**
   * True if this termination or buy-out was approved after something else had ended the subscription. Set by
   * `shownCardOf`.
   */
  repeatsEnding?: boolean;
  /** The subscription in the local copy, which shows what became of it. Set by `shownCardOf`, once decided. */
  contract?: Pick<Subscription, 'status' | 'presumed'> & { ownerId?: string; isFresh: boolean };
}

export async function cardStateOf({ db }: Pick<Desk, 'db'>, key: string): Promise<CardState | undefined> {
  const tracked = await trackedRequests.get(db, key);
  if (!tracked) return undefined;
  const history = (await operations.historyOf(db, key)).filter(
    ({ createdAt }) => createdAt >= (tracked.reopenedAt ?? 0),
  );
  const { status } = tracked.request;
  const applied = history.findLast(({ state }) => state === 'applied');
  const overruled =
    status === 'pending' ||
    (applied && isDecline(applied.action) && (status === 'approved' || status === 'awaiting_customer'));
  const decision = overruled ? undefined : applied;
  const latest = history.at(-1);
  return {
    ...tracked,
    decision,
    setback: latest && !isLive(latest.state) && latest.state !== 'applied' ? latest : undefined,
  };
}

/** A card's stored state, plus the subscription's account and what the ledger says about the request. */
export async function shownCardOf(desk: Desk, key: string): Promise<CardState | undefined> {
  const card = await cardStateOf(desk, key);
  if (!card) return undefined;
  const { request } = card;
  const isApproved = request.status === 'approved';
  const showsAccount = isOpen(request.status) || (isApproved && request.kind === 'signup');
  const copied = isOpen(request.status) ? undefined : await subscriptions.get(desk.db, request.subscriptionId ?? '');
  return {
    ...card,
    contract: copied && {
      status: copied.status,
      presumed: copied.presumed,
      ownerId: copied.customer.id,
      isFresh: copied.readAt >= (card.decidedAt ?? 0),
    },
    account: showsAccount ? await accountOf(desk, holderOfRequest(request)) : undefined,
    repeatsEnding:
      isApproved &&
      endsSubscription(request.kind) &&
      card.readAt !== undefined &&
      !(await ledger.activeEntryFor(desk.db, key)),
  };
}

export type QueueRow = RequestWithOperation & Pick<CardState, 'account' | 'decision'>;

export async function withAccounts(desk: Desk, waiting: RequestWithOperation[]): Promise<QueueRow[]> {
  const rows: QueueRow[] = [];
  for (const tracked of waiting)
    rows.push({ ...tracked, account: await accountOf(desk, holderOfRequest(tracked.request)) });
  return rows;
}

/** Counts the pending termination requests that are past their deadline. */
export async function countOverdue({ db, clock, settings: { deadline, TIME_ZONE: zone } }: Desk): Promise<number> {
  if (!deadline) return 0;
  const today = dateIn(clock.now(), zone);
  const times = await trackedRequests.terminationsAskedAt(db);
  const firstInTime = times.findIndex((askedAt) => dueDate(askedAt, deadline) >= today);
  return firstInTime < 0 ? times.length : firstInTime;
}

import type { Account } from '../../../domain/account.js';
import { unlessMissing } from '../../../domain/failure.js';
import { Amounts } from '../../../domain/money.js';
import { keyOf, type Request, type RequestRef } from '../../../domain/request.js';
import type { Desk } from '../../core/context.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import type { AuditRecord } from '../../records/audit-sql.js';
import * as audit from '../../records/audit-sql.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { type CardState, cardStateOf, shownCardOf } from './card-state.js';
import { readRequest } from './read-request.js';
import type { RequestWithOperation } from './requests-sql.js';
import * as trackedRequests from './requests-sql.js';

/** A request, with the desk's operation that is deciding it or has decided it. */
export type RequestRow = Pick<CardState, 'request' | 'live' | 'decision' | 'account' | 'repeatsEnding'>;

export interface RequestDetails {
  request: Request;
  /** The desk's stored state for the request. Absent if the desk does not track the request. */
  card?: CardState;
  account?: Account;
  audit: AuditRecord[];
}

export const customersInDetails = ({ request }: RequestDetails) => [request.customer.id, request.recipient?.id];

const AUDIT_LINES = 10;

/** Loads a request's details from the database only, so that a modal never waits for Bootpay. */
export async function storedRequestDetails(desk: Desk, key: string): Promise<RequestDetails | undefined> {
  const card = await shownCardOf(desk, key);
  return (
    card && {
      request: card.request,
      card,
      account: card.account ?? (await accountOf(desk, holderOfRequest(card.request))),
      audit: await audit.newest(desk.db, { subjectId: card.request.id, withoutSendAttempts: true }, AUDIT_LINES),
    }
  );
}

export async function loadRequestDetails(desk: Desk, id: string): Promise<RequestDetails> {
  const signup: RequestRef = { source: 'signup', id };
  const ref: RequestRef = (await trackedRequests.get(desk.db, keyOf(signup))) ? signup : { source: 'request', id };
  const stored = await storedRequestDetails(desk, keyOf(ref));
  const { request } = await readRequest(readAndStore(desk), stored?.request ?? ref);
  const settled = request.status === 'awaiting_customer' && stored?.request.status === 'approved';
  if (stored && stored.request.status !== request.status && !settled) desk.wake('poll');
  if (stored && JSON.stringify(stored.request.recorded ?? {}) !== JSON.stringify(Amounts.parse(request.recorded ?? {})))
    await trackedRequests.mark(desk.db, [keyOf(ref)], { read_reason: trackedRequests.ReadReason.routine });
  return {
    audit: [],
    account: stored?.account ?? (await accountOf(desk, holderOfRequest(request))),
    ...stored,
    request: settled ? { ...request, status: 'approved' } : request,
  };
}

/**
 * Finds a stored request by id, or else reads it from Bootpay and stores it if it is open. The poll does not list every
 * open request: it misses those that are already waiting for the customer.
 */
export async function findOrTrackRequest(desk: Desk, id: string): Promise<RequestWithOperation | undefined> {
  const key = keyOf({ source: 'request', id });
  const tracked =
    (await trackedRequests.get(desk.db, key)) ?? (await trackedRequests.get(desk.db, keyOf({ source: 'signup', id })));
  if (tracked) return tracked;
  const fresh = await unlessMissing(readRequest(readAndStore(desk), { source: 'request', id }));
  if (!fresh) return undefined;
  const { request } = fresh;
  const now = desk.clock.now();
  if (request.status !== 'pending' && request.status !== 'awaiting_customer') {
    return { key, request, revision: 0, seenAt: now, waitingSince: now, erased: false };
  }
  await trackedRequests.add(desk.db, [{ request, fingerprint: '' }], trackedRequests.ReadReason.changed, now);
  return trackedRequests.get(desk.db, key);
}

/** The open requests on some subscriptions, as their cards have them, so that an approved one has its approved amounts. */
export async function openRequestsOn(desk: Desk, subscriptions: { id: string }[]): Promise<CardState[]> {
  const cards: CardState[] = [];
  for (const { id } of subscriptions)
    for (const tracked of await trackedRequests.openFor(desk.db, id))
      cards.push((await cardStateOf(desk, tracked.key)) ?? tracked);
  return cards;
}

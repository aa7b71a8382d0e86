// The `request.*` events: what was decided, by whom, and for what amounts. What then happens to the contract is a
// `subscription.*` event.

import { moneyOf, requestRulesOf } from '../../../actions/rules.js';
import { isOnRequest } from '../../../domain/action.js';
import { figureOf } from '../../../domain/money.js';
import { approversOf, type Operation } from '../../../domain/operation.js';
import { keyOf, mayBeApproved, type Request, termsOf } from '../../../domain/request.js';
import { moneyOfRecord, moneyOfTerms } from '../../../domain/request-money.js';
import { timestamp } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import * as events from '../../events/events-sql.js';
import { type EventType, eventsSince } from '../../events/events-sql.js';
import * as copiedRequests from '../../shop/sql/requests.js';
import { byId } from '../../shop/sql/rows.js';
import { type CardState, cardStateOf } from './card-state.js';
import * as trackedRequests from './requests-sql.js';

const TYPE_OF_STATUS: Record<string, EventType | undefined> = {
  approved: 'request.approved',
  awaiting_customer: 'request.approved',
  rejected: 'request.rejected',
  withdrawn: 'request.withdrawn',
};

/** Bootpay has no status for a rejected sign-up, and lists it as a subscription that ended before any cycle. */
const typeOf = (request: Request) =>
  request.status === 'closed' && !mayBeApproved(request) ? 'request.rejected' : TYPE_OF_STATUS[request.status];

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Each amount as quoted and, for an approval, as approved. What the console approved is known only from Bootpay. */
function amountsOf(type: EventType, request: Request, decision: Operation | undefined) {
  const isApproval = type === 'request.approved';
  const approved = decision ? moneyOf(decision) : moneyOfRecord(request);
  const { lines, currency = 'KRW' } = isApproval ? approved : moneyOfTerms(termsOf(request));
  const isAsSent = decision !== undefined && !decision.result?.byTime;
  const amounts = lines.map((line) => [
    snakeCase(line.part),
    {
      quoted: line.quoted ?? null,
      ...(isApproval && { approved: (isAsSent ? figureOf(line) : line.confirmed) ?? null }),
    },
  ]);
  return { amounts: Object.fromEntries(amounts), currency };
}

/** Whether Bootpay still shows a request as pending, according to the local copy. */
async function isPendingInCopy(db: Db, { source, id }: Request): Promise<boolean> {
  const row = (await byId(db, source === 'signup' ? 'subscriptions' : 'requests', [id])).get(id);
  return row?.status === 'pending';
}

type Decided = Pick<CardState, 'request' | 'decision' | 'live' | 'decidedAt' | 'reopenedAt'>;

/**
 * Records a request's decision, unless it has been recorded or is history. The caller holds the lock on the request or,
 * for a request that the desk does not track, on the local copy.
 */
export async function recordDecisionEvent(tx: Db, card: Decided, now: number): Promise<void> {
  const { request, live, decidedAt = now, reopenedAt = 0 } = card;
  const [type, subject] = [typeOf(request), keyOf(request)];
  if (!type) return;
  const told = (await events.about(tx, [subject])).at(-1);
  // A request that was reopened can be decided the same way again.
  if (told?.type === type && told.at >= reopenedAt) return;

  // A customer can withdraw what the desk has approved, and that is not the approvers' decision.
  const isOurs = ({ action }: Operation) =>
    isOnRequest(action) && TYPE_OF_STATUS[requestRulesOf(action).statusAfter(undefined)] === type;
  const decision = card.decision && isOurs(card.decision) ? card.decision : undefined;
  // A decision settled with "It went through" gets no event while Bootpay shows the request as pending.
  // `recordMissedDecisions` records it once that changes.
  if (decision?.checked && (await isPendingInCopy(tx, request))) return;

  const date = decision ? decision.settledAt : (request.decidedAt ?? request.updatedAt);
  const notBefore = date ?? ((await messages.channelOf(tx, subject)) ? decidedAt : request.requestedAt);
  if ((notBefore ?? 0) < (await eventsSince(tx, now))) return;

  // After a lost reply, Bootpay's record may not show whether the desk's call or someone in the console decided.
  const isUnattributed = decision ? decision.result?.byTime : live?.untied;
  const details = {
    request_id: request.source === 'request' ? request.id : null,
    kind: request.kind,
    kind_presumed: request.rawKind !== undefined,
    ...amountsOf(type, request, decision),
    ...(type === 'request.approved' && { awaiting_customer: request.status === 'awaiting_customer' }),
    decided_in: isUnattributed ? null : decision ? 'slack' : 'bootpay',
    decided_by: decision ? approversOf(decision).map(({ id }) => id) : [],
    decided_at: timestamp(date),
  };
  const about = { subject, subscriptionId: request.subscriptionId, customerId: request.customer.id };
  await events.add(tx, { type, ...about, details }, now);
}

/**
 * Records the tracked requests' decisions on these subscriptions that have no event yet: one that was made before its
 * card, or one that waited for Bootpay to agree.
 */
export async function recordMissedDecisions({ db, clock }: Desk, subscriptionIds: string[]): Promise<void> {
  const keys = await trackedRequests.decidedWithoutEvent(db, subscriptionIds, await eventsSince(db, clock.now()));
  for (const key of keys)
    await db.transaction().execute(async (tx) => {
      const card = (await trackedRequests.lock(tx, key)) && (await cardStateOf({ db: tx }, key));
      if (!card) return;
      // A closed request is not read again, so only the local copy may have learned how it closed.
      const copied = card.request.status === 'closed' ? await copiedRequests.get(tx, card.request.id) : undefined;
      await recordDecisionEvent(tx, { ...card, request: copied ?? card.request }, clock.now());
    });
}

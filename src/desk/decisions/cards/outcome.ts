// What a decided request's card says: what became of the contract, and who decided.

import { kindOfAction } from '../../../actions/presenters.js';
import { endsSubscription, type RequestStatus } from '../../../domain/request.js';
import { hasEnded, isInForce, isRunning } from '../../../domain/subscription.js';
import { dateTime, nameOf, oneLine, requestStatusOf, subscriptionStatusOf, type Ui } from '../../../ui/format.js';
import { bold, join, md } from '../../../ui/markup.js';
import { evidenceNote, peopleOf } from '../operations/view.js';
import { words as operationWords } from '../operations/words.js';
import type { CardState } from './card-state.js';
import { words } from './words.js';

export const ICONS: Record<RequestStatus, string> = {
  pending: '🔔',
  awaiting_customer: '🕓',
  approved: '✅',
  rejected: '🚫',
  withdrawn: '↩️',
  closed: '☑️',
  unknown: '❓',
};

type Contract = NonNullable<CardState['contract']>;

/** What an approval has done, if the subscription's own record shows it. */
function effectShown(ui: Ui, { request: { kind, recipient }, repeatsEnding }: CardState, contract: Contract) {
  const { became } = words[ui.locale];
  const { status, ownerId } = contract;
  if (endsSubscription(kind))
    return (
      hasEnded(status) && (repeatsEnding ? became.endedAnyway : kind === 'buyout' ? became.boughtOut : became.ended)
    );
  if (kind === 'transfer') return ownerId && ownerId === recipient?.id && became.moved(nameOf(ui, recipient));
  if (kind === 'pause') return status === 'paused' && became.paused;
  return kind !== 'unknown' && isRunning(status) && (kind === 'resume' ? became.resumed : became.started);
}

/**
 * What became of a decided request's contract. Bootpay's word on the request is not enough, since it can approve a
 * request and leave the contract as it was, so this goes by the subscription's own record.
 */
function fateOf(ui: Ui, card: CardState) {
  const { became } = words[ui.locale];
  const { request, contract } = card;
  if (request.status === 'unknown') return words[ui.locale].noAction;
  const isDeclined = request.status === 'rejected' || request.status === 'withdrawn';
  if (isDeclined && request.kind === 'signup') return became.notStarted;
  if (!contract || contract.presumed || contract.status === 'unknown') return undefined;
  const { status, ownerId, isFresh } = contract;
  // A request of unknown kind may be a sign-up, and Bootpay lists a rejected one as terminated although it never began.
  if (isDeclined && hasEnded(status)) return request.kind !== 'unknown' && became.endedAnyway;
  if (isDeclined && isInForce(status)) return status === 'paused' ? became.staysPaused : became.continues;
  const shown = request.status === 'approved' && effectShown(ui, card, contract);
  if (shown || !isFresh) return shown;
  const isUnmoved = request.kind === 'transfer' && ownerId === request.customer.id;
  return isUnmoved ? became.notMoved : became.shows(subscriptionStatusOf(ui, { status }));
}

/** A decided request's status, and what became of its contract. */
export const outcomeOf = (ui: Ui, card: CardState) => join([bold(requestStatusOf(ui, card.request)), fateOf(ui, card)]);

export const outcomeLine = (ui: Ui, card: CardState) => md`${ICONS[card.request.status]} ${outcomeOf(ui, card)}`;

export function decidedByLine(ui: Ui, { request, decision, decidedAt, setback }: CardState) {
  const text = words[ui.locale];
  if (request.status === 'pending' || request.status === 'unknown') return undefined;
  if (!decision)
    return join([
      setback?.mayHaveArrived ? text.unattributed : text.elsewhere,
      request.decidedBy && oneLine(request.decidedBy),
      dateTime(ui, request.decidedAt ?? decidedAt),
    ]);
  return join([
    md`${kindOfAction(decision.action).words[ui.locale].by ?? operationWords[ui.locale].by} ${peopleOf(decision)}`,
    dateTime(ui, decision.settledAt),
    evidenceNote(ui, decision),
  ]);
}

export const rejectionReasonOf = ({ request, decision }: Pick<CardState, 'request' | 'decision'>) =>
  request.status === 'rejected' && (decision?.action.reason ?? request.rejectReason);

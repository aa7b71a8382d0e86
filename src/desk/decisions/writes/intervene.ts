import type { ActionKind } from '../../../actions/presenters.js';
import { subscriptionRulesOf, switchedOffIn } from '../../../actions/rules.js';
import { isOnRequest } from '../../../domain/action.js';
import { orUnknown } from '../../../domain/failure.js';
import type { Operation, Person } from '../../../domain/operation.js';
import type { Desk } from '../../core/context.js';
import type { Denial } from '../../core/rights.js';
import { auditOperation } from '../../records/audit-trail.js';
import { isGone, recordKindOf } from '../../shop/absence.js';
import * as operations from '../operations/operations-sql.js';
import { type Contradiction, contradictionOf, isProof } from './claims.js';
import { transition } from './commit-transition.js';
import { apply, knownAdjustmentsFor } from './effects.js';
import { resend } from './resend.js';

export type Intervention = 'resend' | 'went_through' | 'went_through_anyway' | 'did_not';

type Intervened =
  | { result: 'done' | 'moved_on' | 'unchecked' | 'needs_colleague' }
  | { result: 'denied'; denial: Denial }
  | { result: 'switched_off'; kind: ActionKind }
  | { result: 'contradicted'; by: Contradiction };

/** Applies an approver's answer to a write that Bootpay never confirmed. */
export async function intervene(
  desk: Desk,
  by: Person,
  intervention: Intervention,
  /** `sentAt` identifies the send attempt that the button was drawn for, so that a double click cannot resend twice. */
  target: { operationId: string; sentAt?: number },
): Promise<Intervened> {
  const denial = await desk.access.denial(by.id, 'decide');
  const operation = await operations.get(desk.db, target.operationId);
  const now = desk.clock.now();
  if (denial) {
    if (operation) await auditOperation(desk.db, operation, now, 'denied', by);
    return { result: 'denied', denial };
  }
  if (operation?.state !== 'unconfirmed' || operation.sentAt !== target.sentAt) return { result: 'moved_on' };
  const kind = intervention === 'resend' && switchedOffIn(operation.action, desk.settings.ACTIONS_OFF);
  if (kind) {
    await auditOperation(desk.db, operation, now, 'switched_off', by);
    return { result: 'switched_off', kind };
  }
  let contradiction: Contradiction | undefined;
  if (intervention === 'went_through' || intervention === 'went_through_anyway') {
    const read = await orUnknown(contradictionOf(desk, operation).then((found) => ({ found })));
    if (!read && !(await hasNoRecord(desk, operation))) return { result: 'unchecked' };
    contradiction = read?.found;
    if (contradiction && (intervention === 'went_through' || isProof(contradiction)))
      return { result: 'contradicted', by: contradiction };
  }
  const moved = await applyIntervention(desk, { ...operation, overruled: contradiction && true }, intervention, by);
  desk.wake('send');
  return { result: !moved ? 'moved_on' : moved.state === 'unconfirmed' ? 'needs_colleague' : 'done' };
}

/** Whether an operation's request or subscription is gone, so that a person's word is all there will ever be. */
const hasNoRecord = ({ db }: Desk, { action }: Operation) =>
  isOnRequest(action)
    ? isGone(db, recordKindOf(action.request), action.request.id)
    : isGone(db, 'subscriptions', action.contract.id);

async function applyIntervention(desk: Desk, operation: Operation, intervention: Intervention, by: Person) {
  const { action } = operation;
  switch (intervention) {
    case 'did_not':
      return transition(desk, operation, { state: 'dropped', checked: true, handledBy: by.id }, { cause: { by } });
    case 'resend':
      return resend(desk, operation, by);
    case 'went_through':
    case 'went_through_anyway': {
      const effect = isOnRequest(action)
        ? undefined
        : subscriptionRulesOf(action).whenChecked?.(await knownAdjustmentsFor(desk, operation));
      return apply(desk, operation, effect ?? {}, { checked: true, handledBy: by.id }, { by, outcome: 'checked' });
    }
  }
}

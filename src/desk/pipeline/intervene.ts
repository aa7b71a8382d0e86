import { subscriptionRulesOf } from '../../actions/rules.js';
import { isOnRequest } from '../../domain/action.js';
import { failureOf, isDefinite } from '../../domain/failure.js';
import type { Operation, Person } from '../../domain/operation.js';
import { hasNoApproval } from '../../domain/operation.js';
import { hoursToMs } from '../../domain/time.js';
import * as operations from '../../store/operations.js';
import type { Denial } from '../access.js';
import type { Desk } from '../context.js';
import { auditOperation } from '../records/audit-trail.js';
import { apply, knownAdjustmentsFor } from './effects.js';
import { transition } from './transition.js';

export type Intervention = 'cancel' | 'resend' | 'went_through' | 'did_not';

/**
 * Applies a user's manual action to a live operation: cancelling a proposal, or resolving a write that Bootpay never
 * confirmed.
 */
export async function intervene(
  desk: Desk,
  by: Person,
  intervention: Intervention,
  /** `sentAt` identifies the send attempt that the button was drawn for, so that a double click cannot resend twice. */
  target: { operationId: string; sentAt?: number },
): Promise<{ result: 'done' | 'moved_on' | 'ruled_out' | 'unchecked' } | { result: 'denied'; denial: Denial }> {
  const denial = await desk.access.denial(by.id, 'decide');
  const operation = await operations.get(desk.db, target.operationId);
  const now = desk.clock.now();
  const withdrawsOwn = intervention === 'cancel' && operation?.proposer?.id === by.id && hasNoApproval(operation);
  if (denial && !(withdrawsOwn && !(await desk.access.denial(by.id, 'propose')))) {
    if (operation) await auditOperation(desk.db, operation, now, 'denied', by);
    return { result: 'denied', denial };
  }
  const expected = intervention === 'cancel' ? 'proposed' : 'unconfirmed';
  if (operation?.state !== expected || operation.sentAt !== target.sentAt) return { result: 'moved_on' };
  const objection = intervention === 'went_through' && (await checkWentThrough(desk, operation));
  if (objection) return { result: objection };
  const moved = await applyIntervention(desk, operation, intervention, by);
  desk.wake('send');
  return { result: moved ? 'done' : 'moved_on' };
}

/**
 * Checks a user's claim that a write went through against the subscription at Bootpay, whose record takes precedence. A
 * write on a request is not checked here, because the request is read again afterwards.
 */
async function checkWentThrough({ bootpay }: Desk, { action }: Operation) {
  if (isOnRequest(action)) return undefined;
  const { ruledOutBy } = subscriptionRulesOf(action);
  try {
    return ruledOutBy?.(await bootpay.subscription(action.contract.id)) ? 'ruled_out' : undefined;
  } catch (error) {
    return isDefinite(failureOf(error)) ? undefined : 'unchecked';
  }
}

async function applyIntervention(desk: Desk, operation: Operation, intervention: Intervention, by: Person) {
  const { action } = operation;
  const now = desk.clock.now();
  const transitionTo = (change: Partial<Operation>, outcome?: string) =>
    transition(desk, operation, { ...change, handledBy: by.id }, { cause: { by, outcome } });
  switch (intervention) {
    case 'cancel':
      return transitionTo({ state: 'cancelled' });
    case 'did_not':
      return transitionTo({ state: 'dropped', checked: true });
    case 'resend': {
      const cleared = {
        failure: undefined,
        approverProblem: undefined,
        untied: undefined,
        restored: undefined,
        difference: undefined,
      };
      if (operation.restored !== 'proposal')
        return transitionTo({ ...cleared, state: 'queued', queuedAt: now, dueAt: now }, 'resent');
      // The restored backup holds only the proposal. Any later approval was lost, so the proposal must be approved
      // again.
      return transitionTo(
        {
          ...cleared,
          state: 'proposed',
          mayHaveArrived: undefined,
          dueAt: now + hoursToMs(desk.settings.PROPOSAL_EXPIRES_HOURS),
        },
        'reproposed',
      );
    }
    case 'went_through': {
      const effect = isOnRequest(action)
        ? undefined
        : subscriptionRulesOf(action).whenChecked?.(await knownAdjustmentsFor(desk, operation));
      return apply(desk, operation, effect ?? {}, { checked: true, handledBy: by.id }, { by, outcome: 'checked' });
    }
  }
}

// "Send again", on a write that Bootpay never confirmed.

import { answerableFor, approversOf, type Operation, type Person } from '../../../domain/operation.js';
import type { Desk } from '../../core/context.js';
import { queueNews } from '../operations/transition.js';
import { transition } from './commit-transition.js';
import { proposalExpiry } from './expiry.js';

const CLEARED = {
  failure: undefined,
  approverProblem: undefined,
  untied: undefined,
  restored: undefined,
  difference: undefined,
};

/**
 * Lets `by` take the place of one approver who has left. Nobody holds two places, so `isShort` is true if the write
 * still lacks an approver.
 */
async function fillVacancy({ access }: Desk, operation: Operation, by: Person) {
  const answerable = answerableFor(operation);
  const problems = await Promise.all(
    answerable.map(({ id }) => access.problemWithApprover(id, { rereadGroups: true })),
  );
  const vacant = approversOf(operation).filter((_, place) => problems[place] === 'revoked');
  const taken = answerable.some(({ id }) => id === by.id) ? undefined : vacant.shift();
  return {
    substitutes: taken ? { ...operation.substitutes, [taken.id]: by } : operation.substitutes,
    isShort: vacant.length > 0,
  };
}

/** Queues the write again. It stays unconfirmed if it needs two approvers and `by` does not make up the number. */
export async function resend(desk: Desk, operation: Operation, by: Person) {
  const again = { ...CLEARED, handledBy: by.id };
  // The restored backup holds only the proposal. Any later approval was lost, so the proposal must be approved again.
  if (operation.restored === 'proposal') {
    const change = {
      ...again,
      state: 'proposed',
      mayHaveArrived: undefined,
      dueAt: proposalExpiry(desk, operation.action),
    } as const;
    return transition(desk, operation, change, { cause: { by, outcome: 'reproposed' } });
  }
  const { substitutes, isShort } = await fillVacancy(desk, operation, by);
  const tookAPlace = substitutes !== operation.substitutes;
  if (isShort) {
    // The other approvers have been asked already, and are not mentioned again for each click.
    if (!tookAPlace && operation.approverProblem === 'revoked') return operation;
    return transition(
      desk,
      operation,
      { substitutes, approverProblem: 'revoked' },
      {
        cause: tookAPlace ? { by, outcome: 'substituted' } : undefined,
        also: (tx, short) => queueNews(desk, tx, short),
      },
    );
  }
  const now = desk.clock.now();
  return transition(
    desk,
    operation,
    { ...again, substitutes, state: 'queued', queuedAt: now, dueAt: now },
    { cause: { by, outcome: tookAPlace ? 'resent_as_substitute' : 'resent' } },
  );
}

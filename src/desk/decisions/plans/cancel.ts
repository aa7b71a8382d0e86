import { authorsOf, canBeCancelled, isStoppedPlan, type Operation } from '../../../domain/operation.js';
import { simpleMessage } from '../../../ui/blocks.js';
import type { ButtonHandler } from '../../core/feature.js';
import { may } from '../../records/audit-trail.js';
import * as operations from '../operations/operations-sql.js';
import { CANCEL_PLAN } from '../operations/plan-view.js';
import { operationSummaryBlocks } from '../operations/view.js';
import { idIn } from '../writes/buttons.js';
import { transition } from '../writes/commit-transition.js';
import { words } from './words.js';

const NOTHING_IN_THE_WAY = { difference: undefined, failure: undefined, approverProblem: undefined };

/** Cancels a plan that has not been sent, or takes a stopped one off the lists. */
export const cancelPlan: ButtonHandler = async (caller, value) => {
  const { ui, desk, person: by } = caller;
  const text = words[ui.locale];
  if (!(await may(caller, 'decide', CANCEL_PLAN, value))) return;
  const end = (plan: Operation) =>
    isStoppedPlan(plan)
      ? transition(desk, plan, { plan: { ...plan.plan, dismissed: true } }, { cause: { by, outcome: 'dismissed' } })
      : transition(desk, plan, { ...NOTHING_IN_THE_WAY, state: 'cancelled', handledBy: by.id }, { cause: { by } });
  // The sender may change the plan between the read and the write, so it is read again until one of them has won.
  for (;;) {
    const plan = await operations.get(desk.db, idIn(value));
    if (!plan || !(canBeCancelled(plan) || isStoppedPlan(plan)))
      return caller.reply(simpleMessage(text.tooLate, ...(plan ? operationSummaryBlocks(ui, plan) : [])));
    if (!(await end(plan))) continue;
    for (const id of new Set([by.id, ...authorsOf(plan)])) desk.refreshHome(id);
    return caller.acknowledge(isStoppedPlan(plan) ? text.dismissed : text.cancelled);
  }
};

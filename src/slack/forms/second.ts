import { faceOf, kindOfAction } from '../../actions/faces.js';
import { rulesOf } from '../../actions/rules.js';
import { isOnRequest } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import type { Operation } from '../../domain/operation.js';
import { hasNoApproval } from '../../domain/operation.js';
import { adjustmentList } from '../../ui/adjustments.js';
import { facts, section, warning } from '../../ui/blocks.js';
import type { Opening } from '../../ui/form.js';
import { commentInput } from '../../ui/form.js';
import { contractActionBlocks } from '../views/operation.js';
import { formModal, kindModal, withWarnings } from './form.js';

/** What the second approver of an action on a subscription sees: the first one's form, or its figures. */
export function secondApprovalForm(circumstances: Opening, proposal: Operation, known: KnownAdjustment[]) {
  const opening = withWarnings({ ...circumstances, proposal, standing: proposal.standing }, known);
  const { ui } = opening;
  const { action } = proposal;
  if (isOnRequest(action)) return undefined;
  const { secondForm, caution, privateFacts = [] } = faceOf(ui, { action });
  const editable = secondForm?.(opening, known);
  if (editable) return kindModal(opening, kindOfAction(action), editable);
  return formModal(opening, 'second', {
    title: hasNoApproval(proposal) ? ui.t.button.approve : ui.t.title.second,
    submit: ui.t.button.approve,
    subject: {},
    cancelsDebt: rulesOf(action).cancelsDebt,
    blocks: [
      ...contractActionBlocks(ui, proposal, action),
      facts(...privateFacts),
      warning(caution),
      known.length > 0 && section(adjustmentList(ui, known)),
      commentInput(ui),
    ],
  });
}

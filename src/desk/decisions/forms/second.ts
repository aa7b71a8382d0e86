import { kindOfAction, presentationOf } from '../../../actions/presenters.js';
import { rulesOf } from '../../../actions/rules.js';
import { isOnRequest } from '../../../domain/action.js';
import type { KnownAdjustment } from '../../../domain/adjustment.js';
import { hasNoApproval, type Operation } from '../../../domain/operation.js';
import { adjustmentList } from '../../../ui/adjustments.js';
import { facts, section, warning } from '../../../ui/blocks.js';
import { commentInput, type FormContext } from '../../../ui/form.js';
import { actionLead } from '../operations/view.js';
import { formModal, kindModal, withWarnings } from './form.js';
import { words } from './words.js';

/**
 * The form in which an approver reviews a proposed action on a subscription. It is editable if the kind of write has a
 * `secondForm`, and read-only otherwise.
 */
export function secondApprovalForm(baseContext: FormContext, proposal: Operation, known: KnownAdjustment[]) {
  const formContext = withWarnings({ ...baseContext, proposal, preconditions: proposal.preconditions }, known);
  const { ui } = formContext;
  const { action } = proposal;
  if (isOnRequest(action)) return undefined;
  const { secondForm, caution, privateFacts = [] } = presentationOf(ui, { action });
  const editable = secondForm?.(formContext, known);
  if (editable) return kindModal(formContext, kindOfAction(action), editable);
  return formModal(formContext, 'second', {
    title: hasNoApproval(proposal) ? ui.t.button.approve : words[ui.locale].secondTitle,
    submit: ui.t.button.approve,
    subject: {},
    cancelsDebt: rulesOf(action).cancelsDebt,
    blocks: [
      section(actionLead(ui, proposal, action)),
      facts(...privateFacts),
      warning(caution),
      known.length > 0 && section(adjustmentList(ui, known)),
      commentInput(formContext),
    ],
  });
}

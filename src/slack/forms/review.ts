import { faceOf, kindOfAction } from '../../actions/faces.js';
import { type Action, isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { facts, section } from '../../ui/blocks.js';
import type { Opening } from '../../ui/form.js';
import { commentInput } from '../../ui/form.js';
import { contractActionBlocks } from '../views/operation.js';
import { formModal, kindModal } from './form.js';

/** The extra step for an amount above Bootpay's quote. It is pushed, so going back keeps what was typed. */
export function confirmForm(opening: Opening, action: Action, doubts: string[]) {
  const { t } = opening.ui;
  return formModal(opening, 'confirm', {
    title: t.title.confirm,
    submit: t.field.confirm,
    subject: { action },
    blocks: [...doubts.map((doubt) => section(`⚠️ ${doubt}`)), section(t.effect.confirmAbove)],
  });
}

/** What the second approver of an action on a subscription sees: the first one's form, or its figures. */
export function secondApprovalForm(circumstances: Opening, proposal: Operation) {
  const opening = { ...circumstances, proposal };
  const { ui } = opening;
  const { action } = proposal;
  if (isOnRequest(action)) return undefined;
  const { secondForm, privateFacts = [] } = faceOf(ui, action);
  const editable = secondForm?.(opening);
  if (editable) return kindModal(opening, kindOfAction(action), editable);
  return formModal(opening, 'second', {
    title: ui.t.title.second,
    submit: ui.t.button.approve,
    subject: {},
    blocks: [...contractActionBlocks(ui, action), facts(...privateFacts), commentInput(ui)],
  });
}

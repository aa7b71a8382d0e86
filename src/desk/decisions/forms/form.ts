// The modals for writes. This file builds the frame that every kind's form shares. `open-request.ts` and
// `open-subscription.ts` open a form, and `submit-form.ts` hands the result to the pipeline.

import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { type ActionKind, kindOfAction } from '../../../actions/presenters.js';
import type { KnownAdjustment } from '../../../domain/adjustment.js';
import { hasNoApproval } from '../../../domain/operation.js';
import { context, modal, plain, present, section, warning } from '../../../ui/blocks.js';
import {
  CONFIRM_FORM,
  type FormContext,
  type FormLayout,
  type FormMetadata,
  serializeMetadata,
} from '../../../ui/form.js';
import { lines } from '../../../ui/markup.js';
import type { Caller } from '../../core/caller.js';
import { accountLine } from '../../customers/account-view.js';
import { stateOf } from '../operations/view.js';
import { words } from './words.js';

/**
 * The account summary on a form. If the action may cancel unpaid bills, it shows the debt saved in the form's
 * preconditions, because that is the figure compared with Bootpay before sending.
 */
function accountBlock({ ui, account, preconditions, settings }: FormContext, { cancelsDebt }: FormLayout) {
  if (!account || !cancelsDebt) return accountLine(ui, account);
  const unpaid = preconditions?.debt ?? account.unpaid;
  const { mayCancel } = ui.t.account;
  const { countsToLimit } = words[ui.locale];
  const caution = settings.SECOND_APPROVAL_ABOVE === undefined ? mayCancel : `${mayCancel} ${countsToLimit}`;
  return accountLine(ui, { ...account, unpaid }, (unpaid.count > 0 || unpaid.partial) && caution);
}

function unrepeatedWarnings({ warnings = [] }: FormContext, { blocks }: FormLayout) {
  const shown = new Set(blocks.map((block) => JSON.stringify(block)));
  return warnings.map((text) => warning(text)).filter((block) => !shown.has(JSON.stringify(block)));
}

const requiredTextIn = ({ blocks }: FormLayout) =>
  Object.fromEntries(
    present(blocks).flatMap((block) =>
      block.type === 'input' &&
      !block.optional &&
      block.element.type === 'plain_text_input' &&
      block.element.initial_value
        ? [[block.block_id, block.element.initial_value]]
        : [],
    ),
  );

/**
 * Adds the warnings that a proposal's author saw. They are recomputed so that each approver reads them in their own
 * language.
 */
export function withWarnings(formContext: FormContext, adjustments: KnownAdjustment[]): FormContext {
  const action = formContext.proposal?.action;
  const review = action && kindOfAction(action).review?.(action, { ...formContext, adjustments, confirming: true });
  return { ...formContext, warnings: present(review?.warnings ?? []) };
}

/**
 * Wraps a layout in the modal that every action uses. The layout's first block, the amounts, stays on top. `form`
 * selects the code that reads the submission.
 */
export function formModal(
  formContext: FormContext,
  form: string,
  layout: FormLayout & { title: string; submit: string },
): ModalView {
  const { ui, userId, proposal, preconditions, earlier, proposing } = formContext;
  const text = words[ui.locale];
  const { t } = ui;
  const dryRun = ui.dryRun || Boolean(proposal?.dryRun ?? earlier?.dryRun);
  const metadata: FormMetadata = {
    nonce: earlier?.nonce ?? randomUUID(),
    locale: ui.locale,
    dryRun,
    proposalId: proposal?.id ?? earlier?.proposalId,
    preconditions,
    prefilled: requiredTextIn(layout),
    subject: { ...layout.subject, form },
  };
  const [first, ...rest] = present(layout.blocks);
  const firstApproval = proposal &&
    form !== CONFIRM_FORM && [
      section(
        lines(
          stateOf(ui, proposal),
          proposal.actor.id === userId ? text.ownProposal : hasNoApproval(proposal) ? text.takingUp : text.seconding,
        ),
      ),
      proposal.action.comment && context(`${t.label.comment}: ${proposal.action.comment}`),
    ];
  return {
    ...modal(layout.title, form === CONFIRM_FORM ? text.back : t.button.cancel, [
      first,
      accountBlock(formContext, layout),
      ...(form === CONFIRM_FORM ? [] : unrepeatedWarnings(formContext, layout)),
      dryRun && section(`🧪 ${t.card.dryRun}`),
      proposing && section(`✋ ${text.proposing}`),
      ...(firstApproval || []),
      ...rest,
    ]),
    callback_id: form,
    submit: plain(proposing ? text.propose : layout.submit, 24),
    private_metadata: serializeMetadata(metadata),
  };
}

export function kindModal(formContext: FormContext, { verb, words }: ActionKind, layout: FormLayout): ModalView {
  const { title, button } = words[formContext.ui.locale];
  return formModal(formContext, verb, { title, submit: button, ...layout });
}

export const formContextOf = ({ ui, person, desk }: Caller): FormContext => ({
  ui,
  userId: person.id,
  settings: desk.settings,
});

// The modals for writes. This file builds the frame that every kind's form shares. `open-request.ts` and
// `open-subscription.ts` open a form, and `submit-form.ts` hands the result to the pipeline.

import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { type ActionKind, kindOfAction, nameOfAction } from '../../../actions/presenters.js';
import { type Action, scheduleOf } from '../../../domain/action.js';
import type { KnownAdjustment } from '../../../domain/adjustment.js';
import { hasNoApproval, type Operation } from '../../../domain/operation.js';
import { context, modal, note, plain, present, section, warning } from '../../../ui/blocks.js';
import {
  CONFIRM_FORM,
  type FormContext,
  type FormLayout,
  type FormMetadata,
  serializeMetadata,
} from '../../../ui/form.js';
import { dateTime, type Ui } from '../../../ui/format.js';
import { join, lines } from '../../../ui/markup.js';
import type { Caller } from '../../core/caller.js';
import { backgroundOf, debtLine, unknownDebtIn } from '../../customers/account-view.js';
import { plainTerms, stateOf } from '../operations/view.js';
import { words } from './words.js';

/**
 * The debts on a form. If the action may cancel unpaid bills, it shows the debt saved in the form's preconditions,
 * because that is the figure compared with Bootpay before sending.
 */
function debtBlock({ ui, account, preconditions, settings }: FormContext, { cancelsDebt }: FormLayout) {
  if (!account) return undefined;
  const unpaid = (cancelsDebt && preconditions?.debt) || account.unpaid;
  const shown = { ...account, unpaid };
  const { mayCancel } = ui.t.account;
  const caution =
    settings.SECOND_APPROVAL_ABOVE === undefined ? mayCancel : `${mayCancel} ${words[ui.locale].countsToLimit}`;
  const parts = present([
    debtLine(ui, shown),
    cancelsDebt && unknownDebtIn(ui, shown),
    cancelsDebt && (unpaid.count > 0 || unpaid.partial) && `⚠️ ${caution}`,
  ]);
  return parts.length > 0 && section(lines(...parts));
}

/** A plan's name and time, for use within a sentence. */
export const plannedText = (ui: Ui, planned: Action) =>
  `${nameOfAction(ui, planned)} · ${dateTime(ui, scheduleOf(planned)?.at)}`;

function unrepeatedWarnings({ warnings = [] }: FormContext, { blocks }: FormLayout) {
  const shown = new Set(blocks.map((block) => JSON.stringify(block)));
  return warnings.map((text) => warning(text)).filter((block) => !shown.has(JSON.stringify(block)));
}

const requiredTextIn = ({ blocks }: FormLayout) =>
  Object.fromEntries(
    present(blocks).flatMap((block) => {
      if (block.type !== 'input' || block.optional) return [];
      const { element } = block;
      const initial =
        element.type === 'datepicker'
          ? element.initial_date
          : element.type === 'plain_text_input' && element.initial_value;
      return initial ? [[block.block_id, initial]] : [];
    }),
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
 * Wraps a layout in the modal that every action uses. The layout's first block, who and what, stays on top. `form`
 * selects the code that reads the submission.
 */
export function formModal(
  formContext: FormContext,
  form: string,
  layout: FormLayout & { title: string; submit: string },
): ModalView {
  const { ui, userId, proposal, preconditions, earlier, proposing, account, prefill } = formContext;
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
  const background = account && form !== CONFIRM_FORM ? backgroundOf(ui, account) : [];
  const instructionFor = (proposed: Operation) =>
    proposed.actor.id === userId ? text.ownProposal : hasNoApproval(proposed) ? text.takingUp : text.seconding;
  const firstApproval = proposal &&
    form !== CONFIRM_FORM && [
      section(lines(stateOf(ui, proposal), prefill?.amount ? `⚠️ ${text.replacing}` : instructionFor(proposal))),
      proposal.action.comment && context(`${t.label.comment}: ${proposal.action.comment}`),
    ];
  return {
    ...modal(layout.title, form === CONFIRM_FORM ? text.back : t.button.cancel, [
      first,
      debtBlock(formContext, layout),
      form !== CONFIRM_FORM && account?.plan && section(`🗓️ ${text.alreadyScheduled(plannedText(ui, account.plan))}`),
      ...(form === CONFIRM_FORM ? [] : unrepeatedWarnings(formContext, layout)),
      dryRun && context(`🧪 ${t.card.dryRun}`),
      proposing && section(`✋ ${text.proposing}`),
      formContext.draft && note(text.filledIn(plainTerms(ui, formContext.draft))),
      ...(firstApproval || []),
      ...rest,
      background.length > 0 && context(join(background)),
    ]),
    callback_id: form,
    submit: plain(proposing ? text.propose : layout.submit, 24),
    private_metadata: serializeMetadata(metadata),
  };
}

export function kindModal(formContext: FormContext, kind: ActionKind, layout: FormLayout): ModalView {
  const { title, proposalTitle, button } = kind.words[formContext.ui.locale];
  // Declining a request moves no money, so the account has no bearing on it.
  const account = kind.on === 'request' && kind.isDecline ? undefined : formContext.account;
  const asProposal = formContext.proposing && proposalTitle && { title: proposalTitle };
  return formModal({ ...formContext, account }, kind.verb, { title, submit: button, ...layout, ...asProposal });
}

export const formContextOf = ({ ui, person, desk }: Caller): FormContext => ({
  ui,
  userId: person.id,
  settings: desk.settings,
});

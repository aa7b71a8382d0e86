import type { ModalView } from '@slack/types';
import { z } from 'zod';
import { type Answers, kindOfAction, nameOfAction, presentationOf, type Review } from '../../../actions/presenters.js';
import {
  isDecline,
  makesPlan,
  moneyOf,
  outlivesPlan,
  rulesOf,
  sameFigures,
  stakeOfAction,
} from '../../../actions/rules.js';
import { Action, isOnRequest, type SubscriptionSnapshot, subjectOf } from '../../../domain/action.js';
import type { Request } from '../../../domain/request.js';
import { factTexts, note, present, section, warning } from '../../../ui/blocks.js';
import { CONFIRM_FORM, type FormContext, type FormMetadata } from '../../../ui/form.js';
import { kindOf } from '../../../ui/format.js';
import { headline } from '../../../ui/headline.js';
import { join } from '../../../ui/markup.js';
import { moneyHeader } from '../../../ui/money.js';
import type { Desk } from '../../core/context.js';
import { skippedReview } from '../../legacy/forms.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { plainTerms } from '../operations/view.js';
import { accountFor } from '../writes/operation-message.js';
import { secondApprovalReason } from '../writes/second-approval.js';
import { formModal, plannedText } from './form.js';
import { words } from './words.js';

const Step = z.object({ action: Action, reviewed: z.boolean().optional() });

/**
 * The action shown by a confirming step, or undefined for any other form. Steps opened by release 0.1 lack `reviewed`,
 * because they ran fewer checks.
 */
export const stepIn = ({ subject }: FormMetadata) => (subject.form === CONFIRM_FORM ? Step.parse(subject) : undefined);

/**
 * Builds the "are you sure?" step shown after a form is submitted. Returns undefined if there is nothing to confirm.
 */
export async function confirmingStep(
  desk: Desk,
  metadata: FormMetadata,
  answers: Answers,
  entered: Action,
): Promise<ModalView | undefined> {
  const { ui, fields, confirming } = answers;
  const shown = stepIn(metadata)?.action;
  if (confirming && shown && sameFigures(shown, entered) && answers.proposal?.id === metadata.proposalId)
    return undefined;
  const proposal = answers.proposal?.state === 'proposed' ? answers.proposal : undefined;
  // The account takes a dozen queries before Slack's ack. Of the decisions on a request, only a transfer's review uses it.
  const account =
    isOnRequest(entered) && entered.seen.kind !== 'transfer' ? undefined : await accountFor(desk, entered);
  const review = kindOfAction(entered).review?.(entered, { ...answers, account });
  // Agreeing with a proposal skips the review, which its author has already passed.
  const agrees = proposal && sameFigures(proposal.action, entered) && !skippedReview(proposal, review);
  const { warnings = [], notes: ownNotes = [], offer = entered, inputs, open } = (agrees ? undefined : review) ?? {};
  // Rewording a proposed rejection changes no figure.
  const departs = proposal && !isDecline(offer) && !sameFigures(proposal.action, offer);
  const notes = present([...fields.warnings, ...ownNotes]);
  const doubts = present([
    ...warnings,
    !agrees &&
      !metadata.dryRun &&
      account?.plan &&
      makesPlan(offer) &&
      words[ui.locale].replacesPlan(plannedText(ui, account.plan)),
    account?.plan && outlivesPlan(offer, account.plan) && words[ui.locale].outlivesPlan(plannedText(ui, account.plan)),
    departs &&
      `${words[ui.locale].notTheProposal(plainTerms(ui, proposal.action))} ${needsTwo(answers, offer) ? words[ui.locale].countsAsFirst : words[ui.locale].goesAtOnce}`,
  ]);
  const questions = [...notes, ...doubts];
  if (questions.length === 0) return undefined;
  const about = isOnRequest(offer) ? (await trackedRequests.get(desk.db, subjectOf(offer)))?.request : offer.contract;
  const formContext = { ...answers, account: account ?? (await accountFor(desk, entered)) };
  return confirmingForm(formContext, { warnings: doubts, notes, offer, inputs, open }, about);
}

export function confirmingForm(
  formContext: FormContext,
  { warnings, notes = [], offer, inputs = [], open }: Review & { offer: Action },
  about?: Request | SubscriptionSnapshot,
): ModalView {
  const { ui } = formContext;
  const text = words[ui.locale];
  const what = present([nameOfAction(ui, offer), about && 'kind' in about && kindOf(ui, about)]).join(' · ');
  const facts = factTexts(
    presentationOf(ui, { action: offer }).facts?.filter((fact) => !fact || !warnings.includes(`${fact[1]}`)),
  );
  const money = moneyOf({ action: offer });
  const lines = money.lines.map((line) => (line.part === open ? { ...line, approved: undefined } : line));
  return formModal(formContext, CONFIRM_FORM, {
    title: lines.length > 0 ? text.confirmTitle : text.checkTitle,
    submit: text.confirmButton,
    subject: { action: offer, reviewed: true },
    cancelsDebt: rulesOf(offer).cancelsDebt,
    blocks: [
      moneyHeader(ui, about ? headline(ui, { ...about, what }) : what, { ...money, lines }),
      facts.length > 0 && section(join(facts, '\n')),
      ...warnings.map((question) => warning(question)),
      ...notes.map((question) => note(question)),
      ...inputs,
    ],
  });
}

function needsTwo({ settings, preconditions, proposal }: Answers, action: Action) {
  const { givenAlone } = preconditions ?? proposal?.preconditions ?? { givenAlone: 0 };
  return secondApprovalReason(stakeOfAction(action, preconditions), givenAlone, settings.SECOND_APPROVAL_ABOVE);
}

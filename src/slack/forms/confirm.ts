import type { ModalView } from '@slack/types';
import { type Answers, faceOf, kindOfAction, nameOfAction } from '../../actions/faces.js';
import { moneyOf, sameFigures } from '../../actions/rules.js';
import type { Action } from '../../domain/action.js';
import { isOnRequest } from '../../domain/action.js';
import { context, facts, present, section } from '../../ui/blocks.js';
import type { Meta } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { nameOf } from '../../ui/format.js';
import { figuresOf, lead } from '../../ui/money.js';
import { formModal } from './form.js';
import { stepIn } from './read-action.js';

/** The step between a form and its operation, when anything needs asking. Undefined when nothing does. */
export function confirmingStep(meta: Meta, answers: Answers, entered: Action): ModalView | undefined {
  const { ui, fields, confirming } = answers;
  const { t } = ui;
  const shown = stepIn(meta)?.action;
  if (confirming && shown && sameFigures(shown, entered)) return undefined;
  const proposal = answers.proposal?.state === 'proposed' ? answers.proposal : undefined;
  const review = kindOfAction(entered).review?.(entered, answers);
  // The first approver has been through the review, unless release 0.1 took their proposal with a figure missing.
  const agrees = proposal && sameFigures(proposal.action, entered) && (proposal.standing || !review?.inputs);
  const { doubts = [], offer = entered, inputs = [], open } = (agrees ? undefined : review) ?? {};
  const departs = proposal && !sameFigures(proposal.action, offer);
  const questions = present([
    ...fields.doubts,
    ...doubts,
    departs &&
      t.money.doubt.notTheProposal(
        [...figuresOf(ui, moneyOf(proposal)), ...factTexts(ui, proposal.action)].join(' · '),
      ),
  ]);
  if (questions.length === 0) return undefined;
  const money = moneyOf({ action: offer });
  const lines = money.lines.map((line) => (line.part === open ? { ...line, approved: undefined } : line));
  return formModal(answers, 'confirm', {
    title: t.title.confirm,
    submit: t.field.confirm,
    subject: { action: offer, reviewed: true },
    blocks: [
      lead(ui, nameOfAction(ui, offer), { ...money, lines }),
      facts(
        !isOnRequest(offer) && [t.label.customer, nameOf(ui, offer.contract.customer)],
        ...(faceOf(ui, { action: offer }).facts ?? []),
      ),
      ...questions.map((question) => section(`⚠️ ${question}`)),
      ...inputs,
      context(t.effect.confirmAbove),
    ],
  });
}

const factTexts = (ui: Ui, action: Action) =>
  present(faceOf(ui, { action }).facts ?? []).flatMap(([label, value]) =>
    typeof value === 'string' ? [`${label}: ${value}`] : [],
  );

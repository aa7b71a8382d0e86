import type { ActionOf, Contract } from '../../domain/action.js';
import { readDate } from '../../domain/dates.js';
import { SETTLEMENT_PARTS, type Settlement } from '../../domain/subscription.js';
import { dateIn, isoIn } from '../../domain/time.js';
import { facts, section } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import { cycleOf, nameOf, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import {
  commentInput,
  formModal,
  type Opening,
  readComment,
  readSentReason,
  type SubjectOf,
  secondApprovalNote,
  sentReasonInput,
} from './form.js';
import { readSettlement, settlementInputs } from './settlement.js';

export function contractFacts(ui: Ui, contract: Contract) {
  const { t } = ui;
  return facts(
    [t.label.customer, nameOf(ui, contract.customer)],
    [t.label.product, contract.product ?? contract.id],
    [t.label.price, contract.price === undefined ? t.unknown : t.perCycle(t.won(contract.price))],
    [t.label.contract, [cycleOf(ui, contract), subscriptionStatusOf(ui, contract.status)].filter(Boolean).join(', ')],
  );
}

export function pauseOrResumeForm(opening: Opening, verb: 'pause' | 'resume', contract: Contract) {
  const { ui } = opening;
  const { t } = ui;
  return formModal(opening, {
    title: t.title[verb],
    submit: t.button[verb],
    subject: { form: verb, contract },
    blocks: [
      contractFacts(ui, contract),
      section(t.effect[verb](nameOf(ui, contract.customer))),
      verb === 'pause' && textInput('resume_on', t.label.resumeOn, { hint: t.field.dateHint }),
      sentReasonInput(ui),
      commentInput(ui),
    ],
  });
}

export function readPause({ contract }: SubjectOf<'pause'>, fields: Fields, { now, zone }: Ui): ActionOf<'pause'> {
  const today = dateIn(now, zone);
  const resumeOn = fields.read('resume_on', (text) => readDate(text, today));
  if (resumeOn && resumeOn <= today) fields.fail('resume_on', fields.t.problem.past);
  const pausedAt = isoIn(now, zone).replace(/\.\d+/, '');
  return { type: 'pause', contract, pausedAt, resumeOn, reason: readSentReason(fields), comment: readComment(fields) };
}

export function terminateForm(opening: Opening, contract: Contract, quote: Settlement, hasOpenRequest = false) {
  const { ui, proposal } = opening;
  const { t } = ui;
  const proposed = proposal?.action.type === 'terminate' ? proposal.action : undefined;
  return formModal(opening, {
    title: t.title.terminate,
    submit: t.button.terminate,
    subject: { form: 'terminate', contract, seen: quote },
    blocks: [
      contractFacts(ui, contract),
      section(`⚠️ ${t.effect.terminate(nameOf(ui, contract.customer))}`),
      hasOpenRequest && section(t.effect.openRequests),
      ...settlementInputs(ui, SETTLEMENT_PARTS, quote, proposed?.entered),
      sentReasonInput(ui, proposed?.reason),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  });
}

export const readTermination = ({ contract, seen }: SubjectOf<'terminate'>, fields: Fields): ActionOf<'terminate'> => ({
  type: 'terminate',
  contract,
  seen,
  entered: readSettlement(fields, SETTLEMENT_PARTS, seen),
  reason: readSentReason(fields),
  comment: readComment(fields),
});

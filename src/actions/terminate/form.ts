import type { KnownAdjustment } from '../../domain/adjustment.js';
import { finalFor, hasAllAmounts, SETTLEMENT_PARTS, settlementOf } from '../../domain/settlement.js';
import { context, present, section, warning } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  secondApprovalNote,
  sentReasonInput,
} from '../../ui/form.js';
import { type Ui, won } from '../../ui/format.js';
import { lines } from '../../ui/markup.js';
import { moneyRow } from '../../ui/money.js';
import { serviceEndNote } from '../../ui/request.js';
import type { Answers, Presentation, Review, ReviewContext } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { billFor, billLines, comingCycles } from '../shared/coming-bills.js';
import { subscriptionFormLead } from '../shared/form-state.js';
import { chargedBefore, cyclesBefore } from '../shared/schedule.js';
import { openingOf, readSchedule, scheduleInputs, sendingLine } from '../shared/schedule-form.js';
import {
  amendSettlement,
  openingAmounts,
  readSettlement,
  reviewSettlement,
  settlementInputs,
} from '../shared/settlement-form.js';
import { addsUp } from './bounds.js';
import { rules, Termination } from './rules.js';
import { words } from './words.js';

const TerminationFormState = Termination.omit({ type: true, entered: true });

const partsOf = (hasFinal: boolean) => SETTLEMENT_PARTS.filter((part) => hasFinal || part !== 'final');

/**
 * Gives a scheduled termination its upper bounds. A renewal before the date makes a whole bill refundable, so the
 * refund's bound rises to that bill. A final amount that follows from the other two is worked out on the day.
 */
function withBounds(ui: Ui, termination: Termination, known: KnownAdjustment[]): Termination {
  const { contract, schedule, seen, entered } = termination;
  if (!schedule) return { ...termination, atMost: undefined };
  const renewal = cyclesBefore(ui, contract, schedule).at(-1);
  const refundable = (renewal !== undefined && billFor(contract, known, renewal)) || 0;
  return {
    ...termination,
    entered: { ...entered, final: entered.final === finalFor(seen, entered) ? undefined : entered.final },
    atMost: { ...seen, refund: seen.refund === undefined ? undefined : Math.max(seen.refund, refundable) },
  };
}

/** When a termination is sent, and which bills are and are not charged. */
function previewOf(ui: Ui, { contract, schedule }: Termination, known: KnownAdjustment[]): string[] {
  const text = words[ui.locale];
  if (!schedule) return [sendingLine(ui, schedule), text.effect];
  const prevented = comingCycles(ui, contract).flatMap(({ cycle }) =>
    cycle === schedule.prevents?.cycle ? cycle : [],
  );
  return present([
    sendingLine(ui, schedule),
    ...chargedBefore(ui, contract, known, schedule),
    prevented.length > 0 && text.notCharged,
    ...billLines(ui, contract, known, prevented),
  ]);
}

function layout(formContext: FormContext, from: Termination, known: KnownAdjustment[]): FormLayout {
  const { ui } = formContext;
  const text = words[ui.locale];
  const { contract, seen, barred, hasOpenRequest, serviceEndsAt, reason } = from;
  const { typed, entered, note } = openingAmounts(formContext, SETTLEMENT_PARTS, seen);
  const opening = openingOf(formContext, contract);
  const { choice, schedule } = opening.opened;
  const termination = withBounds(ui, { ...from, entered, schedule }, known);
  const isNow = !schedule && choice !== 'date';
  // A final amount that will be calculated on the sending day has no field, since today's figure would read as a
  // promise.
  const hasFinal = !schedule || !addsUp(seen) || termination.entered.final !== undefined;
  return {
    subject: {
      contract,
      seen,
      barred,
      hasOpenRequest,
      serviceEndsAt,
      typed,
      opened: opening.opened,
    },
    cancelsDebt: true,
    submit: schedule ? text.schedule : text.button,
    blocks: [
      subscriptionFormLead(ui, text.names.terminate, contract, moneyRow(ui, rules(termination).money)),
      warning(barred && ui.t.account.barred),
      warning(isNow && text.effect),
      schedule && section(lines(...previewOf(ui, termination, known))),
      isNow && serviceEndNote(ui, serviceEndsAt),
      hasOpenRequest && section(text.openRequests),
      ...scheduleInputs(ui, contract, opening),
      note,
      schedule && context(text.amountsOnTheDay),
      ...settlementInputs(ui, partsOf(hasFinal), seen, entered),
      sentReasonInput(ui, reason),
      commentInput(formContext),
      secondApprovalNote(formContext),
    ],
  };
}

export function form(formContext: FormContext, subscription: SubscriptionContext): FormLayout {
  const { contract, quote: { barred, serviceEndsAt, ...seen } = {}, openRequests, adjustments } = subscription;
  const hasOpenRequest = openRequests > 0 || undefined;
  return layout(
    formContext,
    {
      type: 'terminate',
      contract,
      seen,
      entered: {},
      barred,
      serviceEndsAt,
      hasOpenRequest,
      reason: formContext.draft?.reason,
    },
    adjustments,
  );
}

/** Refuses the amounts that a scheduled termination could never be sent with. */
function checkScheduledAmounts({ ui, fields }: Answers, { seen, entered }: Termination): void {
  const text = words[ui.locale];
  const amounts = settlementOf(seen, entered);
  if (!hasAllAmounts(amounts))
    for (const part of SETTLEMENT_PARTS) if (amounts[part] === undefined) fields.fail(part, text.needsAmount);
  if (entered.fee !== undefined && seen.fee !== undefined && entered.fee > seen.fee)
    fields.fail('fee', text.aboveQuote(won(ui, seen.fee)));
}

export function read(subject: unknown, answers: Answers): Termination {
  const { ui, fields, adjustments } = answers;
  const state = TerminationFormState.parse(subject);
  const { schedule, isAsShown } = readSchedule(answers, state.contract);
  const typed: Termination = {
    type: 'terminate',
    ...state,
    schedule,
    entered: readSettlement(answers, partsOf(fields.has('final')), state.seen),
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
  const termination = withBounds(ui, typed, adjustments);
  if (schedule) checkScheduledAmounts(answers, termination);
  if (!isAsShown) fields.warnings.push(previewOf(ui, termination, adjustments).join('\n'));
  return termination;
}

export function review(action: Termination, answers: ReviewContext): Review<Termination> {
  const { seen, entered, atMost } = action;
  const final = atMost && (entered.final ?? finalFor(seen, entered));
  if (final === undefined) return reviewSettlement(action, answers, true);
  // The review's offer to recalculate the final amount is dropped, since that amount is calculated on the sending day.
  return { warnings: reviewSettlement({ ...action, entered: { ...entered, final } }, answers, true).warnings };
}

export const amend = amendSettlement<Termination>;

export const presenter = (action: Termination, { locale }: Ui): Presentation => ({
  done: words[locale].done,
  secondForm: (formContext, known) => layout(formContext, action, known),
});

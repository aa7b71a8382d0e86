// Terminates a subscription immediately, without a request from the customer.

import { SETTLEMENT_PARTS } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import { section, warning } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  secondApprovalNote,
  sentReasonInput,
} from '../../ui/form.js';
import { moneyRow } from '../../ui/money.js';
import { serviceEndNote } from '../../ui/request.js';
import { type Answers, defineSubscriptionAction } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { subscriptionFormLead } from '../shared/form-state.js';
import {
  amendSettlement,
  openingAmounts,
  readSettlement,
  reviewSettlement,
  settlementInputs,
} from '../shared/settlement-form.js';
import { command } from './command.js';
import { rules, Termination } from './rules.js';
import { words } from './words.js';

const TerminationFormState = Termination.omit({ type: true, entered: true });

function layout(formContext: FormContext, termination: Termination): FormLayout {
  const { ui } = formContext;
  const text = words[ui.locale];
  const { contract, seen, barred, hasOpenRequest, serviceEndsAt, reason } = termination;
  const { typed, entered, note } = openingAmounts(formContext, SETTLEMENT_PARTS, seen);
  return {
    subject: { contract, seen, barred, hasOpenRequest, serviceEndsAt, typed },
    cancelsDebt: true,
    blocks: [
      subscriptionFormLead(ui, text.names.terminate, contract, moneyRow(ui, rules({ ...termination, entered }).money)),
      warning(barred && ui.t.account.barred),
      warning(text.effect),
      serviceEndNote(ui, serviceEndsAt),
      hasOpenRequest && section(text.openRequests),
      note,
      ...settlementInputs(ui, SETTLEMENT_PARTS, seen, entered),
      sentReasonInput(ui, reason),
      commentInput(formContext),
      secondApprovalNote(formContext),
    ],
  };
}

function form(formContext: FormContext, { contract, quote = {}, openRequests }: SubscriptionContext): FormLayout {
  const { barred, serviceEndsAt, ...seen } = quote;
  return layout(formContext, {
    type: 'terminate',
    contract,
    seen,
    entered: {},
    reason: formContext.draft?.reason,
    barred,
    serviceEndsAt,
    hasOpenRequest: openRequests > 0 || undefined,
  });
}

function read(subject: unknown, answers: Answers): Termination {
  const { fields } = answers;
  const state = TerminationFormState.parse(subject);
  return {
    type: 'terminate',
    ...state,
    entered: readSettlement(answers, SETTLEMENT_PARTS, state.seen),
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
}

export const terminate = defineSubscriptionAction(Termination, {
  verb: 'terminate',
  command,
  forUnpaid: true,
  style: 'danger',
  ledger: { kind: 'termination' },
  allows: canEnd,
  needs: 'quote',
  rules,
  words,
  form,
  read,
  review: (action, answers) => reviewSettlement(action, answers, true),
  amend: amendSettlement,
  presenter: (action, { locale }) => ({
    done: words[locale].done,
    secondForm: (formContext) => layout(formContext, action),
  }),
});

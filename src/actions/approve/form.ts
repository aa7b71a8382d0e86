import { differenceIn } from '../../domain/operation.js';
import {
  cancelsDebt,
  type Dialect,
  endsSubscription,
  isMoot,
  type Request,
  type RequestKind,
} from '../../domain/request.js';
import { SETTLEMENT_PARTS, type SettlementPart } from '../../domain/settlement.js';
import { dateIn, shiftDate } from '../../domain/time.js';
import { context, warning } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import { commentInput, type FormContext, type FormLayout, readComment, secondApprovalNote } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { radios } from '../../ui/inputs.js';
import { moneyRow } from '../../ui/money.js';
import { quoteNotes } from '../../ui/request.js';
import type { Answers, Presentation, Review, ReviewContext } from '../define.js';
import { billsHandedOver, transferDoubts } from '../shared/coming-bills.js';
import { RequestFormState, requestFormLead, requestFormState } from '../shared/form-state.js';
import {
  amendSettlement,
  openingAmounts,
  pendingEndingWarning,
  readSettlement,
  reviewSettlement,
  settlementInputs,
} from '../shared/settlement-form.js';
import { Approval, rules, takesFinal } from './rules.js';
import { words } from './words.js';

const ASK = 'ask_customer';

function editableParts(kind: RequestKind, dialect: Dialect): readonly SettlementPart[] {
  if (kind !== 'termination') return [];
  return takesFinal(dialect) ? SETTLEMENT_PARTS : ['fee'];
}

const canAskCustomer = (source: Request['source'], dialect: Dialect) => source === 'request' && dialect === 'docs';

function effectOf({ locale }: Ui, { kind, prepaid }: Request): string {
  const { effect } = words[locale];
  if (kind !== 'signup' || prepaid === undefined) return effect[kind];
  return prepaid ? effect.prepaidSignup : effect.postpaidSignup;
}

const doubleChargeWarning = (formContext: FormContext, kind: RequestKind) =>
  endsSubscription(kind) && pendingEndingWarning(formContext);

const COOLING_OFF_DAYS = 7;

function chargesFeeInCoolingOff({ zone }: Ui, { kind, startsAt, requestedAt }: Request, fee: number | undefined) {
  if (kind !== 'termination' || !fee || startsAt === undefined || requestedAt === undefined) return false;
  return dateIn(requestedAt, zone) <= shiftDate(dateIn(startsAt, zone), COOLING_OFF_DAYS);
}

const hasNewOwner = ({ ownerId, customer }: Request) =>
  differenceIn({ ownerId: customer.id }, { ownerId }) !== undefined;

export const obstacle = ({ t }: Ui, request: Partial<Request>) =>
  isMoot(request) ? t.card.contractEnded : request.currency ? t.money.wonOnly : undefined;

export function form(formContext: FormContext, request: Request): FormLayout {
  const { ui, proposal } = formContext;
  const text = words[ui.locale];
  const subject = requestFormState(request);
  const proposed = Approval.safeParse(proposal?.action).data;
  const asking = (proposed ?? Approval.safeParse(formContext.draft).data)?.askCustomer === false ? 'no' : 'yes';
  const parts = editableParts(request.kind, request.dialect);
  const { typed, entered, note } = openingAmounts(formContext, parts, subject.seen);
  return {
    subject: { ...subject, typed },
    cancelsDebt: cancelsDebt(request.kind),
    blocks: [
      requestFormLead(ui, request, moneyRow(ui, rules({ type: 'approve', ...subject, ...proposed, entered }).money)),
      warning(request.kind === 'unknown' && effectOf(ui, request)),
      ...quoteNotes(ui, request),
      request.kind === 'transfer' && billsHandedOver(ui, request, formContext.account?.adjustmentsAhead ?? []),
      warning(doubleChargeWarning(formContext, request.kind)),
      warning(hasNewOwner(request) && text.otherOwner),
      warning(chargesFeeInCoolingOff(ui, request, entered.fee ?? subject.seen.fee) && text.earlyFee),
      request.rawKind !== undefined && request.kind !== 'unknown' && context(text.presumed),
      note,
      ...settlementInputs(ui, parts, subject.seen, entered),
      canAskCustomer(request.source, request.dialect) &&
        radios(ASK, text.takesEffect, { yes: text.askCustomer, no: text.atOnce }, asking, {
          optional: false,
          hint: text.askCustomerHint,
        }),
      commentInput(formContext),
      request.kind !== 'unknown' && context(effectOf(ui, request)),
      secondApprovalNote(formContext),
    ],
  };
}

/**
 * Reads whether to ask the customer to confirm. Forms from release 0.1 use a checkbox, where "no" cannot be told from
 * "no answer", so an unticked checkbox is an error.
 */
function readAskCustomer(fields: Fields): boolean | undefined {
  const text = words[fields.locale];
  if (fields.checked(ASK)) return true;
  const answer = fields.selected(ASK)?.value;
  return answer ? answer === 'yes' : fields.fail(ASK, fields.isCheckbox(ASK) ? text.tickOrReopen : text.chooseAsking);
}

export function read(subject: unknown, answers: Answers): Approval {
  const { fields } = answers;
  const state = RequestFormState.parse(subject);
  const { request, dialect, seen } = state;
  return {
    type: 'approve',
    ...state,
    entered: readSettlement(answers, editableParts(seen.kind, dialect), seen),
    askCustomer: canAskCustomer(request.source, dialect) ? readAskCustomer(fields) : undefined,
    comment: readComment(fields),
  };
}

export function review(action: Approval, answers: ReviewContext): Review<Approval> {
  const settlement = reviewSettlement(action, answers, takesFinal(action.dialect));
  const { ui, account } = answers;
  const ofTransfer =
    action.seen.kind === 'transfer' ? transferDoubts(ui, action.seen, account?.adjustmentsAhead ?? [], account) : [];
  return {
    ...settlement,
    warnings: [doubleChargeWarning(answers, action.seen.kind), ...ofTransfer, ...settlement.warnings],
  };
}

export const amend = amendSettlement<Approval>;

export const presenter = ({ askCustomer }: Approval, ui: Ui): Presentation => ({
  facts: [
    askCustomer !== undefined && [
      words[ui.locale].takesEffect,
      words[ui.locale][askCustomer ? 'onceConfirmed' : 'immediately'],
    ],
  ],
});

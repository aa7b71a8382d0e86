import type { Button } from '@slack/types';
import { isOn, kindOfAction, nameOfAction, presentationOf } from '../../../actions/presenters.js';
import { isDecline, isDisputed, moneyOf, subscriptionRulesOf, switchedOffIn } from '../../../actions/rules.js';
import { approvedActionOf, goesCycleByCycle, onCycles, stoppedShort } from '../../../actions/series.js';
import { type Action, isOnRequest, type SubscriptionAction } from '../../../domain/action.js';
import type { Part } from '../../../domain/money.js';
import {
  approversOf,
  hasNoApproval,
  isLive,
  isOnlyAuthor,
  isSettled,
  isStoppedPlan,
  type Operation,
  type OperationState,
  type Person,
} from '../../../domain/operation.js';
import { dateIn } from '../../../domain/time.js';
import { type Block, button, factTexts, type Maybe, plain, present, section } from '../../../ui/blocks.js';
import { cyclesOf, dateTime, explain, inQuotes, type Ui, won } from '../../../ui/format.js';
import { type Heading, headline } from '../../../ui/headline.js';
import { bold, join, lines, md, mention, mentions, type Text } from '../../../ui/markup.js';
import { figuresOf, type MoneyStatus, moneyRow } from '../../../ui/money.js';
import { planButton, planStateText } from './plan-view.js';
import { words } from './words.js';

/** The action id of the Approve button on a proposal. */
export const SECOND_APPROVAL = 'approve';
export const END_PROPOSAL = 'cancel_proposal';
export const START_AGAIN = 'start_again';

const ICONS: Record<OperationState, string> = {
  proposed: '✋',
  scheduled: '🗓️',
  queued: '⏳',
  sending: '⏳',
  unknown: '⏳',
  unconfirmed: '❓',
  applied: '✅',
  refused: '⛔',
  stale: '⛔',
  superseded: '⚠️',
  expired: '⛔',
  cancelled: '↩️',
  dropped: '↩️',
  rehearsed: '🧪',
};

export function moneyStatusOf(operation: Operation): MoneyStatus {
  const { state } = operation;
  if (operation.difference === 'restored') return 'unsure';
  if (!isSettled(state) || state === 'applied') return lacksAmounts(operation) ? 'unsure' : undefined;
  // A replaced proposal must not say that no money moved, since its successor may have moved some.
  const isUnsure = state === 'superseded' || (state === 'dropped' && !operation.disproved) || operation.successorId;
  return isUnsure ? 'unsure' : 'void';
}

const mentionsOf = (people: Person[]) =>
  mentions(
    people.map(({ id }) => id),
    ', ',
  );

/** Mentions an operation's proposer and approvers. */
export const peopleOf = (operation: Operation) => mentionsOf(present([operation.proposer, ...approversOf(operation)]));

/**
 * Amounts that Bootpay's record of a decision never includes: a price moves no money, and what a sign-up paid appears
 * only on its first bill.
 */
const UNRECORDED: Part[] = ['price', 'firstPayment', 'setupFee'];

/**
 * Whether an operation was attributed to the desk by its timing alone, and has amounts that Bootpay has not confirmed.
 */
const lacksAmounts = (operation: Operation) =>
  operation.result?.byTime &&
  moneyOf(operation).lines.some(({ part, confirmed }) => !UNRECORDED.includes(part) && confirmed === undefined);

/** The warning for an applied operation whose amounts Bootpay contradicts or has not confirmed. */
export function caveatOf({ locale }: Ui, operation: Operation): string | undefined {
  if (isDisputed(operation)) return words[locale].disputed;
  return lacksAmounts(operation) ? words[locale].byTime : undefined;
}

export function stateText(ui: Ui, operation: Operation): string {
  const text = words[ui.locale];
  const { state: stateWords } = words[ui.locale];
  const { state, checked, untied, restored, difference, result } = operation;
  const ofPlan = planStateText(ui, operation);
  if (ofPlan) return ofPlan;
  if (state === 'proposed' && !isOn(ui, kindOfAction(operation.action))) return text.cannotBeApproved;
  if (state === 'proposed' && hasNoApproval(operation))
    return isDecline(operation.action) ? text.rejectionSuggested : text.suggested;
  if (state === 'stale' && difference) return `${stateWords.stale} ${text.difference[difference]}`;
  if (state === 'unconfirmed' && restored)
    return restored === 'proposal' ? `${text.restored} ${text.restoredProposal}` : text.restored;
  if (state === 'unconfirmed' && untied) return text.untied;
  if (state === 'unconfirmed' && difference) return `${text.difference[difference]} ${text.notResent}`;
  if (operation.madeWay) return text.madeWay;
  if (operation.successorId) return text.replaced;
  if (operation.turnedDown) return text.turnedDown(inQuotes(operation.turnedDown.reason, 600));
  if (state === 'expired' && operation.queuedAt === undefined) return text.lapsed;
  if (state === 'dropped' && operation.disproved) return text.disproved;
  if (state === 'dropped' && checked) return text.checkedNot;
  if (state !== 'applied') return stateWords[state];
  if (checked && !result?.filed) return text.checked;
  return caveatOf(ui, operation) ?? presentationOf(ui, operation).done ?? stateWords.applied;
}

function iconOf(operation: Operation): string {
  const { state, result, disproved } = operation;
  if (result?.filed) return '📨';
  if ((state === 'scheduled' && operation.difference) || operation.difference === 'early') return '⚠️';
  return (state === 'applied' && isDisputed(operation)) || (state === 'dropped' && disproved) ? '⚠️' : ICONS[state];
}

/** The action's name, with the cycle at which a series stopped. */
function stepOf(ui: Ui, operation: Operation): string {
  const cycle = stoppedShort(operation) && operation.series ? ` (${ui.t.cycle(operation.series.cycle)})` : '';
  return `${nameOfAction(ui, operation.action)}${cycle}`;
}

export function stateLine(ui: Ui, operation: Operation): string {
  const step = stepOf(ui, operation);
  const waitsOnCard = operation.state === 'proposed' && isOnRequest(operation.action);
  // A first approval on a request omits the action's name, because "Approval: a second approver is needed" is redundant.
  const name = !waitsOnCard ? `${step}: ` : hasNoApproval(operation) ? `${words[ui.locale].proposalOf(step)} ` : '';
  return `${iconOf(operation)} ${name}${stateText(ui, operation)}`;
}

/** An operation's state, for a screen whose headline names the action. */
export const ownStateLine = (ui: Ui, operation: Operation) =>
  isOnRequest(operation.action) || stoppedShort(operation)
    ? stateLine(ui, operation)
    : `${iconOf(operation)} ${stateText(ui, operation)}`;

/** Says where an operation's outcome came from when it was not Bootpay's reply: a person, or a read-back. */
export function evidenceNote({ locale }: Ui, { state, checked, handledBy, readBack, substitutes = {} }: Operation) {
  const text = words[locale];
  if (handledBy && (checked || state === 'cancelled' || state === 'dropped'))
    return md`${checked ? text.checkedBy : text.handledBy} ${mention(handledBy)}`;
  const others = Object.values(substitutes);
  if (others.length > 0) return join([md`${text.approvedAgainBy} ${mentionsOf(others)}`, readBack && text.readBack]);
  return readBack && text.readBack;
}

/**
 * Why a write was not sent or was refused. An unclear reply is no cause once the outcome is being checked or is known.
 * For a write, an `incomplete` failure always means that the subscription's bills could not all be read.
 */
export function causeOf(ui: Ui, { state, failure }: Operation): string | undefined {
  const isPast = state === 'unknown' || state === 'dropped' || state === 'superseded';
  if (!failure || isPast || (state === 'unconfirmed' && !failure.code)) return undefined;
  return failure.kind === 'incomplete' ? words[ui.locale].billsUnread : explain(ui, failure);
}

/** What is wrong with an operation's approvers. A write that may have arrived cannot be started afresh. */
export function approverProblemOf({ locale }: Ui, { state, approverProblem }: Operation) {
  const text = words[locale];
  if (state === 'unconfirmed' && approverProblem === 'revoked') return text.needsSubstitute;
  return approverProblem && text.approverProblem[approverProblem];
}

/** Who proposed and approved an operation, and when. For a proposal, the time is that of its expiry. */
function byLine(ui: Ui, operation: Operation) {
  const text = words[ui.locale];
  const { state, proposer, dueAt, settledAt, createdAt } = operation;
  return join([
    proposer && md`${text.proposedBy} ${mention(proposer.id)}`,
    !hasNoApproval(operation) && md`${proposer ? text.approvedBy : text.by} ${mentionsOf(approversOf(operation))}`,
    state === 'proposed' ? text.expires(dateTime(ui, dueAt)) : dateTime(ui, settledAt ?? createdAt),
    evidenceNote(ui, operation),
  ]);
}

/** One line with an operation's state, the cause of any failure, and who proposed and approved it. */
export function stateOf(ui: Ui, operation: Operation, lead: Text = ownStateLine(ui, operation)) {
  const text = words[ui.locale];
  const { state, failure, approverProblem, tipsTheLimit, preconditions } = operation;
  const cause = causeOf(ui, operation);
  return join(
    [
      lead,
      state === 'proposed' && tipsTheLimit && ui.t.effect.givenAlone(won(ui, preconditions?.givenAlone)),
      state === 'queued' && failure?.kind !== 'incomplete' && (cause || approverProblem) ? text.retrying : cause,
      approverProblemOf(ui, operation),
      byLine(ui, operation),
    ],
    ' ',
  );
}

const FACTS_ON_A_LINE = 2;

/** What an operation does: its money and its kind's facts. They share one line, unless the facts are a list. */
export function termsOf(ui: Ui, operation: Operation) {
  // A series that stopped part-way shows its amounts by cycle, because one cycle's amount would look like the total.
  const money = !stoppedShort(operation) && moneyRow(ui, moneyOf(operation), moneyStatusOf(operation));
  const facts = factTexts(presentationOf(ui, operation).facts);
  return (money || facts.length > 0) && join([money, ...facts], facts.length > FACTS_ON_A_LINE ? '\n' : ' · ');
}

/** An operation on one line: its name, its terms, and for a rejection the reason that the customer gets. */
export function summaryOf(ui: Ui, operation: Operation) {
  const { action } = operation;
  const reason = isDecline(action) && action.reason;
  return join([nameOfAction(ui, action), termsOf(ui, operation), reason && inQuotes(reason, 320)]);
}

/** An action's figures as plain text, for use within a sentence. An action with none is given by its name. */
export function plainTerms(ui: Ui, action: Action): string {
  const facts = present(presentationOf(ui, { action }).facts ?? []).flatMap(([label, value]) =>
    typeof value === 'string' ? present([label, value]).join(': ') : [],
  );
  return [...figuresOf(ui, moneyOf({ action })), ...facts].join(' · ') || nameOfAction(ui, action);
}

/** A short summary of an operation, for replies such as "another change is in progress". */
export const operationSummaryBlocks = (ui: Ui, operation: Operation): Maybe<Block>[] => [
  section(lines(bold(nameOfAction(ui, operation.action)), termsOf(ui, operation), stateOf(ui, operation))),
  seriesProgress(ui, operation),
];

/**
 * A `JSON.stringify` replacer that masks comments, addresses and wallet ids. The "[Slack: …]" suffix that names the
 * approvers stays visible.
 */
const maskPrivateFields = (field: string, value: unknown) =>
  /(?:comment|address|wallet_id)$/.test(field) && typeof value === 'string'
    ? value.replace(/^(?!\[Slack: [^[]*$).+?(?= \[Slack: [^[]*$|$)/s, '•••')
    : value;

/** For a dry run, shows the HTTP request that would have been sent to Bootpay. */
export function callOf({ locale }: Ui, { state, call, action }: Operation): Maybe<Block> {
  if (state !== 'rehearsed' || !call) return undefined;
  const request = [
    `${call.method} /v1/${call.path}`,
    `BOOTPAY-ROLE: ${call.role}`,
    call.body && JSON.stringify(call.body, maskPrivateFields),
    goesCycleByCycle(action) && words[locale].oneCallEach,
  ];
  return { type: 'section', text: plain([words[locale].wouldCall, ...request].filter(Boolean).join('\n'), 2900) };
}

export function liveButtons({ t, locale, reader, actionsOff = [] }: Ui, operation: Operation): Button[] {
  const text = words[locale];
  const { id, state, sentAt } = operation;
  if (state === 'proposed')
    return [button(isOnlyAuthor(operation, reader) ? text.withdraw : text.turnDown, END_PROPOSAL, `operation:${id}`)];
  if (state !== 'unconfirmed') return present([planButton({ locale }, operation)]);
  const withConfirmation = (label: string, actionId: string, warning: string, answer = ''): Button => ({
    ...button(label, actionId, `operation:${id}:${sentAt ?? ''}${answer}`),
    confirm: {
      title: plain(label),
      text: plain(warning, 300),
      confirm: plain(label, 30),
      deny: plain(t.button.cancel),
    },
  });
  return present([
    withConfirmation(text.wentThrough, 'went_through', text.wentThroughWarning),
    !switchedOffIn(operation.action, actionsOff) && withConfirmation(text.resend, 'resend', text.resendWarning),
    withConfirmation(text.didNot, 'drop', text.didNotWarning, ':no'),
  ]);
}

/** After these differences, the same figures could not be sent again. */
const FINAL_DIFFERENCES: Operation['difference'][] = ['decided', 'ended', 'requested'];

/** The action whose figures fill in the form when an operation is started again. */
export function draftFrom({ zone }: Ui, operation: Operation): Action {
  const action = approvedActionOf(operation);
  if (operation.difference !== 'early' || isOnRequest(action) || !action.schedule) return action;
  return subscriptionRulesOf(action).ifEarly?.(dateIn(action.schedule.at, zone)) ?? action;
}

/** The button that opens a new form, prefilled from an expired proposal or an unsent plan. */
export function startAgainButton(ui: Ui, operation: Operation) {
  const { locale } = ui;
  const { id, state, queuedAt, difference, plan } = operation;
  const isOwed = plan
    ? isStoppedPlan(operation) || state === 'scheduled' || difference === 'early'
    : (state === 'expired' || state === 'stale') && queuedAt === undefined;
  const label = plan ? words[locale].plan[state === 'scheduled' ? 'change' : 'openForm'] : words[locale].startAgain;
  return (
    isOwed &&
    !FINAL_DIFFERENCES.includes(difference) &&
    isOn(ui, kindOfAction(draftFrom(ui, operation))) &&
    button(label, START_AGAIN, `operation:${id}`)
  );
}

/** The Approve button of a proposal on a subscription. The proposal's own kind decides whether it is switched off. */
export const approveButton = (ui: Ui, { id, action }: Operation) =>
  isOn(ui, kindOfAction(action)) && button(ui.t.button.approve, SECOND_APPROVAL, `operation:${id}`, 'primary');

export const operationButtons = (ui: Ui, operation: Operation) => [
  operation.state === 'proposed' && approveButton(ui, operation),
  ...liveButtons(ui, operation),
  startAgainButton(ui, operation),
];

export const headingOfAction = (ui: Ui, action: SubscriptionAction): Heading => ({
  customer: action.contract.customer,
  what: nameOfAction(ui, action),
  product: action.contract.product,
});

/** The opening lines of every screen about an action on a subscription: who and what, its terms, and its reason. */
export const actionLead = (ui: Ui, operation: Operation, action: SubscriptionAction) =>
  lines(
    headline(ui, headingOfAction(ui, action)),
    termsOf(ui, operation),
    action.reason && inQuotes(action.reason, 320),
  );

/**
 * Shows which cycles of a series were applied and which were not. Shown only when Bootpay has failed to confirm a
 * cycle.
 */
export function seriesProgress(ui: Ui, operation: Operation): Maybe<Block> {
  const { series, action, state, result, checked } = operation;
  if (!series || !stoppedShort(operation)) return undefined;
  const labels = words[ui.locale].series;
  const { from, to, cycle, restUnknown } = series;
  const row = (
    label: string,
    first: number,
    last: number,
    figures = moneyOf({ action: onCycles(action, first, last) }),
  ) => first <= last && join([`${label}: ${cyclesOf(ui, { from: first, to: last })}`, ...figuresOf(ui, figures)]);
  const isUnclear = isLive(state) || state === 'superseded' || (state === 'dropped' && !checked);
  const cycleLabel =
    state === 'applied' ? `✅ ${labels.done}` : isUnclear ? `❓ ${labels.unconfirmed}` : `⛔ ${labels.notDone}`;
  return section(
    lines(
      row(labels.approved, from, to),
      row(`✅ ${labels.done}`, from, cycle - 1),
      row(cycleLabel, cycle, cycle, moneyOf({ action, result })),
      row(restUnknown ? `❓ ${labels.restUnknown}` : `⛔ ${labels.notSent}`, cycle + 1, to),
      cycle < to && !restUnknown && isOn(ui, kindOfAction(action)) && labels.startAgain,
    ),
  );
}

import type { Button } from '@slack/types';
import { nameOfAction, presentationOf } from '../../../actions/presenters.js';
import { isDisputed, moneyOf } from '../../../actions/rules.js';
import { goesCycleByCycle, onCycles, stoppedShort } from '../../../actions/series.js';
import { isOnRequest, type SubscriptionAction } from '../../../domain/action.js';
import type { Failure } from '../../../domain/failure.js';
import { NO_MONEY, type Part } from '../../../domain/money.js';
import {
  approversOf,
  hasNoApproval,
  isLive,
  type Operation,
  type OperationState,
  type Person,
} from '../../../domain/operation.js';
import { type Block, button, facts, type Maybe, plain, present, section } from '../../../ui/blocks.js';
import { cyclesOf, dateTime, explain, nameOf, oneLine, type Ui, won } from '../../../ui/format.js';
import { join, lines, md, mention, mentions } from '../../../ui/markup.js';
import { figuresOf, type MoneyStatus, moneyHeader } from '../../../ui/money.js';
import { words } from './words.js';

/** The action id of the Approve button on a proposal. */
export const SECOND_APPROVAL = 'approve';

const ICONS: Record<OperationState, string> = {
  proposed: '✋',
  queued: '⏳',
  sending: '⏳',
  unknown: '⏳',
  unconfirmed: '❓',
  applied: '✅',
  refused: '⚠️',
  stale: '⚠️',
  superseded: '⚠️',
  expired: '⚠️',
  cancelled: '↩️',
  dropped: '↩️',
  rehearsed: '🧪',
};

export function moneyStatusOf(operation: Operation): MoneyStatus {
  const { state } = operation;
  if (isLive(state) || state === 'applied') return lacksAmounts(operation) ? 'unsure' : undefined;
  return state === 'superseded' || (state === 'dropped' && !operation.disproved) ? 'unsure' : 'void';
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
  if (state === 'proposed' && hasNoApproval(operation)) return text.suggested;
  if (state === 'stale' && difference) return `${stateWords.stale} ${text.difference[difference]}`;
  if (state === 'unconfirmed' && restored)
    return restored === 'proposal' ? `${text.restored} ${text.restoredProposal}` : text.restored;
  if (state === 'unconfirmed' && untied) return text.untied;
  if (state === 'unconfirmed' && difference) return `${text.difference[difference]} ${text.notResent}`;
  if (operation.madeWay) return text.madeWay;
  if (state === 'dropped' && operation.disproved) return text.disproved;
  if (state === 'dropped' && checked) return text.checkedNot;
  if (state !== 'applied') return stateWords[state];
  if (checked && !result?.filed) return text.checked;
  return caveatOf(ui, operation) ?? presentationOf(ui, operation).done ?? stateWords.applied;
}

export function stateLine(ui: Ui, operation: Operation): string {
  const { state, action, result } = operation;
  const icon = result?.filed
    ? '📨'
    : (state === 'applied' && isDisputed(operation)) || (state === 'dropped' && operation.disproved)
      ? '⚠️'
      : ICONS[state];
  const cycle = stoppedShort(operation) && operation.series ? ` (${ui.t.cycle(operation.series.cycle)})` : '';
  // A proposal on a request omits the action's name, because "Approval: a second approver is needed" is redundant.
  if (state === 'proposed' && isOnRequest(action)) return `${icon} ${stateText(ui, operation)}`;
  return `${icon} ${nameOfAction(ui, action)}${cycle}: ${stateText(ui, operation)}`;
}

/** Says where an operation's outcome came from when it was not Bootpay's reply: a person, or a read-back. */
export function evidenceNote({ locale }: Ui, { state, checked, handledBy, readBack }: Operation) {
  const text = words[locale];
  if (handledBy && (checked || state === 'cancelled' || state === 'dropped'))
    return md`${checked ? text.checkedBy : text.handledBy} ${mention(handledBy)}`;
  return readBack && text.readBack;
}

/**
 * Explains why a write was not sent. For a write, an `incomplete` failure always means that the subscription's bills
 * could not all be read.
 */
export const whyNotSent = (ui: Ui, failure: Failure) =>
  failure.kind === 'incomplete' ? words[ui.locale].billsUnread : explain(ui, failure);

/** Describes an operation's state, the cause of any failure, and who proposed and approved it. */
export function stateOf(ui: Ui, operation: Operation) {
  const text = words[ui.locale];
  const { t } = ui;
  const { state, failure, approverProblem, dueAt, settledAt, createdAt } = operation;
  const cause =
    failure &&
    state !== 'unknown' &&
    state !== 'dropped' &&
    (state !== 'unconfirmed' || failure.code) &&
    whyNotSent(ui, failure);
  return lines(
    stateLine(ui, operation),
    state === 'proposed' && operation.tipsTheLimit && t.effect.givenAlone(won(ui, operation.preconditions?.givenAlone)),
    state === 'queued' && failure?.kind !== 'incomplete' && (cause || approverProblem)
      ? text.retrying
      : cause || undefined,
    approverProblem && text.approverProblem[approverProblem],
    join([
      operation.proposer && md`${text.proposedBy} ${mention(operation.proposer.id)}`,
      !hasNoApproval(operation) &&
        md`${operation.proposer ? text.approvedBy : text.by} ${mentionsOf(approversOf(operation))}`,
      dateTime(ui, settledAt ?? createdAt),
      state === 'proposed' && text.expires(dateTime(ui, dueAt)),
      evidenceNote(ui, operation),
    ]),
  );
}

/** A short summary of an operation, for replies such as "another change is in progress". */
export const operationSummaryBlocks = (ui: Ui, operation: Operation): Maybe<Block>[] => [
  moneyHeader(ui, nameOfAction(ui, operation.action), moneyOf(operation), moneyStatusOf(operation)),
  facts(...(presentationOf(ui, operation).facts ?? [])),
  section(stateOf(ui, operation)),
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

export function liveButtons({ t, locale }: Ui, { id, state, sentAt }: Operation): Button[] {
  const text = words[locale];
  if (state === 'proposed') return [button(text.cancelProposal, 'cancel_proposal', `operation:${id}`)];
  if (state !== 'unconfirmed') return [];
  const withConfirmation = (label: string, actionId: string, warning: string, answer = ''): Button => ({
    ...button(label, actionId, `operation:${id}:${sentAt ?? ''}${answer}`),
    confirm: {
      title: plain(label),
      text: plain(warning, 300),
      confirm: plain(label, 30),
      deny: plain(t.button.cancel),
    },
  });
  return [
    withConfirmation(text.wentThrough, 'went_through', text.wentThroughWarning),
    withConfirmation(text.resend, 'resend', text.resendWarning),
    withConfirmation(text.didNot, 'drop', text.didNotWarning, ':no'),
  ];
}

export const operationButtons = (ui: Ui, operation: Operation) => [
  operation.state === 'proposed' &&
    button(ui.t.button.approve, SECOND_APPROVAL, `operation:${operation.id}`, 'primary'),
  ...liveButtons(ui, operation),
];

export const subscriptionTitle = (ui: Ui, action: SubscriptionAction) =>
  [nameOfAction(ui, action), action.contract.product && oneLine(action.contract.product)].filter(Boolean).join(' · ');

export function subscriptionActionBlocks(ui: Ui, operation: Operation, action: SubscriptionAction): Maybe<Block>[] {
  const { reason } = action;
  return [
    // A series that stopped part-way shows its amounts by cycle, because one cycle's amount would look like the total.
    moneyHeader(
      ui,
      subscriptionTitle(ui, action),
      stoppedShort(operation) ? NO_MONEY : moneyOf(operation),
      moneyStatusOf(operation),
    ),
    seriesProgress(ui, operation),
    facts([ui.t.label.customer, nameOf(ui, action.contract.customer)], ...(presentationOf(ui, operation).facts ?? []), [
      ui.t.label.reason,
      reason && oneLine(reason, 300),
    ]),
  ];
}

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
      cycle < to && !restUnknown && labels.startAgain,
    ),
  );
}

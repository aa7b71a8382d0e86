// The entry point for `desk/`: the money, Bootpay call and ledger entry of an action of any kind.

import { amountOfDebt, type Debt, sameDebt } from '../domain/account.js';
import { type Action, isOnRequest, type RequestAction, type SubscriptionAction, scheduleOf } from '../domain/action.js';
import { isContradicted, type Money, stakeOf, sumOf, withConfirmed } from '../domain/money.js';
import {
  approversOf,
  type Call,
  type Operation,
  type Preconditions,
  type Result,
  signatureOf,
} from '../domain/operation.js';
import { endsSubscription, type Request } from '../domain/request.js';
import { moneyOfRecord } from '../domain/request-money.js';
import { isoIn } from '../domain/time.js';
import type { ActionKind } from './define.js';
import { ACTION_KINDS, kindOfAction } from './index.js';

export const rulesOf = (action: Action) => kindOfAction(action).rules(action);

export function requestRulesOf(action: RequestAction) {
  const kind = kindOfAction(action);
  if (kind.on !== 'request') throw new Error(`${action.type} does not act on a request`);
  return { ...kind.rules(action), allows: kind.allows };
}

export function subscriptionRulesOf(action: SubscriptionAction, result?: Result) {
  const kind = kindOfAction(action);
  if (kind.on !== 'subscription') throw new Error(`${action.type} does not act on a subscription`);
  return { ...kind.rules(action, result), ledgerKind: kind.ledger.kind, allows: kind.allows };
}

/** Whether a ledger entry of this kind changes later bills and moves no cash now. */
export const isPromised = (ledgerKind: string) =>
  ACTION_KINDS.some(
    (kind) =>
      kind.on === 'subscription' && kind.ledger.kind === ledgerKind && 'label' in kind.ledger && kind.ledger.isPromised,
  );

export function isDecline(action: Action): boolean {
  const kind = kindOfAction(action);
  return kind.on === 'request' && kind.isDecline === true;
}

/** Whether a proposer may propose this kind of write. Of the decisions on a request, only those on its card qualify. */
export const canBeProposed = (kind: ActionKind) => kind.on === 'subscription' || !kind.inDetailsOnly;

/**
 * The kind of write that keeps an action from being sent, because its verb is in `off`: the action's own, or that of the
 * action that it promises. So a pause with an end date is not begun if nothing could end it.
 */
export function switchedOffIn(action: Action, off: string[]): ActionKind | undefined {
  if (off.length === 0) return undefined;
  const promised = isOnRequest(action) ? undefined : subscriptionRulesOf(action).followedBy;
  return [action, promised ?? action].map(kindOfAction).find(({ verb }) => off.includes(verb));
}

export function isRetentionOffer(action: Action): boolean {
  const kind = kindOfAction(action);
  return kind.on === 'subscription' && kind.offer !== undefined;
}

/** Whether an action has a date, or schedules another once it has taken effect. */
export const makesPlan = (action: Action) =>
  !isOnRequest(action) && Boolean(action.schedule ?? subscriptionRulesOf(action).followedBy);

/**
 * Whether an action takes the place of a subscription's scheduled one. A subscription has one plan, and has no more need
 * of it once that change, or an ending, has been made.
 */
export function replacesPlan(action: Action, planned: Action): boolean {
  if (isOnRequest(action)) return false;
  return makesPlan(action) || action.type === planned.type || endsSubscription(subscriptionRulesOf(action).ledgerKind);
}

/** Whether an action changes bills that a scheduled ending will keep from being charged. */
export function outlivesPlan(action: Action, planned: Action): boolean {
  if (isOnRequest(action) || isOnRequest(planned) || !endsSubscription(subscriptionRulesOf(planned).ledgerKind))
    return false;
  const { range, ledgerKind } = subscriptionRulesOf(action);
  const firstUnbilled = planned.schedule?.prevents?.cycle ?? Number.POSITIVE_INFINITY;
  return Boolean(isPromised(ledgerKind)) && (range === undefined || range.to >= firstUnbilled);
}

export function moneyOf({ action, result }: Pick<Operation, 'action' | 'result'>): Money {
  return withConfirmed(kindOfAction(action).rules(action, result).money, result?.amounts);
}

/** Whether Bootpay did something other than what was approved. */
export const isDisputed = (operation: Operation) =>
  operation.result?.differs === true || moneyOf(operation).lines.some(isContradicted);

/**
 * A request's money, taken from the operation that approves it if there is one, and otherwise from Bootpay's record.
 */
export const moneyOfRequest = (request: Request, operation: Operation | undefined): Money =>
  operation && !isDecline(operation.action) ? moneyOf(operation) : moneyOfRecord(request);

/** The amount that is compared with the second-approver limit: the action's own stake plus any debt it may cancel. */
export function stakeOfAction(action: Action, preconditions?: Preconditions): number | undefined {
  const { money, atStake = [money], cancelsDebt } = rulesOf(action);
  const [own, ...others] = atStake.map(stakeOf);
  const largest = own === undefined ? undefined : Math.max(own, ...others.map((stake = 0) => stake));
  return sumOf([largest, cancelsDebt ? amountOfDebt(preconditions?.debt) : 0]);
}

/** Whether an action may cancel unpaid bills, and the current debt differs from the debt that its form showed. */
export const risksOtherDebt = (
  { action, preconditions }: Pick<Operation, 'action' | 'preconditions'>,
  debt: Debt | undefined,
) => rulesOf(action).cancelsDebt === true && !sameDebt(preconditions?.debt, debt);

/** Builds an operation's call to Bootpay. The team shares one API key, so the call's comment names the approvers. */
export function callFor(operation: Operation, sentAt: number, zone: string): Call {
  const { action, seconder } = operation;
  return rulesOf(action).call(
    [action.comment, operation.takenUp?.comment, seconder?.comment, `${signatureOf(approversOf(operation))}]`]
      .filter(Boolean)
      .join(' '),
    isoIn(sentAt, zone).replace(/\.\d+/, ''),
  );
}

/** Whether two actions have the same Bootpay call, amounts and time, ignoring their internal comments. */
export function sameFigures(a: Action, b: Action): boolean {
  const figures = (action: Action) => {
    const { call, money } = rulesOf(action);
    return JSON.stringify([call(''), money, scheduleOf(action)?.at]);
  };
  return figures(a) === figures(b);
}

export function erasedAction(action: Action): Action {
  if (isOnRequest(action)) return action;
  const contract = { ...action.contract, customer: { id: action.contract.customer.id } };
  return { ...(subscriptionRulesOf(action).erased ?? action), contract };
}

import { Action, type ActionOf } from './action.js';
import { totalOf } from './adjustment.js';
import type { RequestStatus } from './request.js';
import { SETTLEMENT_PARTS, type Settlement, type SubscriptionStatus } from './subscription.js';

/** The most money an action can move; undefined when that is unknown or open-ended. */
export function amountAtStake(action: Action): number | undefined {
  switch (action.type) {
    case 'approve':
      return approvalStake(action);
    case 'terminate':
      return largest(action.seen, action.entered);
    case 'transfer':
      return action.contract.price;
    case 'add_adjustment':
    case 'remove_adjustment': {
      const total = totalOf(action.item);
      return total && Math.abs(total);
    }
    case 'replace_adjustments':
      // It deletes items that cannot be listed.
      return undefined;
    default:
      return 0;
  }
}

function approvalStake({ seen, entered }: ActionOf<'approve'>): number | undefined {
  if (seen.kind === 'termination') return largest(seen, entered);
  if (seen.kind === 'unknown') return undefined;
  if (seen.kind === 'pause' || seen.kind === 'resume') return Math.abs(seen.fee ?? 0);
  return seen.price === undefined ? undefined : Math.max(seen.price, seen.fee ?? 0);
}

function largest(quoted: Settlement, entered: Settlement): number | undefined {
  if (quoted.fee === undefined) return undefined;
  return Math.max(...SETTLEMENT_PARTS.flatMap((part) => [quoted[part] ?? 0, entered[part] ?? 0]).map(Math.abs));
}

export function needsSecondApprover(action: Action, threshold: number | undefined): boolean {
  return threshold !== undefined && (amountAtStake(action) ?? Number.POSITIVE_INFINITY) > threshold;
}

/** Whether two people asked for the same thing. Their internal comments may differ. */
export function sameFigures(a: Action, b: Action): boolean {
  // Parsing puts the keys in schema order.
  const figures = (action: Action) => JSON.stringify(Action.parse({ ...action, comment: undefined }));
  return figures(a) === figures(b);
}

/** The entered amounts that exceed Bootpay's quote, or have no quote to be checked against. */
export function partsAboveQuote(action: Action) {
  if (action.type !== 'approve' && action.type !== 'terminate') return [];
  return SETTLEMENT_PARTS.flatMap((part) => {
    const [entered, quoted] = [action.entered[part], action.seen[part]];
    return entered !== undefined && entered > Math.abs(quoted ?? 0) ? [{ part, entered, quoted }] : [];
  });
}

/** The headline amount before and after, for the audit log. */
export function amountsOf(action: Action): { before?: number; after?: number } {
  switch (action.type) {
    case 'approve':
    case 'terminate': {
      const before = action.seen.fee ?? (action.type === 'approve' ? action.seen.price : undefined);
      return { before, after: action.entered.fee ?? before };
    }
    case 'reject':
    case 'withdraw':
      return { before: action.seen.fee ?? action.seen.price };
    case 'add_adjustment':
      return { after: totalOf(action.item) ?? action.item.price };
    case 'remove_adjustment':
      return { before: totalOf(action.item) ?? action.item.price, after: 0 };
    case 'replace_adjustments':
      return { after: action.items.reduce((sum, item) => sum + (totalOf(item) ?? item.price), 0) };
    default:
      return {};
  }
}

export function feeWaivedBy(action: Action): number {
  if (action.type !== 'approve' && action.type !== 'terminate') return 0;
  const quoted = action.seen.fee ?? 0;
  return Math.max(0, quoted - (action.entered.fee ?? quoted));
}

export const requestAllows = (type: 'approve' | 'reject' | 'withdraw', status: RequestStatus) =>
  status === 'pending' || (type === 'withdraw' && status === 'awaiting_customer');

export const CONTRACT_VERBS = ['adjust', 'transfer', 'pause', 'resume', 'terminate'] as const;
export type ContractVerb = (typeof CONTRACT_VERBS)[number];

export function contractAllows(verb: ContractVerb, status: SubscriptionStatus): boolean {
  const running = status === 'active' || status === 'trial';
  if (verb === 'pause') return running;
  if (verb === 'resume') return status === 'paused';
  return running || status === 'paused' || status === 'on_hold';
}

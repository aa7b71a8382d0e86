import { BILL_CODES, type BillStatus } from '../domain/bill.js';
import type { RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';

/**
 * Each meaning, followed by the raw values that Bootpay may send for it: numbers from its manual and SDKs, then words.
 */
type Spellings<Meaning> = [Meaning, ...(number | string)[]][];

function codeTable<Meaning>(spellings: Spellings<Meaning>, prefix: RegExp) {
  const meanings = new Map(spellings.flatMap(([meaning, ...raws]) => raws.map((raw) => [String(raw), meaning])));
  return {
    meaningOf: (raw: string | undefined) => meanings.get(raw?.toLowerCase().replace(prefix, '') ?? ''),
    numbersFor: (meaning: Meaning) =>
      spellings.flatMap(([own, ...raws]) => (own === meaning ? raws.filter((raw) => typeof raw === 'number') : [])),
  };
}

export const subscriptionStatuses = codeTable<SubscriptionStatus>(
  [
    ['pending', 0, 'pending'],
    ['active', 1, 'active', 'subscribing'],
    ['trial', -1, 'trial'],
    ['paused', 2, -2, 'paused', 'pause'],
    ['on_hold', -3, 'hold_on', 'on_hold'],
    ['first_payment_error', 'first_payment_error'],
    ['cancel_request', 'cancel_request'],
    ['terminated', 3, 20, 'terminated', 'cancelled', 'canceled', 'rejected'],
    ['expired', 4, 15, 'expired', 'auto_end'],
  ],
  /^subscription_/,
);

/** The request status codes 1 and -2 are ambiguous. `requestStatusOf` in `wire.ts` resolves them. */
export const requestStatuses = codeTable<RequestStatus>(
  [
    ['pending', 0, 'pending'],
    ['awaiting_customer', 1, 'awaiting_confirmation', 'awaiting_user_confirmation'],
    ['approved', 2, 'approved', 'completed'],
    ['rejected', -1, 'rejected'],
    ['closed', -2],
    ['withdrawn', -3, 'withdrawn'],
  ],
  /^request_/,
);

export const billStatuses = codeTable<BillStatus>(
  [
    ...[...BILL_CODES].map(([code, status]): Spellings<BillStatus>[number] => [status, code, status]),
    ['paid', 'completed', 'done'],
    ['due', 'ready'],
    ['delayed', 'pending'],
    ['retrying', 'retry'],
    ['cancelled', 'canceled'],
  ],
  /^bill_/,
);

export const requestKindWords = codeTable<RequestKind>(
  [
    ['termination', 'termination'],
    ['buyout', 'purchase', 'buyout'],
    ['transfer', 'transfer'],
    ['pause', 'pause'],
    ['resume', 'resume'],
  ],
  /^(?:request|ing)_/,
);

export type RequestTypes = ReadonlyMap<string, RequestKind>;

export const MANUAL_REQUEST_TYPES: RequestTypes = new Map([
  ['1', 'termination'],
  ['2', 'buyout'],
  ['3', 'transfer'],
]);

/** Billing intervals, keyed by the `subscription_payment_cycle_type` code of Bootpay's SDKs. */
export const INTERVALS = new Map(
  Object.entries({ 11: 'weekly', 12: 'biweekly', 21: 'monthly', 23: 'quarterly', 26: 'half_yearly', 31: 'yearly' }),
);

const CURRENCIES = new Map([
  ['2', 'USD'],
  ['3', 'CNY'],
  ['4', 'JPY'],
  ['5', 'EUR'],
]);

/**
 * The currency code for Bootpay's `unit` field. Undefined means Korean won, which is also assumed if `unit` is absent.
 */
export const currencyOf = (unit: string | undefined) =>
  unit === undefined || /^(?:1|(?:unit_)?krw)$/i.test(unit) ? undefined : (CURRENCIES.get(unit) ?? unit.toUpperCase());

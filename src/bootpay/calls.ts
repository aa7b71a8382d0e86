import { BootpayError } from '../domain/failure.js';
import type { Call } from '../domain/operation.js';
import type { Dialect } from '../domain/request.js';
import type { Settlement } from '../domain/settlement.js';
import { isId } from '../domain/text.js';

export const REQUEST_PATHS: Record<Dialect, string> = {
  docs: 'order_subscription_requests',
  sdk: 'order-subscription-requests',
};

/** Builds a record's URL path. Every id must go through this function, which rejects ids that could alter the path. */
export function pathTo(collection: string, id: string, verb?: string): string {
  if (!isId(id)) throw new BootpayError({ kind: 'not_found' });
  return [collection, id, verb].filter(Boolean).join('/');
}

export const subscriptionPath = (id: string, verb?: string) => pathTo('order_subscriptions', id, verb);

export const asSupervisor = (method: Call['method'], path: string, body: Call['body']): Call => ({
  method,
  path,
  role: 'supervisor',
  body,
});

export const feeFields = ({ fee, refund, final }: Settlement) => ({
  termination_fee: fee,
  last_bill_refund_price: refund,
  final_fee: final,
});

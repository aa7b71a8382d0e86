import type { ActionOf, RequestAction } from '../domain/action.js';
import type { Adjustment } from '../domain/adjustment.js';
import { BootpayError } from '../domain/failure.js';
import { approversOf, type Call, type Operation } from '../domain/operation.js';
import type { Dialect } from '../domain/request.js';
import type { Settlement } from '../domain/subscription.js';
import { isId } from '../domain/text.js';
import { EVERY_CYCLE } from './wire.js';

export const REQUEST_PATHS: Record<Dialect, string> = {
  docs: 'order_subscription_requests',
  sdk: 'order-subscription-requests',
};

/** The only way an id enters a path. */
export function pathTo(collection: string, id: string, verb?: string): string {
  if (!isId(id)) throw new BootpayError({ kind: 'not_found' });
  return [collection, id, verb].filter(Boolean).join('/');
}

const supervisor = (method: Call['method'], path: string, body: Call['body']): Call => ({
  method,
  path,
  role: 'supervisor',
  body,
});

const feeFields = ({ fee, refund, final }: Settlement) => ({
  termination_fee: fee,
  last_bill_refund_price: refund,
  final_fee: final,
});

/** The HTTP call that carries out an operation, in the dialect its modal was opened in. */
export function callFor(operation: Operation): Call {
  const { action } = operation;
  if ('request' in action) return decisionCall(action, adminCommentOf(operation));
  const path = (verb: string) => pathTo('order_subscriptions', action.contract.id, verb);
  switch (action.type) {
    case 'transfer':
      return transferCall(action);
    case 'pause':
      return supervisor('PUT', path('pause'), {
        paused_at: action.pausedAt,
        expected_resume_at: action.resumeOn,
        reason: action.reason,
      });
    case 'resume':
      return supervisor('PUT', path('resume'), { reason: action.reason });
    case 'terminate': {
      const { seen, entered } = action;
      const amounts = {
        fee: entered.fee ?? seen.fee,
        refund: entered.refund ?? seen.refund,
        final: entered.final ?? seen.final,
      };
      return supervisor('PUT', path('terminate'), { reason: action.reason, ...feeFields(amounts) });
    }
    case 'add_adjustment': {
      const { item, contract } = action;
      const fields = contract.dialect === 'docs' ? manualItem(item) : { ...itemFields(item), ...sdkCycles(item) };
      return supervisor('POST', path('adjustments'), fields);
    }
    case 'remove_adjustment':
      return supervisor('DELETE', path('adjustments'), { order_subscription_adjustment_id: action.item.id });
    case 'replace_adjustments':
      return supervisor('PUT', path('adjustments'), {
        duration: action.cycle,
        adjustments: action.items.map(action.contract.dialect === 'docs' ? manualItem : itemFields),
      });
  }
}

/** Bootpay sees one API key for the whole team, so the comment names the people. */
function adminCommentOf(operation: Operation): string {
  const people = approversOf(operation).map(({ id, name }) => (name ? `${name} (${id})` : id));
  return [operation.action.comment, operation.seconder?.comment, `[Slack: ${people.join(', ')}]`]
    .filter(Boolean)
    .join(' ');
}

function decisionCall(action: RequestAction, adminComment: string): Call {
  const { request, dialect } = action;
  if (action.type === 'withdraw') {
    return { method: 'PUT', path: pathTo(REQUEST_PATHS.docs, request.id, 'withdraw'), role: 'user' };
  }
  // Customers may see `reason`, so an internal comment never goes there.
  const reason = action.type === 'reject' ? action.reason : undefined;
  if (request.source === 'signup') {
    return supervisor('PUT', pathTo('order_subscriptions', request.id, action.type), { reason });
  }
  if (dialect === 'sdk') {
    const fees = action.type === 'approve' ? feeFields(action.entered) : {};
    return supervisor('PUT', pathTo(REQUEST_PATHS.sdk, request.id), { approval: action.type, reason, ...fees });
  }
  const fields =
    action.type === 'approve'
      ? { adjusted_fee: action.entered.fee, require_user_confirmation: action.askCustomer }
      : { reject_reason: reason };
  return supervisor('POST', pathTo(REQUEST_PATHS.docs, request.id, action.type), {
    ...fields,
    admin_comment: adminComment,
  });
}

const transferCall = ({ contract, recipient, reason }: ActionOf<'transfer'>): Call => ({
  method: 'POST',
  path: 'order_subscriptions/requests/ing/transfer',
  role: 'user',
  body: {
    order_subscription_id: contract.id,
    new_user_id: recipient.id,
    new_username: recipient.name,
    new_user_email: recipient.email,
    new_user_phone: recipient.phone,
    new_user_address: recipient.address,
    wallet_id: recipient.walletId,
    reason,
  },
});

const itemFields = ({ name, price, taxFree }: Adjustment) => ({ name, price, tax_free_price: taxFree });

const manualItem = (item: Adjustment) => ({
  ...itemFields(item),
  ...(item.cycles.to === undefined ? { type: EVERY_CYCLE } : { type: 0, duration: item.cycles.from }),
});

function sdkCycles({ cycles: { from, to } }: Adjustment) {
  if (from === to) return { duration: from };
  // The SDK sends its default `duration` beside a range, and that is the form the server is known to take.
  return { duration: 1, duration_from: from, ...(to === undefined ? { is_unlimited: true } : { duration_to: to }) };
}

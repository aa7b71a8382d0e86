import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import { onRequest } from '../../domain/action.js';
import { termsOf } from '../../domain/request.js';
import { isRunning, SETTLEMENT_PARTS, Settlement } from '../../domain/subscription.js';
import type { RequestRules } from '../kind.js';
import { requestPath, whoseDecision } from '../shared/decision.js';
import { largest, waivedBy } from '../shared/settlement.js';
export const Approval = z.object({
  type: z.literal('approve'),
  ...onRequest,
  /** Only the amounts that the approver changed. */
  entered: Settlement,
  askCustomer: z.boolean().optional(),
});
export type Approval = z.infer<typeof Approval>;

function stakeOf({ seen, entered }: Approval): number | undefined {
  if (seen.kind === 'termination') return largest(seen, entered);
  if (seen.kind === 'unknown') return undefined;
  if (seen.kind === 'pause' || seen.kind === 'resume') return Math.abs(seen.fee ?? 0);
  return seen.price === undefined ? undefined : Math.max(seen.price, seen.fee ?? 0);
}

export function rules(action: Approval): RequestRules {
  const { request, dialect, seen, entered, askCustomer } = action;
  const isSignup = request.source === 'signup';
  const before = seen.fee ?? seen.price;
  return {
    saysNo: false,
    stake: stakeOf(action),
    amounts: { before, after: entered.fee ?? before },
    waived: waivedBy(seen, entered),
    fee: entered.fee,
    details: { quoted: seen, entered, askCustomer },
    call(comment) {
      if (isSignup) return asSupervisor('PUT', subscriptionPath(request.id, 'approve'), {});
      if (dialect === 'sdk')
        return asSupervisor('PUT', requestPath(action), { approval: 'approve', ...feeFields(entered) });
      return asSupervisor('POST', requestPath(action, 'approve'), {
        adjusted_fee: entered.fee,
        require_user_confirmation: askCustomer,
        admin_comment: comment,
      });
    },
    resultIn({ requestStatus, subscriptionStatus, saysSuccess }) {
      if (!isSignup && requestStatus === 'approved') return { status: requestStatus };
      return saysSuccess || (isSignup ? isRunning(subscriptionStatus) : requestStatus === 'awaiting_customer')
        ? {}
        : undefined;
    },
    // Status 1 means "approved" or "waiting for the customer"; which one depends on what we asked for.
    statusAfter: (reported) => (askCustomer && reported !== 'approved' ? 'awaiting_customer' : 'approved'),
    whose(record, operation) {
      const { status, subscriptionStatus } = record;
      const matches =
        status === 'approved' || status === 'awaiting_customer' || (isSignup && subscriptionStatus === 'trial');
      const recorded = termsOf(record);
      const contradicts = SETTLEMENT_PARTS.some((part) => {
        const approved = entered[part] ?? (part === 'fee' ? seen.fee : undefined);
        return approved !== undefined && recorded[part] !== undefined && recorded[part] !== approved;
      });
      return whoseDecision(record, operation, matches, contradicts);
    },
  };
}

import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import { onRequest } from '../../domain/action.js';
import type { Dialect } from '../../domain/request.js';
import { moneyOfTerms } from '../../domain/request-money.js';
import {
  SETTLEMENT_PARTS,
  Settlement,
  settlementLines,
  settlementOf,
  withFinalWorkedOut,
} from '../../domain/settlement.js';
import { isRunning } from '../../domain/subscription.js';
import type { RequestRules } from '../kind.js';
import { requestPath, whoseDecision } from '../shared/decision.js';
export const Approval = z.object({
  type: z.literal('approve'),
  ...onRequest,
  /** Only the amounts that the approver changed. */
  entered: Settlement,
  askCustomer: z.boolean().optional(),
});
export type Approval = z.infer<typeof Approval>;

/** The manual's call has a field for the fee alone, and Bootpay works out the rest. */
export const takesFinal = (dialect: Dialect) => dialect === 'sdk';

export function rules(action: Approval): RequestRules {
  const { request, dialect, seen, entered, askCustomer } = action;
  const isSignup = request.source === 'signup';
  const approved = (takesFinal(dialect) ? settlementOf : withFinalWorkedOut)(seen, entered);
  // Whatever was shown is sent, changed or not: what Bootpay applies to an empty field is anyone's guess.
  const fees = seen.kind === 'termination' ? approved : { fee: seen.fee || undefined };
  return {
    money: moneyOfTerms(seen, approved),
    alsoAtStake: seen.calculated && { lines: settlementLines(settlementOf(seen, seen.calculated), approved) },
    details: { quoted: seen, entered, askCustomer },
    call(comment) {
      if (isSignup) return asSupervisor('PUT', subscriptionPath(request.id, 'approve'), {});
      if (dialect === 'sdk')
        return asSupervisor('PUT', requestPath(action), {
          approval: 'approve',
          ...feeFields(fees),
          price: seen.kind === 'buyout' ? seen.price : undefined,
        });
      return asSupervisor('POST', requestPath(action, 'approve'), {
        adjusted_fee: fees.fee,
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
      const { recorded = {} } = record;
      const contradicts = SETTLEMENT_PARTS.some((part) => {
        const approved = entered[part] ?? (part === 'fee' ? seen.fee : undefined);
        return approved !== undefined && recorded[part] !== undefined && recorded[part] !== approved;
      });
      return whoseDecision(record, operation, matches, contradicts);
    },
  };
}

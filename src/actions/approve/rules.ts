import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import { toRequest } from '../../bootpay/wire.js';
import { requestActionFields } from '../../domain/action.js';
import { isContradicted, type Money, withConfirmed } from '../../domain/money.js';
import { cancelsDebt, type Dialect, type Request } from '../../domain/request.js';
import { moneyOfTerms, recordedIn } from '../../domain/request-money.js';
import { Settlement, settlementLines, settlementOf, withFinalWorkedOut } from '../../domain/settlement.js';
import { isRunning } from '../../domain/subscription.js';
import type { ReadBackContext, RequestRules, Verdict } from '../kind.js';
import { commentOn, decidedInTime, otherOutcome, requestPath } from '../shared/decision.js';
import { byFigures, longAfter } from '../shared/evidence.js';

export const Approval = z.object({
  type: z.literal('approve'),
  ...requestActionFields,
  /** Only the amounts that the approver changed. */
  entered: Settlement,
  askCustomer: z.boolean().optional(),
});
export type Approval = z.infer<typeof Approval>;

/**
 * Whether a dialect's approval call accepts a final amount. The `docs` call takes only the fee, and Bootpay calculates
 * the rest.
 */
export const takesFinal = (dialect: Dialect) => dialect === 'sdk';

export function rules(action: Approval): RequestRules {
  const { request, dialect, seen, entered, askCustomer } = action;
  const isSignup = request.source === 'signup';
  const approved = (takesFinal(dialect) ? settlementOf : withFinalWorkedOut)(seen, entered);
  const money = moneyOfTerms(seen, approved);
  return {
    money,
    atStake: seen.calculated && [money, { lines: settlementLines(settlementOf(seen, seen.calculated), approved) }],
    cancelsDebt: cancelsDebt(seen.kind),
    details: { quoted: seen, entered, askCustomer },
    call(comment) {
      if (isSignup) return asSupervisor('PUT', subscriptionPath(request.id, 'approve'), {});
      // Send every amount that the form showed, even if unchanged, because Bootpay's default for an omitted field is
      // unknown.
      const fees = seen.kind === 'termination' ? approved : { fee: seen.fee || undefined };
      if (dialect === 'sdk')
        return asSupervisor('PUT', requestPath(action), {
          approval: 'approve',
          ...feeFields(fees),
          ...(seen.kind === 'buyout' && { price: seen.price, tax_free_price: seen.taxFree }),
        });
      return asSupervisor('POST', requestPath(action, 'approve'), {
        adjusted_fee: fees.fee,
        require_user_confirmation: askCustomer,
        admin_comment: comment,
      });
    },
    resultIn({ record, requestStatus, subscriptionStatus, saysSuccess }) {
      const approves = isSignup
        ? isRunning(subscriptionStatus) || subscriptionStatus === 'first_payment_error'
        : requestStatus === 'approved' || requestStatus === 'awaiting_customer';
      if (!approves && !saysSuccess) return undefined;
      if (isSignup) return {};
      const echoed = toRequest(record, { dialect });
      return { status: requestStatus, amounts: echoed && recordedIn({ ...echoed, kind: seen.kind }) };
    },
    statusAfter(reported) {
      if (reported === 'withdrawn') return reported;
      // Bootpay's status 1 means "approved" or "waiting for the customer", depending on whether we asked the customer.
      return askCustomer && reported !== 'approved' ? 'awaiting_customer' : 'approved';
    },
    readBackVerdict: (record, readBack) => readBackVerdict(action, money, record, readBack),
  };
}

function readBackVerdict({ request }: Approval, money: Money, record: Request, readBack: ReadBackContext): Verdict {
  const isSignup = request.source === 'signup';
  const { status, subscriptionStatus, recorded: amounts = {} } = record;
  const comment = commentOn(record, readBack);
  const approves =
    status === 'approved' || status === 'awaiting_customer' || (isSignup && subscriptionStatus === 'trial');
  // A withdrawn request can still be our approval: a customer who was asked to confirm may have withdrawn since.
  if (comment === 'ours' && (approves || status === 'withdrawn')) {
    // After a restore from backup, the comment may come from the same person's later approval with other amounts.
    const another = readBack.operation.restored && withConfirmed(money, amounts).lines.some(isContradicted);
    return another ? { finding: 'differs' } : { finding: 'ours', effect: { amounts } };
  }
  if (!approves || comment === 'theirs') return otherOutcome(record);
  const verdict = byFigures(
    money,
    amounts,
    comment !== 'none' && decidedInTime(record, readBack),
    longAfter(readBack, record.decidedAt ?? record.updatedAt),
  );
  return verdict.finding === 'untied' && comment === 'none' ? { finding: 'differs' } : verdict;
}

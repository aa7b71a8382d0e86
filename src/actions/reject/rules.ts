import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { requestActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import type { RequestRules } from '../kind.js';
import { commentOn, decidedInTime, otherOutcome, requestPath } from '../shared/decision.js';
import { byFigures } from '../shared/evidence.js';

export const Rejection = z.object({ type: z.literal('reject'), ...requestActionFields, reason: z.string() });
export type Rejection = z.infer<typeof Rejection>;

export function rules(action: Rejection): RequestRules {
  const { request, dialect, reason } = action;
  const isSignup = request.source === 'signup';
  return {
    money: NO_MONEY,
    // Customers may see `reason`, so the internal comment must never be sent in that field.
    call(comment) {
      if (isSignup) return asSupervisor('PUT', subscriptionPath(request.id, 'reject'), { reason });
      if (dialect === 'sdk') return asSupervisor('PUT', requestPath(action), { approval: 'reject', reason });
      return asSupervisor('POST', requestPath(action, 'reject'), { reject_reason: reason, admin_comment: comment });
    },
    resultIn({ rawStatus, requestStatus, subscriptionStatus, saysSuccess }) {
      // Bootpay does not document a rejected sign-up's status, so any status but pending or active counts as rejected.
      const ended = rawStatus !== undefined && subscriptionStatus !== 'pending' && subscriptionStatus !== 'active';
      return saysSuccess || (isSignup ? ended : requestStatus === 'rejected') ? {} : undefined;
    },
    statusAfter: () => 'rejected',
    readBackVerdict(record, readBack) {
      const { status, subscriptionStatus, rejectReason } = record;
      const comment = commentOn(record, readBack);
      // A rejected sign-up looks like an approved and then terminated subscription, except that it never had a cycle.
      const ended = isSignup && status === 'closed' && subscriptionStatus === 'terminated';
      if (ended && record.cycle !== 0) return { finding: record.cycle ? 'theirs' : 'untied' };
      const rejects = status === 'rejected' || ended;
      if (!rejects || comment === 'theirs') return otherOutcome(record);
      if (comment === 'ours' || rejectReason === reason) return { finding: 'ours', effect: {} };
      return rejectReason === undefined
        ? byFigures(NO_MONEY, {}, decidedInTime(record, readBack))
        : { finding: 'differs' };
    },
  };
}

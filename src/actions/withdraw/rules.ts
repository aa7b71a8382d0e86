import { z } from 'zod';
import { requestActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import type { RequestRules } from '../kind.js';
import { decidedInTime, otherOutcome, requestPath } from '../shared/decision.js';
import { byFigures } from '../shared/evidence.js';

export const Withdrawal = z.object({ type: z.literal('withdraw'), ...requestActionFields });
export type Withdrawal = z.infer<typeof Withdrawal>;

export const rules = (action: Withdrawal): RequestRules => ({
  money: NO_MONEY,
  call: () => ({ method: 'PUT', path: requestPath(action, 'withdraw'), role: 'user' }),
  resultIn: ({ requestStatus, saysSuccess }) =>
    saysSuccess || requestStatus === 'withdrawn' || requestStatus === 'closed' ? {} : undefined,
  statusAfter: () => 'withdrawn',
  repeatCodes: ['ORDER_SUBSCRIPTION_REQUEST_HISTORY_CANNOT_WITHDRAW'],
  readBackVerdict: (record, readBack) =>
    record.status === 'withdrawn' ? byFigures(NO_MONEY, {}, decidedInTime(record, readBack)) : otherOutcome(record),
});

import { z } from 'zod';
import { onRequest } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import type { RequestRules } from '../kind.js';
import { requestPath, whoseDecision } from '../shared/decision.js';
export const Withdrawal = z.object({ type: z.literal('withdraw'), ...onRequest });
export type Withdrawal = z.infer<typeof Withdrawal>;

export const rules = (action: Withdrawal): RequestRules => ({
  money: NO_MONEY,
  call: () => ({ method: 'PUT', path: requestPath(action, 'withdraw'), role: 'user' }),
  resultIn: ({ requestStatus, saysSuccess }) =>
    saysSuccess || requestStatus === 'withdrawn' || requestStatus === 'closed' ? {} : undefined,
  statusAfter: () => 'withdrawn',
  whose: (record, operation) => whoseDecision(record, operation, record.status === 'withdrawn'),
});

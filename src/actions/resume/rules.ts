import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { isRunning } from '../../domain/subscription.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';

export const Resumption = z.object({ type: z.literal('resume'), ...subscriptionActionFields });
export type Resumption = z.infer<typeof Resumption>;

export const rules = ({ contract, reason }: Resumption): SubscriptionRules => ({
  money: NO_MONEY,
  call: () => asSupervisor('PUT', subscriptionPath(contract.id, 'resume'), { reason }),
  resultIn: ({ subscriptionStatus, saysSuccess }) => (saysSuccess || isRunning(subscriptionStatus) ? {} : undefined),
  repeatCodes: ['ORDER_SUBSCRIPTION_RESUME_UNABLE'],
  readBackVerdict: ({ status }, readBack) => (isRunning(status) ? byFigures(NO_MONEY, {}, inTime(readBack)) : UNCLEAR),
});

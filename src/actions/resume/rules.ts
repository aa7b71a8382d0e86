import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { isRunning } from '../../domain/subscription.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';

export const Resumption = z.object({ type: z.literal('resume'), ...subscriptionActionFields });
export type Resumption = z.infer<typeof Resumption>;

/** The resumption that ends a pause of `contract`. */
export const resumptionAt = (contract: SubscriptionSnapshot, at: number): Resumption => ({
  type: 'resume',
  contract: { ...contract, status: 'paused', billing: undefined, bill: undefined },
  schedule: { at },
});

export const rules = ({ contract, reason }: Resumption): SubscriptionRules => ({
  money: NO_MONEY,
  call: () => asSupervisor('PUT', subscriptionPath(contract.id, 'resume'), { reason }),
  resultIn: ({ subscriptionStatus, saysSuccess }) => (saysSuccess || isRunning(subscriptionStatus) ? {} : undefined),
  repeatCodes: ['ORDER_SUBSCRIPTION_RESUME_UNABLE'],
  statusAfter: 'active',
  // Bootpay may end a pause by itself.
  isAlreadySo: isRunning,
  ifEarly: (resumeOn) => ({ type: 'pause', contract, resumeOn }),
  readBackVerdict: ({ status }, readBack) => (isRunning(status) ? byFigures(NO_MONEY, {}, inTime(readBack)) : UNCLEAR),
});

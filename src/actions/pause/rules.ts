import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { dateIn } from '../../domain/time.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';
export const Pause = z.object({
  type: z.literal('pause'),
  ...subscriptionActionFields,
  resumeOn: z.string().optional(),
});
export type Pause = z.infer<typeof Pause>;

export const rules = ({ contract, resumeOn, reason }: Pause): SubscriptionRules => ({
  money: NO_MONEY,
  details: { resumeOn },
  resumesOn: resumeOn,
  call: (_, now) =>
    asSupervisor('PUT', subscriptionPath(contract.id, 'pause'), {
      paused_at: now,
      expected_resume_at: resumeOn,
      reason,
    }),
  resultIn: ({ subscriptionStatus, saysSuccess }) => (saysSuccess || subscriptionStatus === 'paused' ? {} : undefined),
  // The day to resume may have come while the pause waited for its approver.
  stillHolds: async (_bootpay, _subscription, { now, zone }) => !resumeOn || resumeOn > dateIn(now, zone),
  repeatCodes: ['SUBSCRIPTION_NOT_ACTIVE'],
  whose: ({ status }, search) => (status === 'paused' ? byFigures(NO_MONEY, {}, inTime(search)) : UNCLEAR),
});

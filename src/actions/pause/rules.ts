// What a pause stores, what it sends to Bootpay, and how the desk confirms it. `../kind.ts` explains each rule.

import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { dateIn } from '../../domain/time.js';
import type { SubscriptionRules } from '../kind.js';
import { resumptionAt } from '../resume/rules.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';

/** The stored action. It is saved as JSON, so later releases must still be able to parse this shape. */
export const Pause = z.object({
  type: z.literal('pause'),
  ...subscriptionActionFields,
  /** The resume date, as `YYYY-MM-DD`. Absent for a pause with no planned end. */
  resumeOn: z.string().optional(),
  /** When the resumption is sent. Absent for a pause from release 0.3, which was approved with no resumption in it. */
  resumeAt: z.number().optional(),
});
export type Pause = z.infer<typeof Pause>;

export const rules = ({ contract, resumeOn, resumeAt, reason }: Pause): SubscriptionRules => ({
  money: NO_MONEY,
  details: { resumeOn },
  statusAfter: 'paused',
  followedBy: resumeAt === undefined ? undefined : resumptionAt(contract, resumeAt),
  resumesOn: resumeAt === undefined ? resumeOn : undefined,
  call: (_, now) =>
    asSupervisor('PUT', subscriptionPath(contract.id, 'pause'), {
      paused_at: now,
      expected_resume_at: resumeOn,
      reason,
    }),
  resultIn: ({ subscriptionStatus, saysSuccess }) => (saysSuccess || subscriptionStatus === 'paused' ? {} : undefined),
  // Do not send the pause if its resume date arrived while the pause was waiting to be approved or sent.
  checkBeforeSend: async ({ now, zone }) => !resumeOn || resumeOn > dateIn(now, zone) || 'over',
  // A duplicate of our call would get this code, because the first call has already paused the subscription.
  repeatCodes: ['SUBSCRIPTION_NOT_ACTIVE'],
  // A pause has no amounts to compare, so a paused subscription counts as our write only if seen soon after our call.
  readBackVerdict: ({ status }, readBack) =>
    status === 'paused' ? byFigures(NO_MONEY, {}, inTime(readBack)) : UNCLEAR,
});

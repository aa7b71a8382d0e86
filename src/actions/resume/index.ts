// Resumes a paused subscription.

import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { isRunning } from '../../domain/subscription.js';
import { section } from '../../ui/blocks.js';
import { commentInput, readComment, readSentReason, sentReasonInput } from '../../ui/form.js';
import { nameOf } from '../../ui/format.js';
import { defineSubscriptionAction } from '../define.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';
import { SubscriptionFormState, subscriptionFacts } from '../shared/form-state.js';
import { words } from './words.js';

const Resumption = z.object({ type: z.literal('resume'), ...subscriptionActionFields });
type Resumption = z.infer<typeof Resumption>;

const rules = ({ contract, reason }: Resumption): SubscriptionRules => ({
  money: NO_MONEY,
  call: () => asSupervisor('PUT', subscriptionPath(contract.id, 'resume'), { reason }),
  resultIn: ({ subscriptionStatus, saysSuccess }) => (saysSuccess || isRunning(subscriptionStatus) ? {} : undefined),
  repeatCodes: ['ORDER_SUBSCRIPTION_RESUME_UNABLE'],
  readBackVerdict: ({ status }, readBack) => (isRunning(status) ? byFigures(NO_MONEY, {}, inTime(readBack)) : UNCLEAR),
});

export const resume = defineSubscriptionAction(Resumption, {
  verb: 'resume',
  aliases: ['재개'],
  synonyms: '해제 풀어 풀기 정지취소 일시정지취소 재시작 unpause',
  sharedWords: '일시정지 정지 중지',
  moneyless: true,
  prefills: ['reason'],
  ledger: { kind: 'resume' },
  allows: (status) => status === 'paused',
  rules,
  words,
  form: (formContext, { contract }) => ({
    subject: { contract },
    blocks: [
      subscriptionFacts(formContext.ui, contract),
      section(words[formContext.ui.locale].effect(nameOf(formContext.ui, contract.customer))),
      sentReasonInput(formContext.ui),
      commentInput(formContext),
    ],
  }),
  read: (subject, { fields }): Resumption => ({
    type: 'resume',
    ...SubscriptionFormState.parse(subject),
    reason: readSentReason(fields),
    comment: readComment(fields),
  }),
});

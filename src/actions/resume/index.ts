// Resumes a paused subscription.

import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { isRunning } from '../../domain/subscription.js';
import { commentInput, readComment, readSentReason, sentReasonInput } from '../../ui/form.js';
import { defineSubscriptionAction } from '../define.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { command } from './command.js';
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
  command,
  moneyless: true,
  ledger: { kind: 'resume' },
  allows: (status) => status === 'paused',
  rules,
  words,
  form(formContext, { contract }) {
    const { ui } = formContext;
    const { names, effect } = words[ui.locale];
    return {
      subject: { contract },
      blocks: [
        subscriptionFormLead(ui, names.resume, contract, effect),
        sentReasonInput(ui),
        commentInput(formContext),
      ],
    };
  },
  presenter: (_, { locale }) => ({ done: words[locale].done }),
  read: (subject, { fields }): Resumption => ({
    type: 'resume',
    ...SubscriptionFormState.parse(subject),
    reason: readSentReason(fields),
    comment: readComment(fields),
  }),
});

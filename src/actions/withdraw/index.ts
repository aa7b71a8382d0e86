// Withdraws a change request on the customer's behalf.

import { z } from 'zod';
import { requestActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { commentInput, readComment } from '../../ui/form.js';
import { defineRequestAction } from '../define.js';
import type { RequestRules } from '../kind.js';
import { decidedInTime, otherOutcome, requestPath } from '../shared/decision.js';
import { byFigures } from '../shared/evidence.js';
import { RequestFormState, requestFormLead, requestFormState } from '../shared/form-state.js';
import { command } from './command.js';
import { words } from './words.js';

const Withdrawal = z.object({ type: z.literal('withdraw'), ...requestActionFields });
type Withdrawal = z.infer<typeof Withdrawal>;

const rules = (action: Withdrawal): RequestRules => ({
  money: NO_MONEY,
  call: () => ({ method: 'PUT', path: requestPath(action, 'withdraw'), role: 'user' }),
  resultIn: ({ requestStatus, saysSuccess }) =>
    saysSuccess || requestStatus === 'withdrawn' || requestStatus === 'closed' ? {} : undefined,
  statusAfter: () => 'withdrawn',
  repeatCodes: ['ORDER_SUBSCRIPTION_REQUEST_HISTORY_CANNOT_WITHDRAW'],
  readBackVerdict: (record, readBack) =>
    record.status === 'withdrawn' ? byFigures(NO_MONEY, {}, decidedInTime(record, readBack)) : otherOutcome(record),
});

export const withdraw = defineRequestAction(Withdrawal, {
  verb: 'withdraw',
  command,
  inDetailsOnly: true,
  isDecline: true,
  allows: (status) => status === 'pending' || status === 'awaiting_customer',
  rules,
  words,
  obstacle({ locale, actionsOff }, { source, dialect }) {
    const { signupWithdrawal, noWithdrawal } = words[locale];
    const [why, instead] = source === 'signup' ? signupWithdrawal : dialect === 'sdk' ? noWithdrawal : [];
    return why && !actionsOff?.includes('reject') ? `${why} ${instead}` : why;
  },
  form: (formContext, request) => ({
    subject: requestFormState(request),
    blocks: [requestFormLead(formContext.ui, request, words[formContext.ui.locale].effect), commentInput(formContext)],
  }),
  read: (subject, { fields }): Withdrawal => ({
    type: 'withdraw',
    ...RequestFormState.parse(subject),
    comment: readComment(fields),
  }),
});

import type { Request } from '../../domain/request.js';
import type { FormContext, FormLayout } from '../../ui/form.js';
import { commentInput, readComment } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { nameOf } from '../../ui/format.js';
import type { Answers } from '../define.js';
import { RequestFormState, requestFormState, requestSummary } from '../shared/form-state.js';
import type { Withdrawal } from './rules.js';
import { words } from './words.js';

export function obstacle({ locale }: Ui, { source, dialect }: Partial<Request>): string | undefined {
  if (source === 'signup') return words[locale].signupWithdrawal;
  return dialect === 'sdk' ? words[locale].noWithdrawal : undefined;
}

export const form = ({ ui }: FormContext, request: Request): FormLayout => ({
  subject: requestFormState(request),
  blocks: [...requestSummary(ui, request, words[ui.locale].effect(nameOf(ui, request.customer))), commentInput(ui)],
});

export const read = (subject: unknown, { fields }: Answers): Withdrawal => ({
  type: 'withdraw',
  ...RequestFormState.parse(subject),
  comment: readComment(fields),
});

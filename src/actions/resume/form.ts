import { section } from '../../ui/blocks.js';
import type { FormContext, FormLayout } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, sentReasonInput } from '../../ui/form.js';
import { nameOf } from '../../ui/format.js';
import type { Answers } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { SubscriptionFormState, subscriptionFacts } from '../shared/form-state.js';
import type { Resumption } from './rules.js';
import { words } from './words.js';

export const form = ({ ui }: FormContext, { contract }: SubscriptionContext): FormLayout => ({
  subject: { contract },
  blocks: [
    subscriptionFacts(ui, contract),
    section(words[ui.locale].effect(nameOf(ui, contract.customer))),
    sentReasonInput(ui),
    commentInput(ui),
  ],
});

export const read = (subject: unknown, { fields }: Answers): Resumption => ({
  type: 'resume',
  ...SubscriptionFormState.parse(subject),
  reason: readSentReason(fields),
  comment: readComment(fields),
});

// Resumes a paused subscription, now or on a date. A date is also how a pause's end is moved.

import { section } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  sentReasonInput,
} from '../../ui/form.js';
import { defineSubscriptionAction } from '../define.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { openingOf, readSchedule, scheduleInputs, sendingLine } from '../shared/schedule-form.js';
import { command } from './command.js';
import { Resumption, rules } from './rules.js';
import { words } from './words.js';

function layout(formContext: FormContext, { contract, reason }: Resumption): FormLayout {
  const { ui } = formContext;
  const text = words[ui.locale];
  const opening = openingOf(formContext, contract);
  const { schedule } = opening.opened;
  return {
    subject: { contract, opened: opening.opened },
    submit: schedule ? text.schedule : text.button,
    blocks: [
      subscriptionFormLead(ui, text.names.resume, contract, text.effect),
      schedule && section(sendingLine(ui, schedule)),
      ...scheduleInputs(ui, contract, opening),
      sentReasonInput(ui, reason),
      commentInput(formContext),
    ],
  };
}

export const resume = defineSubscriptionAction(Resumption, {
  verb: 'resume',
  command,
  moneyless: true,
  ledger: { kind: 'resume' },
  allows: (status) => status === 'paused',
  rules,
  words,
  form: (formContext, { contract }) =>
    layout(formContext, { type: 'resume', contract, reason: formContext.draft?.reason }),
  presenter: (action, { locale }) => ({
    done: words[locale].done,
    secondForm: (formContext) => layout(formContext, action),
  }),
  read(subject, answers): Resumption {
    const { ui, fields } = answers;
    const { contract } = SubscriptionFormState.parse(subject);
    const { schedule, isAsShown } = readSchedule(answers, contract);
    if (!isAsShown) fields.warnings.push(sendingLine(ui, schedule));
    return { type: 'resume', contract, schedule, reason: readSentReason(fields), comment: readComment(fields) };
  },
});

// The pause form: `form` renders it, `read` turns the submitted values into a `Pause`, and `presenter` gives the
// details that messages show for a pause.

import { z } from 'zod';
import type { SubscriptionSnapshot } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import { readDayAfter } from '../../domain/coming-day.js';
import type { Result } from '../../domain/operation.js';
import { dateIn, instantOf } from '../../domain/time.js';
import { context, note, present, section, warning } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  sentReasonInput,
} from '../../ui/form.js';
import { dateTime, type Ui } from '../../ui/format.js';
import { dateInput } from '../../ui/inputs.js';
import { lines } from '../../ui/markup.js';
import type { Answers, Presentation } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { billLines, comingCycles } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { areDatedUntil, chargedBefore, cyclesBefore, scheduleFor } from '../shared/schedule.js';
import { openingOf, readSchedule, scheduleInputs, sendingLine } from '../shared/schedule-form.js';
import { Pause } from './rules.js';
import { words } from './words.js';

/** The state that the form keeps until it is submitted. `offered` is the prefilled resume date. */
const PauseFormState = SubscriptionFormState.extend({ offered: z.string().optional() });

const firstDayOf = ({ now, zone }: Ui, { schedule }: Pick<Pause, 'schedule'>) => dateIn(schedule?.at ?? now, zone);

/** When a pause's resumption is sent. If a bill is due that day, it goes first, so that the bill is not skipped too. */
function resumeTime(formContext: FormContext, contract: SubscriptionSnapshot, resumeOn: string | undefined) {
  const { zone } = formContext.ui;
  return resumeOn ? Math.max(scheduleFor(formContext, contract, resumeOn).at, instantOf(resumeOn, zone)) : undefined;
}

/** When a pause starts and ends, and which bills are and are not charged. */
function previewOf(ui: Ui, pause: Pause, known: KnownAdjustment[]): string[] {
  const text = words[ui.locale];
  const { contract, schedule, resumeOn, resumeAt } = pause;
  const start = [sendingLine(ui, schedule), ...(schedule ? chargedBefore(ui, contract, known, schedule) : [])];
  if (!resumeOn) return [...start, text.noEnd];
  const charged = cyclesBefore(ui, contract, schedule);
  const coming = comingCycles(ui, contract).filter(({ cycle }) => !charged.includes(cycle));
  const during = coming.filter(({ due }) => due < resumeOn).map(({ cycle }) => cycle);
  const after = coming.find(({ due }) => due >= resumeOn);
  return present([
    ...start,
    coming.length === 0 ? !schedule && text.datesUnknown : during.length > 0 ? text.dueDuring : text.noneDuring,
    ...billLines(ui, contract, known, during),
    coming.length > 0 && !areDatedUntil(ui, contract, resumeOn) && '⋮',
    text.resumesAt(dateTime(ui, resumeAt)),
    after && text.dueAfter(after.due),
  ]);
}

function layout(formContext: FormContext, from: Pause, known: KnownAdjustment[]): FormLayout {
  const { ui, prefill = {} } = formContext;
  const text = words[ui.locale];
  const { contract } = from;
  const opening = openingOf(formContext, contract);
  const { schedule } = opening.opened;
  const firstDay = firstDayOf(ui, { schedule });
  const typed = present([prefill.when, prefill.length]).join(' ');
  const end = typed ? readDayAfter(typed, firstDay, dateIn(ui.now, ui.zone), contract.interval) : from.resumeOn;
  const canResume = !ui.actionsOff?.includes('resume');
  // A length counts from the start, so it gives no end while the start is still to be chosen.
  const offered = canResume && end && end > firstDay && !(opening.problem && prefill.length) ? end : undefined;
  const asked = typed || from.resumeOn;
  const pause = { ...from, schedule, resumeOn: offered, resumeAt: resumeTime(formContext, contract, offered) };
  // `cannotResume` already says that the pause has no end.
  const preview = previewOf(ui, pause, known).filter((line) => canResume || line !== text.noEnd);
  return {
    subject: { contract, offered, opened: opening.opened },
    submit: schedule ? text.schedule : text.button,
    blocks: [
      subscriptionFormLead(ui, text.names.pause, contract),
      !opening.problem && (schedule || offered) && section(lines(...preview)),
      ...scheduleInputs(ui, contract, opening),
      warning(
        asked && !offered && (canResume ? `${ui.t.list.ignored(asked)}. ${text.chooseEnd}` : text.leftOut(asked)),
      ),
      canResume && dateInput('resume_on', text.resumeOn, { hint: text.dateHint, date: offered, optional: !asked }),
      canResume ? context(text.effect) : note(text.cannotResume),
      sentReasonInput(ui, from.reason),
      commentInput(formContext),
    ],
  };
}

export const form = (formContext: FormContext, { contract, adjustments }: SubscriptionContext) =>
  layout(formContext, { ...Pause.safeParse(formContext.draft).data, type: 'pause', contract }, adjustments);

export function read(subject: unknown, answers: Answers): Pause {
  const { fields, ui, adjustments } = answers;
  const { contract, offered } = PauseFormState.parse(subject);
  const today = dateIn(ui.now, ui.zone);
  const { schedule, isAsShown } = readSchedule(answers, contract);
  // A form that release 0.3 opened has a text field here, and does not say that the pause will be ended.
  const isOldForm = !fields.has('when');
  const typed = fields.text('resume_on') ?? '';
  const resumeOn =
    (isOldForm
      ? (readDayAfter(typed, today, today, contract.interval) ?? fields.date('resume_on', today))
      : fields.pickedDate('resume_on')) ?? offered;
  if (resumeOn && resumeOn <= firstDayOf(ui, { schedule })) fields.fail('resume_on', words[ui.locale].past);
  const pause: Pause = {
    type: 'pause',
    contract,
    schedule,
    resumeOn,
    resumeAt: resumeTime(answers, contract, resumeOn),
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
  // Each entry in `fields.warnings` is shown in a confirmation step. Here it has the dates that the form did not show.
  if (!isAsShown || resumeOn !== offered || (isOldForm && resumeOn))
    fields.warnings.push(previewOf(ui, pause, adjustments).join('\n'));
  return pause;
}

export const presenter = (pause: Pause, { locale }: Ui, result?: Result): Presentation => ({
  // Once a pause has begun, its resumption has the date, which can still be moved or cancelled.
  facts: [
    pause.resumeAt === undefined
      ? [words[locale].expected, pause.resumeOn]
      : !result && [words[locale].resumeOn, pause.resumeOn],
  ],
  done: words[locale].done,
  secondForm: (formContext, known) => layout(formContext, pause, known),
});

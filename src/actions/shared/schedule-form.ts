// The "When" part of a form for a change that can have a date: now, at the end of the billing period, or on a day.

import { z } from 'zod';
import { Schedule, type SubscriptionSnapshot, scheduleOf } from '../../domain/action.js';
import { isPeriodEnd, readStartDay } from '../../domain/coming-day.js';
import { dateIn } from '../../domain/time.js';
import { type Block, type Maybe, warning } from '../../ui/blocks.js';
import type { FormContext } from '../../ui/form.js';
import { dateTime, type Ui } from '../../ui/format.js';
import { dateInput, radios } from '../../ui/inputs.js';
import type { Answers } from '../define.js';
import { periodEndOf, scheduleFor } from './schedule.js';
import { words } from './words.js';

/** What a form opened with, which it keeps under `opened`. `schedule` is what its preview was drawn for. */
const Opened = z.object({
  choice: z.enum(['now', 'period_end', 'date']),
  day: z.string().optional(),
  schedule: Schedule.optional(),
});
type Opened = z.infer<typeof Opened>;

/** A form that an earlier release opened has no choice of date. */
const openedIn = ({ earlier }: FormContext): Opened =>
  Opened.safeParse(earlier?.subject.opened).data ?? { choice: 'now' };

/** The schedule for a day, none if the change is due at once, or why the day cannot be had. */
function timingOf(formContext: FormContext, contract: SubscriptionSnapshot, day: string, isPeriodEnd = false) {
  const { ui, proposal } = formContext;
  const text = words[ui.locale].schedule;
  const today = dateIn(ui.now, ui.zone);
  const proposed = proposal && scheduleOf(proposal.action);
  // An approver who keeps a proposal's day agrees to its time, even if working hours have been changed since.
  if (proposed && dateIn(proposed.at, ui.zone) === day) return { schedule: proposed };
  if (day < today && !isPeriodEnd) return { problem: text.hasPassed(day) };
  const schedule = scheduleFor(formContext, contract, day);
  if (day <= today && schedule.at <= ui.now) return {};
  if (dateIn(schedule.at, ui.zone) === day || isPeriodEnd) return { schedule };
  return { problem: text.tooClose(dateTime(ui, schedule.prevents?.dueAt)) };
}

/**
 * The choice that a form opens with: the command's, or else its proposal's or draft's, unless that is overdue. A date that
 * cannot be had opens as "On a date" with no date, so that the change is never made today by mistake.
 */
export function openingOf(formContext: FormContext, contract: SubscriptionSnapshot) {
  const { ui, proposal, draft, prefill: { start } = {} } = formContext;
  const text = words[ui.locale].schedule;
  const undated = (problem: string) => ({ opened: Opened.parse({ choice: 'date' }), problem });
  const atPeriodEnd = start !== undefined && isPeriodEnd(start);
  const typedDay = start && (atPeriodEnd ? periodEndOf(ui, contract) : readStartDay(start, dateIn(ui.now, ui.zone)));
  if (start === '') return undated(text.chooseDay);
  if (start && !typedDay) return undated(atPeriodEnd ? text.noPeriodEnd : text.notRead(start));
  const earlier = proposal?.action ?? draft;
  const { at = 0 } = (earlier && scheduleOf(earlier)) ?? {};
  const day = typedDay || (at > ui.now ? dateIn(at, ui.zone) : undefined);
  const { schedule, problem } = day ? timingOf(formContext, contract, day, atPeriodEnd) : {};
  if (problem) return undated(problem);
  const opened: Opened = atPeriodEnd
    ? { choice: 'period_end', schedule }
    : schedule
      ? { choice: 'date', day, schedule }
      : { choice: 'now' };
  return { opened, problem: undefined };
}

export function scheduleInputs(
  ui: Ui,
  contract: SubscriptionSnapshot,
  { opened: { choice, day }, problem }: ReturnType<typeof openingOf>,
): Maybe<Block>[] {
  const text = words[ui.locale].schedule;
  const periodEnd = periodEndOf(ui, contract);
  const today = dateIn(ui.now, ui.zone);
  const choices = {
    now: text.now,
    ...(periodEnd && { period_end: text.periodEnd(periodEnd > today ? periodEnd : text.today) }),
    date: text.onADate,
  };
  return [
    warning(problem),
    radios('when', text.when, choices, choice, { optional: false }),
    dateInput('day', text.day, { date: day, hint: text.dayHint }),
  ];
}

/**
 * Reads when the change is to be sent. `isAsShown` is false if the form's preview was for another time, and the caller
 * must then have the new one confirmed.
 */
export function readSchedule(answers: Answers, contract: SubscriptionSnapshot) {
  const { ui, fields } = answers;
  const text = words[ui.locale].schedule;
  const opened = openedIn(answers);
  // Slack may drop an untouched value, so an empty one means "as opened".
  const picked = fields.pickedDate('day') ?? opened.day;
  const selected = fields.selected('when')?.value ?? opened.choice;
  // Someone who picks a day and leaves the choice as it was means that day.
  const choice = picked !== opened.day && selected === opened.choice ? 'date' : selected;
  if (picked !== opened.day && choice !== 'date') fields.fail('day', text.twoChoices);
  if (choice === 'date' && !picked) fields.fail('day', text.chooseDay);
  const day = choice === 'period_end' ? periodEndOf(ui, contract) : choice === 'date' && picked;
  const { schedule, problem } = day ? timingOf(answers, contract, day, choice === 'period_end') : {};
  if (problem) fields.fail('day', problem);
  return { schedule, isAsShown: schedule?.at === opened.schedule?.at && (choice === opened.choice || !!schedule) };
}

/** The sentence that says when a change goes to Bootpay. */
export const sendingLine = (ui: Ui, schedule: Schedule | undefined) =>
  schedule ? words[ui.locale].schedule.sentAt(dateTime(ui, schedule.at), ui.zone) : words[ui.locale].schedule.sentNow;

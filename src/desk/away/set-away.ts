import type { Person } from '../../domain/operation.js';
import { dateIn, instantOf, shiftDate, shiftMonths } from '../../domain/time.js';
import { dueDate } from '../../domain/working-hours.js';
import { type RenderedMessage, simpleMessage } from '../../ui/blocks.js';
import { dayName, type Ui } from '../../ui/format.js';
import { absenceOf, absences, replaceAbsence } from '../core/absences.js';
import type { Caller } from '../core/caller.js';
import type { Desk } from '../core/context.js';
import type { FormHandler } from '../core/feature.js';
import { denied } from '../core/replies.js';
import * as audit from '../records/audit-sql.js';
import { may } from '../records/audit-trail.js';
import { coverOf } from './cover.js';
import { readAbsenceEnd } from './return-day.js';
import { awayForm, awayReply, BACK_ON } from './view.js';
import { words } from './words.js';

/** A longer absence is more likely a slip, such as a day just past that was read as next year's. */
const LONGEST_MONTHS = 6;

/** Records and audits that a person is away until `backOn`, or is back. Returns false if that changes nothing. */
function record(desk: Desk, { id, name }: Person, backOn: string | undefined): Promise<boolean> {
  return desk.db.transaction().execute(async (tx) => {
    const before = await replaceAbsence(desk, tx, id, backOn ? { userId: id, name: name ?? id, backOn } : undefined);
    if (before?.backOn === backOn) return false;
    await audit.append(tx, {
      at: desk.clock.now(),
      actor: id,
      actorName: name,
      action: backOn ? 'away' : 'back',
      outcome: 'recorded',
      detail: backOn && JSON.stringify({ backOn }),
    });
    return true;
  });
}

function problemWith(ui: Ui, backOn: string): string | undefined {
  const today = dateIn(ui.now, ui.zone);
  if (backOn <= today) return words[ui.locale].notAhead(dayName(ui, backOn));
  return backOn > shiftMonths(today, LONGEST_MONTHS)
    ? words[ui.locale].tooFar(dayName(ui, backOn), LONGEST_MONTHS)
    : undefined;
}

async function leave(desk: Desk, ui: Ui, person: Person, backOn: string): Promise<RenderedMessage> {
  await record(desk, person, backOn);
  return awayReply(ui, backOn, await coverOf(desk));
}

const workingDayAfter = ({ settings: { workingHours: hours } }: Desk, day: string) =>
  dueDate(instantOf(day, hours.zone), { days: 1, hours });

/** Handles `/subs away` with the end of the absence as it was typed. */
export async function goAway(caller: Caller, until: string) {
  const { desk, ui, person } = caller;
  if (!(await may(caller, 'view', 'away'))) return;
  const refuse = (problem: string) => caller.reply(simpleMessage(`${problem} ${words[ui.locale].unchanged}`));
  const today = dateIn(ui.now, ui.zone);
  const reading = readAbsenceEnd(until, today);
  if (!reading.ok) return refuse(ui.t.problem[reading.problem]);
  const end = reading.value;
  const backOn =
    'backOn' in end ? end.backOn : end.lastDay < today ? shiftDate(end.lastDay, 1) : workingDayAfter(desk, end.lastDay);
  const problem = problemWith(ui, backOn);
  if (problem) return refuse(problem);
  await caller.reply(await leave(desk, ui, person, backOn));
  desk.refreshHome(person.id);
}

export async function openAwayForm(caller: Caller, suggested?: string) {
  const { desk, ui, person } = caller;
  if (!(await may(caller, 'view', 'away'))) return;
  await caller.show(awayForm(ui, absenceOf(await absences(desk), person.id), suggested));
}

export const saveAwayForm: FormHandler = async ({ desk, ui, person, metadata, fields }) => {
  const denial = await desk.access.denial(person.id, 'view');
  if (denial) return { notice: denied(ui, denial, person.id) };
  fields.restorePrefilled(metadata.prefilled);
  const backOn = fields.required(BACK_ON, fields.pickedDate(BACK_ON));
  const problem = backOn && problemWith(ui, backOn);
  if (problem) return fields.fail(BACK_ON, problem);
  return backOn ? { notice: await leave(desk, ui, person, backOn) } : undefined;
};

export async function comeBack(caller: Caller) {
  const { desk, ui, person } = caller;
  if (!(await may(caller, 'view', 'back'))) return;
  const text = words[ui.locale];
  await caller.reply(simpleMessage((await record(desk, person, undefined)) ? text.welcomeBack : text.notAway));
  desk.refreshHome(person.id);
}

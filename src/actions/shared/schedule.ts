// Works out when a change with a date is sent, and which bills come before and after it. Bootpay's terminate, pause and
// resume act at once, so the desk holds such a change and has to send it before Bootpay's biller runs.

import type { Schedule, SubscriptionSnapshot } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import { lastCycleOf } from '../../domain/billing.js';
import { dateIn, HOUR, instantOf, shiftDate } from '../../domain/time.js';
import { present } from '../../ui/blocks.js';
import type { FormContext } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { billLines, comingCycles } from './coming-bills.js';
import { words } from './words.js';

/** The least time between sending a change and the charge that it should prevent, so that a person can still step in. */
const LEAD = 3 * HOUR;

/** The last day before the next charge. Undefined if Bootpay gives no date for one. */
export const periodEndOf = ({ zone }: Ui, { billing }: SubscriptionSnapshot) =>
  billing?.dueAt === undefined ? undefined : shiftDate(dateIn(billing.dueAt, zone), -1);

/** The first charge on or after `day`. Bootpay dates only the next one, so a later one is expected at the same hour. */
function firstChargeFrom(ui: Ui, contract: SubscriptionSnapshot, day: string): Schedule['prevents'] {
  const { billing } = contract;
  if (billing?.dueAt === undefined) return undefined;
  const nextDay = dateIn(billing.dueAt, ui.zone);
  if (nextDay >= day) return { cycle: billing.next, dueAt: billing.dueAt };
  const timeOfDay = billing.dueAt - instantOf(nextDay, ui.zone);
  const charge = comingCycles(ui, contract).find(({ due }) => due >= day);
  return charge && { cycle: charge.cycle, dueAt: instantOf(charge.due, ui.zone) + timeOfDay };
}

/**
 * When a change for `day` is sent: as working hours begin, or earlier if a charge is near. The time falls before `day`
 * if a bill is due in that day's first hours, and the caller must then refuse it.
 */
export function scheduleFor({ ui, settings }: FormContext, contract: SubscriptionSnapshot, day: string): Schedule {
  const prevents = firstChargeFrom(ui, contract, day);
  const opening = instantOf(day, ui.zone, settings.workingHours.opens);
  return { at: prevents ? Math.min(opening, prevents.dueAt - LEAD) : opening, prevents };
}

/** The coming cycles that are charged before a change. A change with no schedule is made now, and leaves none. */
export const cyclesBefore = (ui: Ui, contract: SubscriptionSnapshot, schedule: Schedule | undefined) =>
  comingCycles(ui, contract).flatMap(({ cycle, due }) => (schedule && due < dateIn(schedule.at, ui.zone) ? cycle : []));

/** Whether the coming bills have known dates up to `day`. If the billing interval is unknown, only the next has one. */
export function areDatedUntil(ui: Ui, contract: SubscriptionSnapshot, day: string): boolean {
  const last = comingCycles(ui, contract).at(-1);
  return last !== undefined && (last.due >= day || last.cycle === lastCycleOf(contract));
}

/** Preview lines for the bills that are still charged before a scheduled change. */
export function chargedBefore(ui: Ui, contract: SubscriptionSnapshot, known: KnownAdjustment[], schedule: Schedule) {
  const text = words[ui.locale].schedule;
  if (contract.status === 'paused') return [text.staysPaused];
  const cycles = cyclesBefore(ui, contract, schedule);
  const isComplete = areDatedUntil(ui, contract, dateIn(schedule.at, ui.zone));
  return present([
    cycles.length > 0 ? text.stillCharged : (isComplete || schedule.prevents) && text.noneBefore,
    ...billLines(ui, contract, known, cycles),
    !isComplete && !schedule.prevents && text.datesUnknown,
  ]);
}

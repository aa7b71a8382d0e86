import { type Action, scheduleOf } from '../../../domain/action.js';
import { DAY, hoursToMs, instantOf } from '../../../domain/time.js';
import { dueDate } from '../../../domain/working-hours.js';
import type { Desk } from '../../core/context.js';

/**
 * When a proposal that is made or approved now lapses. By default that is at the close of the next working day, and
 * never within 24 hours. A change with a date lapses by its time, so that its authors hear then that it has not gone.
 */
export function proposalExpiry({ settings, clock }: Desk, action: Action): number {
  const { PROPOSAL_EXPIRES_HOURS, workingHours: hours } = settings;
  const now = clock.now();
  const expiry =
    PROPOSAL_EXPIRES_HOURS === undefined
      ? Math.max(now + DAY, instantOf(dueDate(now, { days: 1, hours }), hours.zone, hours.closes))
      : now + hoursToMs(PROPOSAL_EXPIRES_HOURS);
  return Math.min(expiry, scheduleOf(action)?.at ?? expiry);
}

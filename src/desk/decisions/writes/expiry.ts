import { DAY, hoursToMs, instantOf } from '../../../domain/time.js';
import { dueDate } from '../../../domain/working-hours.js';
import type { Desk } from '../../core/context.js';

/**
 * When a proposal that is made or approved now lapses. By default that is at the close of the next working day, and
 * never within 24 hours.
 */
export function proposalExpiry({ settings, clock }: Desk): number {
  const { PROPOSAL_EXPIRES_HOURS, workingHours: hours } = settings;
  const now = clock.now();
  if (PROPOSAL_EXPIRES_HOURS !== undefined) return now + hoursToMs(PROPOSAL_EXPIRES_HOURS);
  return Math.max(now + DAY, instantOf(dueDate(now, { days: 1, hours }), hours.zone, hours.closes));
}

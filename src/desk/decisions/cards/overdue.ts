import { dateIn } from '../../../domain/time.js';
import { dueDate } from '../../../domain/working-hours.js';
import type { Desk } from '../../core/context.js';
import * as trackedRequests from './requests-sql.js';

/** Counts the pending termination requests that are past their deadline. */
export async function countOverdue({ db, clock, settings: { deadline, TIME_ZONE: zone } }: Desk): Promise<number> {
  if (!deadline) return 0;
  const today = dateIn(clock.now(), zone);
  const times = await trackedRequests.terminationsAskedAt(db);
  const firstInTime = times.findIndex((askedAt) => dueDate(askedAt, deadline) >= today);
  return firstInTime < 0 ? times.length : firstInTime;
}

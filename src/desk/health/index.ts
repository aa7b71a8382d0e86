// Tracks whether each thing that the desk depends on works: Bootpay's lists, Slack, and the desk's own jobs. A lasting
// failure is announced in the ops channel, and shows as a warning on screens, in /readyz and in the metrics.

import { SECOND } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { holidaysTopic, warnOfLastHolidays } from './holidays.js';
import { watchJobs } from './jobs.js';
import { incidentTopic, recoveryTopic } from './view.js';

export const health: Feature = {
  jobs: (desk) => ({ health: { every: 10 * SECOND, run: watchJobs(desk) } }),
  chores: [warnOfLastHolidays],
  topics: [incidentTopic, recoveryTopic, holidaysTopic],
};

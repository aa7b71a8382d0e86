// Health of the desk's own background jobs, which is reported like that of any other source.

import { MINUTE } from '../../domain/time.js';
import type { Desk } from '../core/context.js';
import { reportHealth } from './incidents.js';

/** The desk's own lasting failures as one fault, whose code names the jobs. Undefined if there is none. */
export function faultOfJobs({ failures }: Desk) {
  const lasting = failures.lasting();
  const code = [...new Set(lasting.map(({ job }) => job))].sort().join(', ');
  return lasting[0] && { failure: { kind: 'internal', code } as const, since: lasting[0].since };
}

/** Whether a whole job, and not just one item of its work, has been failing for a minute. */
export const hasStalledJob = ({ failures, clock }: Desk) =>
  failures.lasting().some(({ item, since }) => item === undefined && clock.now() - since >= MINUTE);

/** Builds the job that stores the fault as an incident. */
export function watchJobs(desk: Desk) {
  // With a full disk the fault cannot be stored while it lasts. It is stored afterwards, so that the channel hears.
  let unstored: ReturnType<typeof faultOfJobs>;
  return async () => {
    desk.failures.age();
    unstored = faultOfJobs(desk) ?? unstored;
    await reportHealth(desk, { jobs: unstored });
    unstored = undefined;
  };
}

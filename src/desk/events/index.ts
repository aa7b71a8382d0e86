// Events for a shop's own systems, which `subsdesk events` prints. A feature records an event in the transaction that
// stores the change, and `publish.ts` then completes it and gives it its id. docs/integrations.md is the contract.

import { SECOND } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { eventsSince } from './events-sql.js';
import { publishEvents } from './publish.js';
import { recordSubscriptionEvents } from './subscription-events.js';

export const events: Feature = {
  jobs: (desk) => ({ events: { every: 5 * SECOND, run: () => publishEvents(desk) } }),
  // The first call fixes the time at which history ends, which must not wait for an empty shop's first record.
  chores: [async ({ db, clock }) => void (await eventsSince(db, clock.now()))],
  hooks: { afterStoringSubscriptions: recordSubscriptionEvents },
};

// Events for a shop's own systems, which `subsdesk events` prints. A feature records an event in the transaction that
// stores the change, and `publish.ts` then completes it and gives it its id. docs/integrations.md is the contract.

import { SECOND } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { eventsSince } from './events-sql.js';
import { publishEvents } from './publish.js';
import { recordSubscriptionEvents } from './subscription-events.js';

export const events: Feature = {
  jobs: (desk) => ({ events: { every: 5 * SECOND, run: () => publishEvents(desk) } }),
  // Saves the time from which events are recorded, at start-up. If that waited for the first stored record, an empty
  // shop's first subscription would predate it and get no event.
  chores: [async ({ db, clock }) => void (await eventsSince(db, clock.now()))],
  hooks: { afterStoringSubscriptions: recordSubscriptionEvents },
};

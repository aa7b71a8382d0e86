// The local copy of the shop: Bootpay's customers, subscriptions, bills and requests, which lists and totals are drawn
// from. `sync/` keeps it current, `read-and-store.ts` adds what other work reads, and `freshness.ts` says how far it
// can be trusted.

import { SECOND, secondsToMs } from '../../domain/time.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import type { Feature } from '../core/feature.js';
import { retryFailedReads } from './read-and-store.js';
import { checkBills } from './sync/check-bills.js';
import { Sync } from './sync/sync.js';

export const shop: Feature = {
  jobs(desk) {
    const sync = new Sync(desk);
    const billPollInterval = secondsToMs(desk.settings.BILL_POLL_SECONDS);
    return {
      sync: { every: Math.min(10 * SECOND, billPollInterval), run: () => sync.run() },
      // Webhooks wake the bill check. The token bucket limits those extra checks to a burst of three.
      bills: { every: billPollInterval, run: () => checkBills(desk), wakes: new TokenBucket(3, 10 * SECOND) },
    };
  },
  chores: [retryFailedReads],
};

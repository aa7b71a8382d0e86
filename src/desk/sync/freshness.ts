import { FeedName, type Freshness, type RecordKind } from '../../domain/shop.js';
import { MINUTE } from '../../domain/time.js';
import * as feeds from '../../store/shop/feeds.js';
import * as rows from '../../store/shop/rows.js';
import type { Desk, DeskSettings } from '../context.js';
import { isMissing, SCOPES } from './feeds.js';

/** How often the newest customers, subscriptions and requests are read, beside the poll for those that wait. */
export const listInterval = ({ billPollInterval }: DeskSettings) => Math.min(2 * MINUTE, billPollInterval);

/** Worst first. */
const STATES: Freshness['state'][] = ['incomplete', 'loading', 'behind', 'exact'];

/** How far a count over these kinds of record can be trusted, and how many of Bootpay's rows could not be read at all. */
export async function freshnessOf(desk: Desk, ...kinds: RecordKind[]): Promise<Freshness & { unreadable: number }> {
  const { db, clock, settings } = desk;
  const now = clock.now();
  const { feeds: states, load } = await feeds.all(db);
  const parts: Freshness[] = [];
  for (const kind of kinds) {
    const { checkedAt, passedAt, loaded, short, failure } = states[kind];
    const allowedLag = Math.max(MINUTE, 3 * (kind === 'bills' ? settings.billPollInterval : listInterval(settings)));
    const overdueSince = (await rows.nextDue(db, kind, now))?.check_at ?? now;
    const differs = FeedName.options.some((name) => SCOPES[name].kind === kind && states[name].differs);
    const isBehind = differs || now - Math.min(checkedAt ?? 0, overdueSince) > allowedLag;
    parts.push({
      state:
        short || isMissing(states, kind)
          ? 'incomplete'
          : !load.finishedAt || !loaded
            ? 'loading'
            : isBehind
              ? 'behind'
              : 'exact',
      // With no working filter, a change in the middle of the subscriptions shows only in a whole pass.
      asOf: kind === 'subscriptions' && states.active.ignored ? (passedAt ?? checkedAt) : checkedAt,
      failure,
    });
  }
  const times = parts.flatMap(({ asOf }) => asOf ?? []);
  return {
    state: STATES.find((state) => parts.some((part) => part.state === state)) ?? 'exact',
    asOf: times.length === parts.length ? Math.min(...times) : undefined,
    failure: parts.find(({ failure }) => failure)?.failure,
    unreadable: kinds.reduce((sum, kind) => sum + (states[kind].unreadable ?? 0), 0),
  };
}

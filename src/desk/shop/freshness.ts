import { FeedName, type RecordKind } from '../../bootpay/reads.js';
import { MINUTE, secondsToMs } from '../../domain/time.js';
import type { DeskSettings } from '../../settings/config.js';
import type { Desk } from '../core/context.js';
import { isMissing, SCOPES } from './feeds.js';
import { type Figure, type Freshness, stateOfFigure } from './hedging.js';
import * as bills from './sql/bills.js';
import * as feeds from './sql/feeds.js';
import * as missing from './sql/missing.js';
import * as rows from './sql/rows.js';
import * as subscriptions from './sql/subscriptions.js';

/** The parts of `Desk` that are needed to work out the local copy's freshness. CLI commands have only these parts. */
export type CopyReader = Pick<Desk, 'db'> & {
  clock: Pick<Desk['clock'], 'now'>;
  settings: Pick<DeskSettings, 'BILL_POLL_SECONDS'>;
};

/** How often the sync reads the newest customers, subscriptions and requests. Pending requests have their own poll. */
export const listInterval = ({ BILL_POLL_SECONDS }: CopyReader['settings']) =>
  Math.min(2 * MINUTE, secondsToMs(BILL_POLL_SECONDS));

export interface CopyFreshness extends Freshness {
  /** How many of Bootpay's rows could not be read at all. */
  unreadable?: number;
  /** The time at which the desk finished its first full load of the shop from Bootpay. */
  loadedAt?: number;
}

/** Whether counts and totals over one kind of record are exact, or the local copy is loading, behind or incomplete. */
export async function freshnessOf({ db, clock, settings }: CopyReader, kind: RecordKind): Promise<CopyFreshness> {
  const now = clock.now();
  const { feeds: states, load } = await feeds.all(db);
  const { checkedAt, passedAt, loaded, failure, unreadable } = states[kind];
  const allowedLag = Math.max(
    MINUTE,
    3 * (kind === 'bills' ? secondsToMs(settings.BILL_POLL_SECONDS) : listInterval(settings)),
  );
  const overdueSince = (await rows.nextDue(db, kind, now))?.check_at ?? now;
  const ofKind = FeedName.options.flatMap((name) => (SCOPES[name].kind === kind ? states[name] : []));
  const differs = ofKind.some((feed) => feed.differs) || (await missing.isAnyUndecided(db, kind));
  const { short, hidesRows, acceptedGap } = states[kind];
  // An accepted gap means that Bootpay has subscriptions which its list leaves out, and it may have more of them.
  const isWithheld =
    short || ofKind.some(({ skipped }) => skipped) || (kind === 'subscriptions' && (hidesRows || acceptedGap));

  let state: Freshness['state'] = 'exact';
  if (isWithheld || isMissing(states, kind)) state = 'incomplete';
  else if (!load.finishedAt || !loaded) state = 'loading';
  else if (differs || now - Math.min(checkedAt ?? 0, overdueSince) > allowedLag) state = 'behind';
  // If Bootpay ignores the status filter, a change to an older subscription is found only by a full pass over the list.
  const asOf = kind === 'subscriptions' && states.active.ignored ? passedAt : checkedAt;
  return { state, asOf, failure, unreadable, loadedAt: load.finishedAt };
}

/** A list's count and sum, without its rows. */
export async function billFigure(desk: CopyReader, filter: bills.BillFilter): Promise<Figure> {
  const undecided = await bills.countUndecided(desk.db, filter);
  const state = stateOfFigure(await freshnessOf(desk, 'bills'), undecided > 0);
  return { ...(await bills.total(desk.db, filter)), undecided, state };
}

export async function subscriptionFigure(
  desk: Desk,
  filter: subscriptions.SubscriptionFilter,
  summed: 'price' | 'monthly' = 'price',
): Promise<Figure> {
  const undecided = await subscriptions.countUndecided(desk.db, filter);
  const state = stateOfFigure(await freshnessOf(desk, 'subscriptions'), undecided > 0);
  const total = await subscriptions.total(desk.db, filter, summed);
  return { ...total, sum: Math.round(total.sum), undecided, state };
}

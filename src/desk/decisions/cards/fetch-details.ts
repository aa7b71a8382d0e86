import { type Failure, failureOf, orUnknown } from '../../../domain/failure.js';
import { isApprovedEnding, lagsBehind, type Request } from '../../../domain/request.js';
import { secondsToMs } from '../../../domain/time.js';
import { within } from '../../../runtime/clock.js';
import type { Desk } from '../../core/context.js';
import { isGone, recordKindOf } from '../../shop/absence.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { ALL_ROWS, refreshAccountOf, refreshRequestsOf, unlessSlow } from '../../shop/refresh.js';
import * as copiedRequests from '../../shop/sql/requests.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import { awaitsOutcome, observe } from './observe.js';
import { fillGaps, readRequest } from './read-request.js';
import * as trackedRequests from './requests-sql.js';
import { ReadReason, type RequestWithOperation } from './requests-sql.js';

const MAX_CONCURRENT = 6;
/** Extra concurrent reads that routine and backlog reads may not use, so that a new request never waits behind them. */
const RESERVED = 4;
/** How long a new request waits for the previous new request's read, so that cards are posted oldest first. */
const ORDER_WAIT = 500;

/** Fetches and stores the details of the requests that are marked for reading, most urgent first. */
export class DetailFetcher {
  private readonly reading = new Set<string>();
  private latestArrival?: Promise<unknown>;

  constructor(private readonly desk: Desk) {}

  /** Safe to call while an earlier run is still waiting for Bootpay. */
  async run(): Promise<void> {
    if (this.reading.size >= MAX_CONCURRENT + RESERVED) return;
    // Note the reads in progress first: a read that finishes during the query below may still be listed as due.
    const inProgress = new Set(this.reading);
    const { db, failures } = this.desk;
    const due = await trackedRequests.dueForReading(db, MAX_CONCURRENT + RESERVED + inProgress.size + failures.count);
    const reads: Promise<unknown>[] = [];
    for (const { key, read_reason, read_at } of due) {
      const work = { job: 'details', item: key };
      const urgent = read_reason === ReadReason.unlisted || read_reason === ReadReason.changed;
      if (inProgress.has(key) || this.reading.has(key) || failures.backoffOf(work) > 0) continue;
      if (this.reading.size >= MAX_CONCURRENT + (urgent ? RESERVED : 0)) continue;
      this.reading.add(key);
      const older = read_at === null ? this.latestArrival : undefined;
      const read = failures.attempt(work, () => this.fetch(key, older));
      if (read_at === null) this.latestArrival = read;
      reads.push(read);
    }
    await Promise.all(reads);
  }

  private async fetch(key: string, older?: Promise<unknown>): Promise<void> {
    const { desk } = this;
    try {
      const tracked = await trackedRequests.get(desk.db, key);
      if (!tracked) return;
      const thorough = tracked.readReason !== ReadReason.routine || (await this.lagsBehindCopy(tracked.request));
      const request = await readRequest(readAndStore(desk), tracked.request, thorough).then(
        (fresh) => fresh.request,
        (error) => this.withoutDetail(tracked, failureOf(error)),
      );
      if (request && tracked.readAt === undefined) await this.trackSignupBehind(request);
      if (request && tracked.readAt === undefined && tracked.readReason === ReadReason.changed)
        await this.readAccountOf(request);
      if (request && awaitsOutcome(tracked)) await this.readOtherEndingsOf(request);
      if (older) await within(ORDER_WAIT, older);
      if (request) await observe(desk, tracked, request);
      else
        await trackedRequests.mark(desk.db, [tracked.key], {
          read_reason: null,
          next_read_at: desk.clock.now() + secondsToMs(desk.settings.POLL_SECONDS),
        });
      desk.wake('details');
    } finally {
      this.reading.delete(key);
    }
  }

  /**
   * Whether a request's card shows an older subscription status or billing cycle than the local copy has. That happens
   * when Bootpay failed during the reread that should have updated the card.
   */
  private async lagsBehindCopy(request: Request): Promise<boolean> {
    const copied = await subscriptions.get(this.desk.db, request.subscriptionId ?? '');
    return copied !== undefined && lagsBehind(request, copied);
  }

  /**
   * Refreshes the customer's subscriptions and bills, because a new card shows their debts and the sync may be behind.
   * Requests in a backlog skip this and rely on the local copy.
   */
  private async readAccountOf({ status, ownerId }: Request): Promise<void> {
    if (status === 'pending' && ownerId) await unlessSlow(refreshAccountOf(this.desk, ownerId), true);
  }

  /**
   * Before an approved termination or buy-out enters the ledger, fetches any others on the same subscription. One of
   * them may have ended the contract first, and Bootpay's list rows may lack the approval dates that show this.
   */
  private async readOtherEndingsOf(request: Request): Promise<void> {
    const { id, customer, subscriptionId } = request;
    if (!isApprovedEnding(request) || !subscriptionId) return;
    const { db } = this.desk;
    if (customer.id) await orUnknown(refreshRequestsOf(this.desk, { ...customer, id: customer.id }));
    for (const other of await copiedRequests.page(db, { ids: [subscriptionId] }, ALL_ROWS))
      if (other.id !== id && isApprovedEnding(other) && !other.detailed)
        await orUnknown(readAndStore(this.desk).request(other.id));
  }

  /**
   * Starts tracking the pending sign-up behind a request, in case Bootpay's subscription list missed it. Only the
   * sign-up's own card shows the amount that approving will charge.
   */
  private async trackSignupBehind({ source, status, subscriptionStatus, subscriptionId }: Request): Promise<void> {
    if (source !== 'request' || status !== 'pending' || subscriptionStatus !== 'pending' || !subscriptionId) return;
    const { db, clock } = this.desk;
    const request = (await orUnknown(readRequest(readAndStore(this.desk), { source: 'signup', id: subscriptionId })))
      ?.request;
    if (request?.status === 'pending')
      await trackedRequests.add(db, [{ request, fingerprint: '' }], ReadReason.changed, clock.now());
  }

  private async withoutDetail(
    { key, request, readAt }: RequestWithOperation,
    failure: Failure,
  ): Promise<Request | undefined> {
    this.desk.log.warn({ request: key, failure: failure.kind, code: failure.code }, 'could not read a request');
    if (readAt === undefined) return (await fillGaps(readAndStore(this.desk), request)).request;
    return (await isGone(this.desk.db, recordKindOf(request), request.id))
      ? { ...request, status: 'closed' }
      : undefined;
  }
}

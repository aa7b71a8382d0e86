// Where a request becomes a card. This file polls Bootpay's pending lists, `fetch-details.ts` reads each request,
// `observe.ts` stores it and queues its card, and `card.ts` draws that.

import { createHash } from 'node:crypto';
import { lacksRoute } from '../../../domain/failure.js';
import { keyOf, type Request } from '../../../domain/request.js';
import { commit, type Desk } from '../../core/context.js';
import { Priority } from '../../core/outbox.js';
import { queueMessage } from '../../core/topic.js';
import { lastPoll, reportHealth, TELL_AFTER } from '../../health/incidents.js';
import { checkProject } from '../../shop/project.js';
import { readAndStore } from '../../shop/read-and-store.js';
import * as feeds from '../../shop/sql/feeds.js';
import { unreadableRowsTopic } from './news.js';
import { pendingInCopy, type Queue, readQueue } from './read-queue.js';
import * as trackedRequests from './requests-sql.js';
import { ReadReason } from './requests-sql.js';

/** If one poll finds more new or changed requests than this, they are a backlog and are read at the lowest priority. */
const BURST = 10;
// The most detail reads that one poll may queue, however long the queue is.
const ROUTINE_READS = 10;
const UNLISTED_READS = 50;

type Source = Request['source'];
const SOURCES: Source[] = ['request', 'signup'];
type OpenRow = Awaited<ReturnType<typeof trackedRequests.openIndex>>[number];
/** The requests that are stored as open, by key. */
type Open = Map<string, OpenRow>;
/** The requests that Bootpay lists now, by key. */
type Listed = Map<string, { request: Request; fingerprint: string }>;

const fingerprintOf = (row: Request) => createHash('sha1').update(JSON.stringify(row)).digest('base64url');
const keysOf = (rows: OpenRow[], limit: number) => rows.slice(0, limit).map(({ key }) => key);
const isFrom = (source: Source, key: string) => key.startsWith(`${source}:`);

/**
 * Compares Bootpay's pending lists with the stored requests, and queues a detail read for each difference. A poll never
 * closes a request: only a detail read does. `everRead` collects the lists whose API route is known to exist.
 */
export async function pollRequests(desk: Desk, everRead: Set<Source>): Promise<void> {
  // Load the open requests before Bootpay's lists, so that a request decided in between is not mistaken for a reopened
  // one.
  const open: Open = new Map((await trackedRequests.openIndex(desk.db)).map((row) => [row.key, row]));
  const project = await checkProject(desk);
  const queue = await readQueue(readAndStore(desk), (source) => pendingInCopy(desk, source));
  const answered = SOURCES.filter((source) => (queue.failures[source]?.kind ?? 'incomplete') === 'incomplete');
  const listed: Listed = new Map(
    queue.rows.map((request) => [keyOf(request), { request, fingerprint: fingerprintOf(request) }]),
  );
  logUnreadableRows(desk, queue);

  const closed = await addArrivals(desk, open, listed);
  await markChanged(desk, open, listed);
  await markReopened(desk, closed, listed);

  const { unlisted, others } = idleRequests(open, listed, answered);
  // Another project's keys would list none of the waiting requests, so the database is not tied to such keys.
  if (open.size === 0 || [...open.keys()].some((key) => listed.has(key))) await project.bind();
  await trackedRequests.mark(desk.db, unlisted, { read_reason: ReadReason.unlisted });
  if (answered.length > 0) await markRoutine(desk, others);
  await trackedRequests.markForVerifying(desk.db, desk.clock.now());
  desk.wake('details');

  // Open cards prove that their list's route exists, even if it has not answered since a restart.
  for (const source of SOURCES)
    if (answered.includes(source) || [...open.keys()].some((key) => isFrom(source, key))) everRead.add(source);
  const oneIsDown = await reportSources(desk, queue, everRead);
  await recordPoll(desk, queue, oneIsDown);
}

function logUnreadableRows({ metrics, log }: Desk, { unreadable }: Queue): void {
  if (unreadable === 0) return;
  metrics.unreadableRows.inc(unreadable);
  log.warn({ rows: unreadable }, 'Bootpay listed rows without a usable id or status; run subsdesk doctor');
}

/**
 * Stores the listed requests that the desk has never seen. Returns the keys of listed requests that are stored as
 * closed.
 */
async function addArrivals({ db, clock }: Desk, open: Open, listed: Listed): Promise<Set<string>> {
  const notOpen = [...listed].filter(([key]) => !open.has(key));
  const closed = await trackedRequests.known(
    db,
    notOpen.map(([key]) => key),
  );
  const covered = coveredSubscriptions(open.values());
  const isCovered = ({ source, kind, subscriptionId, id }: Request) =>
    (kind === 'signup' || kind === 'unknown') && covered[source].has(subscriptionId ?? id);
  const arrivals = notOpen
    .filter(([key, { request }]) => !closed.has(key) && !isCovered(request))
    .map(([, row]) => row);
  await trackedRequests.add(
    db,
    arrivals,
    arrivals.length > BURST ? ReadReason.backlog : ReadReason.changed,
    clock.now(),
  );
  return closed;
}

/** Queues a read of each open request whose list row has changed since the previous poll. */
async function markChanged({ db }: Desk, open: Open, listed: Listed): Promise<void> {
  const changed = [...listed].flatMap(([key, { fingerprint }]) => {
    const stored = open.get(key);
    return stored && stored.fingerprint !== fingerprint ? [{ stored, fingerprint }] : [];
  });
  for (const { stored, fingerprint } of changed) {
    const reason = changed.length > BURST || stored.read_at === null ? ReadReason.backlog : ReadReason.changed;
    await trackedRequests.mark(db, [stored.key], { fingerprint, read_reason: stored.read_reason ?? reason });
  }
}

/** Queues a read of each closed request that Bootpay lists as pending again. */
async function markReopened({ db }: Desk, closed: Set<string>, listed: Listed): Promise<void> {
  const reopened = [...closed].filter((key) => listed.get(key)?.request.status === 'pending');
  await trackedRequests.mark(db, reopened.slice(0, UNLISTED_READS), { read_reason: ReadReason.routine });
}

/**
 * The open requests with no read queued, longest overdue first. `unlisted` has the keys of the pending requests that
 * Bootpay no longer lists, and `others` has the rest.
 */
function idleRequests(open: Open, listed: Listed, answered: Source[]) {
  const idle = [...open.values()]
    .filter((row) => row.read_reason === null)
    .sort((a, b) => a.next_read_at - b.next_read_at);
  const isUnlisted = ({ key, status }: OpenRow) =>
    status === 'pending' && !listed.has(key) && answered.some((source) => isFrom(source, key));
  return { unlisted: keysOf(idle.filter(isUnlisted), UNLISTED_READS), others: idle.filter((row) => !isUnlisted(row)) };
}

/** Queues a read of a few unchanged requests, in rotation, because a changed fee does not show in a list row. */
async function markRoutine(desk: Desk, idle: OpenRow[]): Promise<void> {
  const due = idle.filter((row) => row.next_read_at <= desk.clock.now());
  await trackedRequests.mark(desk.db, keysOf(due, await routineReads(desk)), { read_reason: ReadReason.routine });
}

/**
 * How many routine reads this poll may queue. Each read costs about two calls, out of what remains of
 * `SYNC_CALLS_PER_SECOND` after polling. During the first load only half of that budget is used.
 */
async function routineReads({ db, budget, settings }: Desk): Promise<number> {
  const share = (await feeds.all(db)).load.finishedAt ? 1 : 0.5;
  const calls = share * budget.callsPerSecond * settings.POLL_SECONDS - SOURCES.length;
  return Math.max(1, Math.min(ROUTINE_READS, Math.floor(calls / 2)));
}

/** Reports to the health module whether each pending list could be read. Returns true if either list is down. */
async function reportSources(desk: Desk, { failures }: Queue, everRead: Set<Source>): Promise<boolean> {
  const faultOf = (source: Source) => {
    const failure = failures[source];
    // A route counts as missing only once the other list has answered. Until then, the URL or the keys may be wrong.
    const onlyOtherListWorks = everRead.size > 0 && !everRead.has(source);
    return failure && { failure, missing: onlyOtherListWorks && lacksRoute(failure) };
  };
  const faults = { requests: faultOf('request'), signups: faultOf('signup') };
  await reportHealth(desk, faults);
  return Object.values(faults).some((fault) => fault && !fault.missing && fault.failure.kind !== 'incomplete');
}

/** Saves the time of the last full poll, and tells the channel about rows that have stayed unreadable. */
async function recordPoll(desk: Desk, { unreadable, loading }: Queue, oneIsDown: boolean): Promise<void> {
  const now = desk.clock.now();
  const saved = await lastPoll.get(desk.db);
  // An unreadable row gets no card, so nobody would know about the request unless the channel is told.
  const stillUnreadable = unreadable > 0 ? (saved.unreadableSince ?? now) : undefined;
  const unreadableSince = oneIsDown && unreadable === 0 ? saved.unreadableSince : stillUnreadable;
  if (stillUnreadable && now - stillUnreadable >= TELL_AFTER) {
    const place = { key: `unreadable_rows:${stillUnreadable}`, priority: Priority.arrival };
    await commit(desk, (tx) => queueMessage(desk, tx, unreadableRowsTopic.of({ count: unreadable }), place));
  }
  await lastPoll.set(desk.db, { polledAt: oneIsDown ? saved.polledAt : now, unreadableSince, loading });
}

/** For each source, the subscriptions whose sign-up already has a card from the other list. */
function coveredSubscriptions(open: Iterable<OpenRow>): Record<Source, Set<string>> {
  const covered = { signup: new Set<string>(), request: new Set<string>() };
  for (const { key, status, subscription_id } of open) {
    if (status !== 'pending' || !subscription_id) continue;
    covered[isFrom('signup', key) ? 'request' : 'signup'].add(subscription_id);
  }
  return covered;
}

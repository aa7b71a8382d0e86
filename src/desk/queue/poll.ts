import { createHash } from 'node:crypto';
import { failureOf, lacksRoute, saysGone } from '../../domain/failure.js';
import { keyOf, type Request } from '../../domain/request.js';
import * as keyValues from '../../store/key-values.js';
import * as requests from '../../store/requests.js';
import { ReadReason } from '../../store/requests.js';
import * as feeds from '../../store/shop/feeds.js';
import type { Desk } from '../context.js';
import { commit } from '../context.js';
import { report, TELL_AFTER, tellChannel } from '../health/health.js';
import { checkProject } from '../health/project.js';
import { pendingInCopy } from './pending-in-copy.js';
import type { Queue } from './read-queue.js';
import { readQueue } from './read-queue.js';

/** More new requests than this in one sweep are a backlog, which yields to whatever comes after it. */
const BURST = 10;
/** Detail reads that one sweep may ask for, however long the queue is. */
const ROUTINE_READS = 10;
const UNLISTED_READS = 50;

const VANISHED_SAMPLE = 3;

type Source = Request['source'];
const SOURCES: Source[] = ['request', 'signup'];
type Known = Awaited<ReturnType<typeof requests.openIndex>>[number];

const fingerprintOf = (row: Request) => createHash('sha1').update(JSON.stringify(row)).digest('base64url');

/** Compares Bootpay's lists with what is stored, and queues detail reads. It never closes anything itself. */
export async function pollRequests(desk: Desk, everRead: Set<Source>): Promise<void> {
  const { db, clock, log } = desk;
  // Read before the lists, so that a request decided meanwhile is not mistaken for one that came back.
  const open = new Map((await requests.openIndex(db)).map((row) => [row.key, row]));
  const project = await checkProject(desk);
  const queue = await readQueue(desk.bootpay, (source) => pendingInCopy(desk, source));
  const read = SOURCES.filter((source) => (queue.failures[source]?.kind ?? 'incomplete') === 'incomplete');
  if (queue.unreadable > 0) {
    desk.metrics.unreadableRows.inc(queue.unreadable);
    log.warn({ rows: queue.unreadable }, 'Bootpay listed rows without a usable id or status; run subsdesk doctor');
  }
  const listed = new Map(
    queue.rows.map((request) => [keyOf(request), { request, fingerprint: fingerprintOf(request) }]),
  );

  const strangers = [...listed].filter(([key]) => !open.has(key));
  const closed = await requests.known(
    db,
    strangers.map(([key]) => key),
  );
  const covered = coveredSubscriptions(open.values());
  const isCovered = ({ source, kind, subscriptionId, id }: Request) =>
    (kind === 'signup' || kind === 'unknown') && covered[source].has(subscriptionId ?? id);
  const arrivals = strangers
    .filter(([key, { request }]) => !closed.has(key) && !isCovered(request))
    .map(([, row]) => row);
  await requests.add(db, arrivals, arrivals.length > BURST ? ReadReason.backlog : ReadReason.changed, clock.now());

  const changed = [...listed].filter(
    ([key, { fingerprint }]) => open.has(key) && open.get(key)?.fingerprint !== fingerprint,
  );
  for (const [key, { fingerprint }] of changed) {
    const reason = changed.length > BURST || open.get(key)?.read_at === null ? ReadReason.backlog : ReadReason.changed;
    await requests.mark(db, [key], { fingerprint, read_reason: open.get(key)?.read_reason ?? reason });
  }
  const returned = [...closed].filter((key) => listed.get(key)?.request.status === 'pending');
  await requests.mark(db, returned.slice(0, UNLISTED_READS), { read_reason: ReadReason.routine });

  const idle = [...open.values()]
    .filter((row) => row.read_reason === null)
    .sort((a, b) => a.next_read_at - b.next_read_at);
  const isUnlisted = ({ key, status }: Known) =>
    status === 'pending' && !listed.has(key) && read.some((source) => key.startsWith(`${source}:`));
  const keysOf = (rows: Known[], limit: number) => rows.slice(0, limit).map(({ key }) => key);
  const unlisted = keysOf(idle.filter(isUnlisted), UNLISTED_READS);
  if (!project.isSure && (await haveVanished(desk, unlisted))) {
    for (const source of read) queue.failures[source] = { kind: 'vanished' };
  } else {
    await project.bind();
    await requests.mark(db, unlisted, { read_reason: ReadReason.unlisted });
  }
  if (read.length > 0) {
    const due = idle.filter((row) => !isUnlisted(row) && row.next_read_at <= clock.now());
    await requests.mark(db, keysOf(due, await routineReads(desk)), { read_reason: ReadReason.routine });
  }

  await requests.markForVerifying(db, clock.now());

  desk.wake('details');
  // A list that waiting cards came from is no missing route, even after a restart.
  for (const source of SOURCES)
    if (read.includes(source) || [...open.keys()].some((key) => key.startsWith(`${source}:`))) everRead.add(source);
  await recordPoll(desk, queue, everRead);
}

/** Each takes about two calls. They get what the polls leave of the sync's budget, or of half of it during the first load. */
async function routineReads({ db, budget, settings }: Desk): Promise<number> {
  const share = (await feeds.all(db)).load.finishedAt ? 1 : 0.5;
  const calls = share * budget.callsPerSecond * settings.POLL_SECONDS - SOURCES.length;
  return Math.max(1, Math.min(ROUTINE_READS, Math.floor(calls / 2)));
}

/** Requests leave the lists all the time, but stay on record. Several with no record means another project's keys. */
async function haveVanished({ db, bootpay }: Desk, keys: string[]): Promise<boolean> {
  if (keys.length < 2) return false;
  for (const key of keys.slice(0, VANISHED_SAMPLE)) {
    const { source, id = '' } = (await requests.get(db, key))?.request ?? {};
    const reading = source === 'signup' ? bootpay.subscription(id) : bootpay.request(id);
    if (
      !(await reading.then(
        () => false,
        (error) => saysGone(failureOf(error)),
      ))
    )
      return false;
  }
  return true;
}

async function recordPoll(desk: Desk, { failures, unreadable, loading }: Queue, everRead: Set<Source>): Promise<void> {
  const now = desk.clock.now();
  const faultOf = (source: Source) => {
    const failure = failures[source];
    // When neither list has answered, the address or the keys are at fault, and not one route.
    const isAlone = everRead.size > 0 && !everRead.has(source);
    return failure && { failure, missing: isAlone && lacksRoute(failure) };
  };
  const faults = { requests: faultOf('request'), signups: faultOf('signup') };
  await report(desk, faults);
  const oneIsDown = Object.values(faults).some(
    (fault) => fault && !fault.missing && fault.failure.kind !== 'incomplete',
  );
  const saved = await keyValues.lastPoll.get(desk.db);
  // Such a row can have no card, so without this it would wait unseen.
  const stillUnreadable = unreadable > 0 ? (saved?.unreadableSince ?? now) : undefined;
  const unreadableSince = oneIsDown && unreadable === 0 ? saved?.unreadableSince : stillUnreadable;
  if (stillUnreadable && now - stillUnreadable >= TELL_AFTER) {
    const topic = { type: 'unreadable_rows', count: unreadable } as const;
    await commit(desk, (tx) => tellChannel(desk, tx, `unreadable_rows:${stillUnreadable}`, topic));
  }
  await keyValues.lastPoll.set(desk.db, { sweptAt: oneIsDown ? saved?.sweptAt : now, unreadableSince, loading });
}

/** For each source, the subscriptions whose sign-up already has a card from the other list. */
function coveredSubscriptions(open: Iterable<Known>): Record<Source, Set<string>> {
  const covered = { signup: new Set<string>(), request: new Set<string>() };
  for (const { key, status, subscription_id } of open) {
    if (status !== 'pending' || !subscription_id) continue;
    covered[key.startsWith('signup:') ? 'request' : 'signup'].add(subscription_id);
  }
  return covered;
}

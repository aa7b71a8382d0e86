import { createHash } from 'node:crypto';
import { failureOf, lacksRoute, saysGone } from '../../domain/failure.js';
import { keyOf, type Request } from '../../domain/request.js';
import * as marks from '../../store/marks.js';
import * as requests from '../../store/requests.js';
import { ReadReason } from '../../store/requests.js';
import { isSqlite } from '../../store/schema.js';
import type { Desk } from '../context.js';
import { commit } from '../context.js';
import { report, TELL_AFTER, tellChannel } from '../health/health.js';
import { checkProject } from '../health/project.js';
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
export async function sweep(desk: Desk, everRead: Set<Source>): Promise<void> {
  const { db, clock, log } = desk;
  const { inTurn, nextTurnAt } = desk.unsaved;
  // Read before the lists, so that a request decided meanwhile is not mistaken for one that came back.
  const open = new Map((await requests.openIndex(db)).map((row) => [row.key, row]));
  const project = await checkProject(desk);
  const queue = await readQueue(desk.bootpay);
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

  for (const key of nextTurnAt.keys()) if (!open.has(key)) nextTurnAt.delete(key);
  const turnOf = ({ key, next_read_at }: Known) => Math.max(next_read_at, nextTurnAt.get(key) ?? 0);
  const idle = [...open.values()].filter((row) => row.read_reason === null).sort((a, b) => turnOf(a) - turnOf(b));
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
    const due = idle.filter((row) => !isUnlisted(row) && !inTurn.has(row.key) && turnOf(row) <= clock.now());
    for (const key of keysOf(due, ROUTINE_READS)) inTurn.add(key);
  }

  await requests.markForVerifying(db, clock.now());

  desk.wake('follow');
  // A list that waiting cards came from is no missing route, even after a restart.
  for (const source of SOURCES)
    if (read.includes(source) || [...open.keys()].some((key) => key.startsWith(`${source}:`))) everRead.add(source);
  await recordSweep(desk, queue, everRead);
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

async function recordSweep(desk: Desk, { failures, unreadable }: Queue, everRead: Set<Source>): Promise<void> {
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
  const saved = await marks.sweep.get(desk.db);
  // Such a row can have no card, so without this it would wait unseen.
  const stillUnreadable = unreadable > 0 ? (saved?.unreadableSince ?? now) : undefined;
  const unreadableSince = oneIsDown && unreadable === 0 ? saved?.unreadableSince : stillUnreadable;
  if (stillUnreadable && now - stillUnreadable >= TELL_AFTER) {
    const topic = { type: 'unreadable_rows', count: unreadable } as const;
    await commit(desk, (tx) => tellChannel(desk, tx, `unreadable_rows:${stillUnreadable}`, topic));
  }
  // Replicas answer /readyz from the record. A lone desk records a time only while no later one can follow unrecorded.
  const inMemory = isSqlite(desk.db);
  if (inMemory && !oneIsDown) desk.unsaved.sweptAt = now;
  const sweptAt = oneIsDown ? (desk.unsaved.sweptAt ?? saved?.sweptAt) : inMemory ? undefined : now;
  if (sweptAt !== saved?.sweptAt || unreadableSince !== saved?.unreadableSince)
    await marks.sweep.set(desk.db, { sweptAt, unreadableSince });
}

/** For a stop, so that the next start can say how far behind it is. After a crash that is not known. */
export async function saveSweptAt({ db, unsaved: { sweptAt } }: Desk): Promise<void> {
  if (sweptAt !== undefined) await marks.sweep.set(db, { ...(await marks.sweep.get(db)), sweptAt });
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

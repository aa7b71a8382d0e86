import { createHash } from 'node:crypto';
import type { Bootpay } from '../../bootpay/client.js';
import { type Failure, failureOf } from '../../domain/failure.js';
import { keyOf, type Request, signupOf } from '../../domain/request.js';
import * as requests from '../../store/requests.js';
import { ReadReason } from '../../store/requests.js';
import type { Desk } from '../context.js';
import { recordSweep } from './health.js';

/** More new requests than this in one sweep are a backlog, which yields to whatever comes after it. */
const BURST = 10;
/** Detail reads that one sweep may ask for, however long the queue is. */
const ROUTINE_READS = 10;
const UNLISTED_READS = 50;

type Source = Request['source'];
type Known = Awaited<ReturnType<typeof requests.openIndex>>[number];

export interface Queue {
  rows: Request[];
  /** The lists that were read; a request missing from one of these is worth a detail read. */
  listed: Source[];
  unreadable: number;
  failure?: Failure;
}

/** Everything that waits at Bootpay, with a sign-up that is in both lists counted once. */
export async function readQueue(bootpay: Bootpay): Promise<Queue> {
  const dialect = bootpay.dialect();
  const results = await Promise.allSettled([
    dialect.then(async (name) => {
      const listing = await bootpay.subscriptions({ status: 'pending' });
      return { ...listing, source: 'signup' as const, rows: listing.rows.map((row) => signupOf(row, name)) };
    }),
    dialect.then(async () => ({ ...(await bootpay.requests({ status: 'pending' })), source: 'request' as const })),
  ]);
  const listings = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const rows = listings.flatMap((listing) => candidates(listing.rows));
  const signups = new Set(
    rows.filter((row) => row.source === 'signup' && row.status === 'pending').map((row) => row.id),
  );
  return {
    rows: rows.filter((row) => row.source === 'signup' || !signups.has(row.subscriptionId ?? row.id)),
    listed: listings.map(({ source }) => source),
    unreadable: listings.reduce((sum, { unreadable }) => sum + unreadable, 0),
    failure: results.flatMap((result) => (result.status === 'rejected' ? [failureOf(result.reason)] : []))[0],
  };
}

/** If the server honoured the filter, a status we cannot read may be its word for pending, and must be seen. */
function candidates(rows: Request[]): Request[] {
  const filterHonoured = rows.every(({ status }) => status === 'pending' || status === 'unknown');
  return filterHonoured ? rows : rows.filter(({ status }) => status === 'pending');
}

const fingerprintOf = (row: Request) => createHash('sha1').update(JSON.stringify(row)).digest('base64url');

/** Compares Bootpay's lists with what is stored, and queues detail reads. It never closes anything itself. */
export async function sweep(desk: Desk): Promise<void> {
  const { db, clock, log } = desk;
  // Read before the lists, so that a request decided meanwhile is not mistaken for one that came back.
  const open = new Map((await requests.openIndex(db)).map((row) => [row.key, row]));
  const queue = await readQueue(desk.bootpay);
  if (queue.unreadable > 0) {
    desk.metrics.unreadableRows.inc(queue.unreadable);
    log.warn({ rows: queue.unreadable }, 'Bootpay listed rows without a usable id; run subsdesk doctor');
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
    status === 'pending' && !listed.has(key) && queue.listed.some((source) => key.startsWith(`${source}:`));
  const keysOf = (rows: Known[], limit: number) => rows.slice(0, limit).map(({ key }) => key);
  await requests.mark(db, keysOf(idle.filter(isUnlisted), UNLISTED_READS), { read_reason: ReadReason.unlisted });
  if (queue.listed.length > 0) {
    const due = idle.filter((row) => !isUnlisted(row) && row.next_read_at <= clock.now());
    await requests.mark(db, keysOf(due, ROUTINE_READS), { read_reason: ReadReason.routine });
  }

  await requests.markForVerifying(db, clock.now());

  desk.wake('follow');
  await recordSweep(desk, queue);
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

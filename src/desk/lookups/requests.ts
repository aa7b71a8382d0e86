import type { AuditRecord } from '../../domain/audit.js';
import { failureOf, orUnknown } from '../../domain/failure.js';
import { Amounts } from '../../domain/money.js';
import { clampPage, PAGE_SIZE, type Page, type QueryOf } from '../../domain/query.js';
import { keyOf, type Request, type RequestRef } from '../../domain/request.js';
import { contains } from '../../domain/text.js';
import * as audit from '../../store/audit.js';
import * as requests from '../../store/requests.js';
import type { Desk, Held } from '../context.js';
import type { CardState } from '../queue/card-state.js';
import { cardStateOf } from '../queue/card-state.js';
import { pendingSignups } from '../queue/read-queue.js';
import { fillGaps, readRequest } from '../queue/read-request.js';
import { findCustomers } from './customers.js';
import { describeRows, extentFor, isHonoured, pageOf } from './search.js';

export async function pendingPage({ db }: Desk, wanted?: number): Promise<Page<Held>> {
  const total = await requests.countOpen(db, 'pending');
  const page = clampPage(wanted, total);
  return { rows: await requests.waiting(db, PAGE_SIZE, (page - 1) * PAGE_SIZE), page, total };
}

/** A request, with the operation of ours that is deciding it or did. */
export type RequestRow = Pick<CardState, 'request' | 'live' | 'decision'>;

export async function searchRequests(desk: Desk, query: QueryOf<'requests'>): Promise<Page<RequestRow>> {
  const { bootpay } = desk;
  const { kind, status, words } = query;
  const extent = extentFor(Boolean(kind || status || words), query.page);
  const listing =
    kind === 'signup' ? await pendingSignups(bootpay) : await bootpay.requests({ kind, status, words }, extent);
  const stored = async (row: Request) => (await requests.get(desk.db, keyOf(row)))?.request;
  const kindHonoured = listing.rows.every((row) => row.kind === kind || row.kind === 'unknown');
  let matches: Request[] = [];
  for (const row of listing.rows) {
    // Only we know whether status 1 was an approval that needs no confirmation.
    const settled = row.status === 'awaiting_customer' && (await stored(row))?.status === 'approved';
    const request: Request = settled ? { ...row, status: 'approved' } : row;
    if (kind === 'signup' && row.status !== 'pending') continue;
    if (
      (!kind || request.kind === kind || (kindHonoured && request.kind === 'unknown')) &&
      (!status || request.status === status)
    )
      matches.push(request);
  }
  let filterIgnored = false;
  if (words && !matches.every((row) => mentions(row, words))) {
    filterIgnored =
      kind === 'signup' || !(await isHonoured((value, probe) => bootpay.requests({ words: value }, probe)));
  }
  if (words && filterIgnored) {
    const customers = new Set((await orUnknown(findCustomers(desk, words)))?.matches.map(({ id }) => id));
    matches = matches.filter((row) => mentions(row, words) || customers.has(row.customer.id ?? ''));
  }
  const page = await describeRows(pageOf(listing, matches, query.page), async (row) => {
    const card = await cardStateOf(desk, keyOf(row));
    if (card?.request.status === row.status) return card;
    const { request } =
      (await orUnknown(readRequest(bootpay, card?.request ?? row))) ?? (await fillGaps(bootpay, row, card?.request));
    return { request: { ...request, status: row.status, rawStatus: row.rawStatus, presumed: row.presumed } };
  });
  return { ...page, filterIgnored };
}

const mentions = ({ id, subscriptionId, customer, reason, product }: Request, words: string) =>
  [id, subscriptionId, customer.id, customer.name, customer.email, reason, product].some((text) =>
    contains(text, words),
  );

export interface RequestFile {
  request: Request;
  /** Our own record, when the request has a card. */
  card?: CardState;
  audit: AuditRecord[];
}

const AUDIT_LINES = 10;

/** From the database alone, so that a modal never waits for Bootpay. */
export async function storedRequestFile(desk: Desk, key: string): Promise<RequestFile | undefined> {
  const card = await cardStateOf(desk, key);
  return (
    card && {
      request: card.request,
      card,
      audit: await audit.newest(desk.db, { subjectId: card.request.id, brief: true }, AUDIT_LINES),
    }
  );
}

export async function requestFile(desk: Desk, id: string): Promise<RequestFile> {
  const signup: RequestRef = { source: 'signup', id };
  const ref: RequestRef = (await requests.get(desk.db, keyOf(signup))) ? signup : { source: 'request', id };
  const stored = await storedRequestFile(desk, keyOf(ref));
  const { request } = await readRequest(desk.bootpay, stored?.request ?? ref);
  const settled = request.status === 'awaiting_customer' && stored?.request.status === 'approved';
  if (stored && stored.request.status !== request.status && !settled) desk.wake('sweep');
  if (stored && JSON.stringify(stored.request.recorded ?? {}) !== JSON.stringify(Amounts.parse(request.recorded ?? {})))
    await requests.mark(desk.db, [keyOf(ref)], { read_reason: requests.ReadReason.routine });
  return { audit: [], ...stored, request: settled ? { ...request, status: 'approved' } : request };
}

/** A request that no sweep has listed, such as one that already waits for the customer, is stored on demand. */
export async function trackedRequest(desk: Desk, id: string): Promise<Held | undefined> {
  const key = keyOf({ source: 'request', id });
  const held = (await requests.get(desk.db, key)) ?? (await requests.get(desk.db, keyOf({ source: 'signup', id })));
  if (held) return held;
  const fresh = await readRequest(desk.bootpay, { source: 'request', id }).catch((error) => {
    if (failureOf(error).kind !== 'not_found') throw error;
  });
  if (!fresh) return undefined;
  const { request } = fresh;
  const now = desk.clock.now();
  if (request.status !== 'pending' && request.status !== 'awaiting_customer') {
    return { key, request, revision: 0, seenAt: now, waitingSince: now, erased: false };
  }
  await requests.add(desk.db, [{ request, fingerprint: '' }], requests.ReadReason.changed, now);
  return requests.get(desk.db, key);
}

export const heldRequest = ({ db }: Desk, key: string) => requests.get(db, key);

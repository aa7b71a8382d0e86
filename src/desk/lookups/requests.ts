import type { Extent } from '../../bootpay/paging.js';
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
import type { Known } from './customers.js';
import { holdingsOf } from './customers.js';
import { during, filtersStatus, isHonoured, pageOf, Reach, search, wantedFor } from './search.js';

export async function pendingPage({ db, settings }: Desk, wanted?: number): Promise<Page<Held>> {
  const total = await requests.countOpen(db, 'pending');
  const page = clampPage(wanted, total);
  return {
    rows: await requests.waiting(db, {
      limit: PAGE_SIZE,
      offset: (page - 1) * PAGE_SIZE,
      dueFirst: settings.deadline !== undefined,
    }),
    page,
    total,
  };
}

/** A request, with the operation of ours that is deciding it or did. */
export type RequestRow = Pick<CardState, 'request' | 'live' | 'decision'>;

export async function searchRequests(
  desk: Desk,
  reach: Reach,
  query: QueryOf<'requests'>,
  owner?: Known,
): Promise<Page<RequestRow>> {
  const { bootpay, settings } = desk;
  const { kind, status, period } = query;
  const words = owner ? undefined : query.words;
  const inPeriod = during(period, settings.zone);
  // The SDKs can ask by customer. The manual can only search for their name.
  const keyword = owner && (await bootpay.dialect()) === 'docs' ? owner.name : words;
  const read = (extent: Extent) =>
    kind === 'signup'
      ? pendingSignups(bootpay, extent)
      : bootpay.requests({ kind, status, words: keyword, userId: owner?.id }, extent);
  const keywordHonoured =
    words && kind !== 'signup' && isHonoured((value, probe) => bootpay.requests({ words: value }, probe));
  const details = new Map<string, Promise<Request | undefined>>();
  let [filterIgnored, unsettled] = [false, 0];

  /** Status 1 and status -2 each have two meanings. Our own record settles them, and for -2 so does the detail. */
  async function settled(row: Request): Promise<Request> {
    if (row.status !== 'awaiting_customer' && row.status !== 'closed') return row;
    const stored = (await requests.get(desk.db, keyOf(row)))?.request.status;
    if (stored === 'approved' || (stored === 'withdrawn' && row.status === 'closed')) return { ...row, status: stored };
    if (row.status !== 'closed' || !(status === 'withdrawn' || status === 'approved' || status === 'closed'))
      return row;
    if (!details.has(row.id) && details.size < 2 * wantedFor(query.page))
      details.set(row.id, orUnknown(bootpay.request(row.id)));
    const detail = await details.get(row.id);
    if (!detail) unsettled++;
    return { ...row, status: detail?.status ?? row.status };
  }

  const found = await search(reach, {
    read,
    async select(rows) {
      const kindHonoured = rows.every((row) => row.kind === kind || row.kind === 'unknown');
      filterIgnored = Boolean(words) && !rows.every((row) => mentions(row, words ?? '')) && !(await keywordHonoured);
      const candidates = rows.filter(
        (row) =>
          (!kind || row.kind === kind || (kindHonoured && row.kind === 'unknown')) &&
          (kind !== 'signup' || row.status === 'pending') &&
          (!owner || row.customer.id === owner.id) &&
          (!filterIgnored || mentions(row, words ?? '')) &&
          inPeriod(row.requestedAt, status && row.decidedAt),
      );
      unsettled = 0;
      return (await Promise.all(candidates.map(settled))).filter((row) => !status || row.status === status);
    },
    isCounted:
      !kind &&
      !period &&
      !owner &&
      !words &&
      (!status ||
        (status === 'pending' &&
          filtersStatus(reach, read, (extent) => bootpay.requests({ status: 'rejected' }, extent)))),
    wanted: wantedFor(query.page),
  });
  return pageOf({ ...found, filterIgnored, partial: found.partial || unsettled > 0 }, query.page, async (row) => {
    const card = await cardStateOf(desk, keyOf(row));
    if (card?.request.status === row.status) return card;
    const known = { ...(card?.request ?? row), ...(owner && { customer: owner }) };
    const record =
      (await (details.get(row.id) ?? (row.source === 'request' ? orUnknown(bootpay.request(row.id)) : undefined))) ??
      row;
    const { request } = await fillGaps(bootpay, record, known);
    return { request: { ...request, status: row.status, rawStatus: row.rawStatus, presumed: row.presumed } };
  });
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

export async function openRequestsOf(desk: Desk, who: string) {
  const { customers, subscriptions } = await holdingsOf(desk, Reach.whole(), who, () => true);
  const open = await Promise.all(subscriptions.map(({ id }) => requests.openFor(desk.db, id)));
  return { customers: customers.total, open: open.flat() };
}

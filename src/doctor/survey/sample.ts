import { pathTo, REQUEST_PATHS } from '../../bootpay/calls.js';
import { subscriptionStatuses } from '../../bootpay/codes.js';
import { type Connection, RequestReader } from '../../bootpay/dialect.js';
import { rowsIn } from '../../bootpay/paging.js';
import type { SearchParams, TransportOptions } from '../../bootpay/transport.js';
import { unwrapped } from '../../bootpay/wire.js';
import { BILL_CODES } from '../../domain/bill.js';
import { groupBy } from '../../domain/group-by.js';
import { idIn, numberIn, type RawRecord, rowOf, timeIn } from './facts.js';
import { type ListFacts, type SurveyedList, surveyList } from './lists.js';
import { SurveyReader, type SurveyReply } from './reader.js';
import { safeCode } from './vocabulary.js';

type Kind = 'requests' | 'subscriptions' | 'bills' | 'customers';

/** The data read for `doctor --report`. The raw records must never be printed; `facts`, `roles` and `calls` may be. */
export interface Sample extends Record<'requests' | 'subscriptions' | 'bills' | 'quotes', RawRecord[]> {
  lists: { name: string; rows: RawRecord[]; details: RawRecord[]; envelope: RawRecord; facts: ListFacts }[];
  /** Subscriptions whose bills were all read, each with its bills sorted by due date. */
  histories: { subscription: RawRecord; bills: RawRecord[] }[];
  roles: string[];
  calls: string[];
}

const requestIdOf = (row: RawRecord) =>
  idIn(row.order_subscription_request_history_id ?? row.request_history_id ?? row.id);
export const subscriptionIdOf = (row: RawRecord) => idIn(row.order_subscription_id ?? row.id);
export const requestTypeOf = (row: RawRecord) => safeCode(row.request_type ?? row.type);

const PATHS = { subscriptions: 'order_subscriptions', bills: 'order_subscription_bills', customers: 'users' };
const QUOTE_PATH = 'order_subscriptions/requests/ing/calculate_termination_fee';
const SAMPLE_SIZES = { requests: 10, subscriptions: 10, bills: 4, customers: 1, quotes: 6, histories: 6 };

/** Picks up to `limit` rows, taking one from each group in turn so that rare groups are represented. */
const pickVaried = (rows: RawRecord[], limit: number, keyOf: (row: RawRecord) => string) =>
  [...groupBy(rows, keyOf).values()]
    .flatMap((group) => group.map((row, turn) => ({ row, turn })))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, limit)
    .map(({ row }) => row);

const byCodes = (row: RawRecord) => `${requestTypeOf(row)} ${safeCode(row.status)}`;

type ReadPath = (path: string, query?: SearchParams) => Promise<SurveyReply>;

/** The paced reader that the survey's steps share, and the list results that they have collected so far. */
interface Sampling {
  reader: SurveyReader;
  asUser: ReadPath;
  lists: Sample['lists'];
}

/**
 * Reads a limited sample of the Bootpay project for `doctor --report`. Without a `connection`, requests are skipped.
 */
export async function takeSample(
  options: TransportOptions,
  connection: Connection | undefined,
  perSecond: number,
): Promise<Sample> {
  const reader = new SurveyReader(options, perSecond);
  const asUser: ReadPath = (path, query) => reader.read(() => reader.transport.read(path, 'user', query));
  const sampling: Sampling = { reader, asUser, lists: [] };

  const roles = connection ? await tryRequestRoles(reader, connection) : [];
  const requests = connection ? await sampleRequests(sampling, connection) : [];
  const subscriptions = await sampleSubscriptions(sampling, connection);
  const bills = await sampleBills(sampling);
  await sampleCustomers(sampling);
  const identified = subscriptions.filter(subscriptionIdOf);
  const quotes = await sampleQuotes(sampling, identified);
  const histories = await sampleHistories(sampling, identified);
  const { lists } = sampling;
  return { requests, subscriptions, bills, lists, quotes, histories, roles, calls: reader.facts };
}

/** Surveys one list and returns its rows. A few rows are also read in detail, and have those fields merged in. */
async function sampleList(
  { lists }: Sampling,
  name: Kind,
  path: string,
  read: ReadPath,
  list: Omit<SurveyedList, 'read'>,
) {
  const { rows, envelope, facts } = await surveyList({ ...list, read: (query) => read(path, query) });
  const details = new Map<RawRecord, RawRecord>();
  for (const row of pickVaried(rows, SAMPLE_SIZES[name], byCodes)) {
    const id = list.idOf(row);
    const reply = id ? await read(pathTo(path, id)) : undefined;
    if (reply?.body) details.set(row, rowOf(unwrapped(reply.body)));
  }
  lists.push({ name, rows, details: [...details.values()], envelope, facts });
  const detailed = [...details].map(([row, detail]) => ({ ...row, ...detail }));
  return [...detailed, ...rows.filter((row) => !details.has(row))];
}

/** Reads the request list once with each role, and describes how Bootpay answered. */
async function tryRequestRoles(reader: SurveyReader, { dialect, projectId: project_id }: Connection) {
  const roles: string[] = [];
  for (const role of ['supervisor', 'user'] as const) {
    const { body, refusal } = await reader.read(() =>
      reader.transport.read(REQUEST_PATHS[dialect], role, { project_id, page: 1, limit: 1 }),
    );
    roles.push(`${dialect} list as ${role}: ${refusal ?? (rowsIn(body).length > 0 ? 'has rows' : 'is empty')}`);
  }
  return roles;
}

function sampleRequests(sampling: Sampling, { dialect, projectId: project_id }: Connection) {
  const { reader } = sampling;
  const requestReader = new RequestReader(reader.transport);
  const read: ReadPath = (path, query) =>
    reader.read(() => requestReader.read(dialect, path, { project_id, ...query }));
  return sampleList(sampling, 'requests', REQUEST_PATHS[dialect], read, {
    idOf: requestIdOf,
    times: ['requested_at', 'created_at', 'updated_at'],
    filters: dialect === 'sdk' ? ['request_type', 'user_id', 'order_subscription_id'] : ['type'],
    statuses: [0, 1, 2, -1, -2, -3],
    hasKeyword: true,
  });
}

const sampleSubscriptions = (sampling: Sampling, connection: Connection | undefined) =>
  sampleList(sampling, 'subscriptions', PATHS.subscriptions, sampling.asUser, {
    idOf: subscriptionIdOf,
    times: ['created_at', 'updated_at'],
    filters: ['user_id', connection?.dialect === 'docs' ? 'order_id' : 'order_number'],
    statuses: (['pending', 'active', 'trial', 'paused', 'on_hold', 'terminated', 'expired'] as const).flatMap(
      subscriptionStatuses.numbersFor,
    ),
  });

const sampleBills = (sampling: Sampling) =>
  sampleList(sampling, 'bills', PATHS.bills, sampling.asUser, {
    idOf: (row) => idIn(row.order_subscription_bill_id ?? row.id),
    times: ['reserve_payment_at', 'created_at'],
    filters: ['order_subscription_id'],
    statuses: [...BILL_CODES.keys()].map(Number),
    hasKeyword: true,
  });

const sampleCustomers = (sampling: Sampling) =>
  sampleList(sampling, 'customers', PATHS.customers, sampling.asUser, {
    idOf: (row) => idIn(row.user_id ?? row.id),
    times: ['created_at'],
    filters: [],
    statuses: [],
    hasKeyword: true,
  });

/** Reads the termination quotes of a few active subscriptions. */
async function sampleQuotes({ asUser }: Sampling, subscriptions: RawRecord[]): Promise<RawRecord[]> {
  const active = subscriptions.filter(({ status }) => subscriptionStatuses.meaningOf(safeCode(status)) === 'active');
  const quotes: RawRecord[] = [];
  // Termination terms are set per product, so subscriptions with different prices give the most varied quotes.
  for (const row of pickVaried(active, SAMPLE_SIZES.quotes, ({ price }) => `${numberIn(price)}`)) {
    const { body } = await asUser(QUOTE_PATH, { order_subscription_id: subscriptionIdOf(row) });
    if (body) quotes.push(rowOf(unwrapped(body)));
  }
  return quotes;
}

/** Reads the bills of a few subscriptions. A subscription whose bills do not fit on one page is left out. */
async function sampleHistories({ asUser }: Sampling, subscriptions: RawRecord[]): Promise<Sample['histories']> {
  const histories: Sample['histories'] = [];
  for (const subscription of pickVaried(subscriptions, SAMPLE_SIZES.histories, byCodes)) {
    const id = subscriptionIdOf(subscription);
    const { body } = await asUser(PATHS.bills, { order_subscription_id: id, page: 1, limit: 100 });
    const rows = rowsIn(body).map(rowOf);
    const { count, total } = rowOf(unwrapped(body));
    if (!body || (numberIn(count ?? total) ?? 0) > rows.length) continue;
    const dueAt = (bill: RawRecord) => timeIn(bill.reserve_payment_at) ?? 0;
    const own = rows.filter((bill) => idIn(bill.order_subscription_id) === id).sort((a, b) => dueAt(a) - dueAt(b));
    if (own.length > 0) histories.push({ subscription, bills: own });
  }
  return histories;
}

// The client for Bootpay's Commerce API. It returns domain types for both dialects: `docs` (the API as Bootpay's manual
// describes it) and `sdk` (the API as Bootpay's SDKs call it).

import { BILL_CODES, type BillStatus } from '../domain/bill.js';
import { BootpayError, type Failure, failureOf, orUnknown } from '../domain/failure.js';
import type { Call } from '../domain/operation.js';
import type { Dialect, RequestKind, RequestStatus } from '../domain/request.js';
import type { Quote } from '../domain/settlement.js';
import type { KnownCustomer, SubscriptionStatus } from '../domain/subscription.js';
import { HOUR } from '../domain/time.js';
import { systemClock } from '../runtime/clock.js';
import { pathTo, REQUEST_PATHS } from './calls.js';
import {
  billStatuses,
  MANUAL_REQUEST_TYPES,
  type RequestTypes,
  requestStatuses,
  subscriptionStatuses,
} from './codes.js';
import { type Connection, connect, discoverProjectId, guessDialect, RequestReader } from './dialect.js';
import { type Extent, type Listing, readPages } from './paging.js';
import { Presumptions } from './presume.js';
import type { FeedName, FeedPage, Read, RecordKind } from './reads.js';
import { type SearchParams, Transport, type TransportOptions, type WriteOutcome } from './transport.js';
import { toBill, toCustomer, toQuote, toRequest, toSubscription, unwrapped } from './wire.js';

export interface BootpayOptions extends TransportOptions {
  dialect: Dialect | 'auto';
  projectId?: string;
  requestTypes?: RequestTypes;
}

const ONE_PAGE: Extent = { maxPages: 1 };

const BILL_FEEDS: Record<'bills' | 'failed' | 'retrying', BillStatus[]> = {
  bills: [],
  failed: ['failed'],
  retrying: ['delayed', 'retrying'],
};

/** Whether a row's value is one that the filter should have excluded. Missing and unknown values do not count. */
const violatesFilter = (value: string | undefined, ...wanted: (string | undefined)[]) =>
  wanted.some(Boolean) && value !== undefined && value !== 'unknown' && !wanted.includes(value);

export interface RequestListParams {
  kind?: RequestKind;
  status?: RequestStatus;
  words?: string;
  subscriptionId?: string;
  userId?: string;
}

/**
 * The Bootpay Commerce client. It handles both dialects and returns domain types. A failed read throws `BootpayError`.
 * The server may ignore any filter, so callers must check the returned rows.
 */
export class Bootpay {
  private readonly transport: Transport;
  private readonly requestReader: RequestReader;
  private readonly presumed = {
    requests: new Presumptions<RequestStatus>('pending'),
    subscriptions: new Presumptions<SubscriptionStatus>('pending'),
    bills: new Presumptions<BillStatus>('failed'),
  };
  private connecting?: Promise<Connection>;
  private discovering?: Promise<string | undefined>;
  private failedToConnect = false;
  private knownDialect?: Dialect;

  constructor(private readonly options: BootpayOptions) {
    this.transport = new Transport(options);
    this.requestReader = new RequestReader(this.transport);
  }

  get namedProject(): string | undefined {
    return this.options.projectId;
  }

  /** The id of the project that the API keys belong to, or undefined if Bootpay does not reveal it. */
  projectOfKeys(): Promise<string | undefined> {
    this.discovering ??= discoverProjectId(this.transport).catch((error) => {
      this.discovering = undefined;
      throw error;
    });
    return this.discovering;
  }

  /** Makes every later read fail with `failure`. Used when the API keys turn out to belong to another project. */
  failAllReads(failure: Failure): void {
    this.transport.barred = failure;
  }

  /** Resolves the dialect and project id needed to read requests, and caches them. Other records do not need either. */
  connection(): Promise<Connection> {
    const { dialect, projectId } = this.options;
    const findProjectId = async () => projectId ?? this.projectOfKeys();
    this.connecting ??= connect(this.requestReader, dialect, findProjectId).then(
      (connection) => {
        this.knownDialect = connection.dialect;
        return connection;
      },
      (error) => {
        // The project id can be read from a subscription, so a shop that has none yet is asked again next time.
        if (failureOf(error).kind === 'no_project') this.discovering = undefined;
        this.connecting = undefined;
        this.failedToConnect = true;
        throw error;
      },
    );
    return this.connecting;
  }

  /**
   * The dialect in use. Never throws: if the request list cannot be read, the dialect is guessed, and detection is
   * retried only by the next read of that list.
   */
  async dialect(): Promise<Dialect> {
    if (this.options.dialect !== 'auto') return this.options.dialect;
    if (!this.failedToConnect) await orUnknown(this.connection());
    const guess = this.knownDialect ?? (await orUnknown(guessDialect(this.transport)));
    this.knownDialect ??= guess;
    return this.knownDialect ?? 'sdk';
  }

  async requests(filter: RequestListParams, extent?: Extent) {
    const { dialect, projectId } = await this.connection();
    const types = this.options.requestTypes;
    const codes = [...(types ?? MANUAL_REQUEST_TYPES)].filter(([, kind]) => kind === filter.kind);
    const type = codes.length === 1 ? codes[0]?.[0] : undefined;
    // Bootpay's manual and SDKs agree on the numbers for only these two statuses, so the others are filtered locally.
    const undisputed = filter.status === 'pending' || filter.status === 'rejected' ? filter.status : undefined;
    const query =
      dialect === 'sdk'
        ? {
            keyword: filter.words,
            project_id: projectId,
            user_id: filter.userId,
            order_subscription_id: filter.subscriptionId,
            request_type: type,
          }
        : { keyword: filter.words, type };
    const read = (wanted: RequestStatus | undefined, readExtent?: Extent) => {
      const status = wanted && requestStatuses.numbersFor(wanted)[0];
      return readPages(
        (paging) => this.requestReader.read(dialect, REQUEST_PATHS[dialect], { ...query, status, ...paging }),
        (raw) => toRequest(raw, { dialect, types }),
        readExtent,
        (row) => violatesFilter(row.status, wanted) || violatesFilter(row.customer.id, filter.userId),
      );
    };
    return this.presumed.requests.under(undisputed ? [undisputed] : [], await read(undisputed, extent), () =>
      read(undisputed === 'pending' ? 'rejected' : 'pending', ONE_PAGE),
    );
  }

  async request(id: string) {
    const { dialect, projectId } = await this.connection();
    const body = await this.requestReader.read(dialect, pathTo(REQUEST_PATHS[dialect], id), { project_id: projectId });
    return this.presumed.requests.of(
      required(toRequest(unwrapped(body), { dialect, types: this.options.requestTypes })),
    );
  }

  async subscriptions(filter: { status?: SubscriptionStatus; userId?: string; order?: string }, extent?: Extent) {
    const orderField = filter.order && (await this.dialect()) === 'sdk' ? 'order_number' : 'order_id';
    const query = { user_id: filter.userId, [orderField]: filter.order };
    // Bootpay's manual and SDKs number some statuses differently, so the list is requested once for each number.
    const numbers = filter.status ? subscriptionStatuses.numbersFor(filter.status) : [];
    const read = (status: number | undefined, readExtent?: Extent) =>
      this.list(
        'order_subscriptions',
        { ...query, status },
        toSubscription,
        readExtent,
        (row) =>
          violatesFilter(row.status, subscriptionStatuses.meaningOf(status?.toString())) ||
          violatesFilter(row.customer.id, filter.userId),
      );
    const all = mergeListings(
      await Promise.allSettled((numbers.length > 0 ? numbers : [undefined]).map((status) => read(status, extent))),
    );
    return this.presumed.subscriptions.under(filter.status && numbers.length > 0 ? [filter.status] : [], all, () =>
      read(subscriptionStatuses.numbersFor(filter.status === 'active' ? 'pending' : 'active')[0], ONE_PAGE),
    );
  }

  async subscription(id: string) {
    return this.presumed.subscriptions.of(required(toSubscription(await this.detail('order_subscriptions', id))));
  }

  async bills(filter: { subscriptionId?: string; statuses?: BillStatus[]; invoiceId?: string }, extent?: Extent) {
    const { statuses = [] } = filter;
    const read = (wanted: BillStatus[], readExtent?: Extent) => {
      const status = wanted.flatMap(billStatuses.numbersFor).join(',') || undefined;
      const query = { order_subscription_id: filter.subscriptionId, keyword: filter.invoiceId, status };
      return this.list(
        'order_subscription_bills',
        query,
        toBill,
        readExtent,
        (row) => violatesFilter(row.status, ...wanted) || violatesFilter(row.subscriptionId, filter.subscriptionId),
      );
    };
    const other = [...BILL_CODES.values()].filter((status) => !statuses.includes(status)).slice(0, 1);
    return this.presumed.bills.under(statuses, await read(statuses, extent), () => read(other, ONE_PAGE));
  }

  async bill(id: string) {
    return this.presumed.bills.of(required(toBill(await this.detail('order_subscription_bills', id))));
  }

  /** Searches customers by keyword. A returned row that fails `matches` shows that Bootpay ignored the keyword. */
  customers(words: string, extent?: Extent, matches: (row: KnownCustomer) => boolean = () => true) {
    return this.list('users', { keyword: words }, toCustomer, extent, (row) => !matches(row));
  }

  async customer(id: string) {
    return required(toCustomer(await this.detail('users', id)));
  }

  /** Reads one page of a feed, for the sync. */
  async page(feed: FeedName, onlyPage: number): Promise<FeedPage> {
    const at = this.now();
    const pageOf = <Row extends { id: string }>(listing: Listing<Row>, timeOf?: (row: Row) => number | undefined) => ({
      at,
      rows: listing.rows.map((row) => ({ id: row.id, time: timeOf?.(row) })),
      unreadable: listing.unreadable,
      size: listing.size,
      hidesRows: listing.hidesRows,
      filterIgnored: listing.filterIgnored || Boolean(listing.unknownStatusRows),
    });
    switch (feed) {
      case 'customers': {
        const listing = await this.list('users', {}, toCustomer, { onlyPage });
        return { ...pageOf(listing), customers: listing.rows };
      }
      case 'requests': {
        const listing = await this.requests({}, { onlyPage });
        return { ...pageOf(listing, (row) => row.requestedAt), requests: listing.rows };
      }
      case 'subscriptions':
      case 'active': {
        const listing = await this.subscriptions({ status: feed === 'active' ? feed : undefined }, { onlyPage });
        return { ...pageOf(listing, (row) => row.createdAt), subscriptions: listing.rows };
      }
      default: {
        const listing = await this.bills({ statuses: BILL_FEEDS[feed] }, { onlyPage });
        return { ...pageOf(listing, (row) => row.dueAt), bills: listing.rows };
      }
    }
  }

  /** Reads one record's detail, for the sync. "Not found" is returned as `notFound`, not thrown. */
  async record(kind: RecordKind, id: string): Promise<Read> {
    const at = this.now();
    const readers = {
      customers: async () => ({ customers: [await this.customer(id)] }),
      subscriptions: async () => ({ subscriptions: [await this.subscription(id)] }),
      bills: async () => ({ bills: [await this.bill(id)] }),
      requests: async () => ({ requests: [await this.request(id)] }),
    };
    try {
      return { at, isDetail: true, ...(await readers[kind]()) };
    } catch (error) {
      if (failureOf(error).kind === 'not_found') return { at, notFound: { kind, id } };
      throw error;
    }
  }

  /** A subscription's termination quote. An end of service that only means "now" is dropped, since it changes at each read. */
  async terminationQuote(subscriptionId: string): Promise<Quote> {
    const path = 'order_subscriptions/requests/ing/calculate_termination_fee';
    const body = await this.transport.read(path, 'user', { order_subscription_id: subscriptionId });
    const { serviceEndsAt = 0, ...quote } = required(toQuote(unwrapped(body)));
    return serviceEndsAt > this.now() + HOUR ? { ...quote, serviceEndsAt } : quote;
  }

  write(call: Call, idempotencyKey: string): Promise<WriteOutcome> {
    return this.transport.write(call, idempotencyKey);
  }

  private now(): number {
    return (this.options.clock ?? systemClock).now();
  }

  private async detail(collection: string, id: string): Promise<unknown> {
    return unwrapped(await this.transport.read(pathTo(collection, id), 'user'));
  }

  private list<Row extends { id: string }>(
    path: string,
    query: SearchParams,
    toRow: (raw: unknown) => Row | undefined,
    extent: Extent | undefined,
    isExcluded?: (row: Row) => boolean,
  ) {
    return readPages((paging) => this.transport.read(path, 'user', { ...query, ...paging }), toRow, extent, isExcluded);
  }
}

/** The client's reads of records and quotes, as opposed to its writes, its feeds and its connection. */
export type RecordReads = Pick<
  Bootpay,
  | 'request'
  | 'requests'
  | 'subscription'
  | 'subscriptions'
  | 'bill'
  | 'bills'
  | 'customer'
  | 'customers'
  | 'terminationQuote'
>;

/** What code needs to read Bootpay, whether or not its reads are stored. */
export type BootpayReader = RecordReads & Pick<Bootpay, 'dialect'>;

function required<Row>(row: Row | undefined): Row {
  if (!row) throw new BootpayError({ kind: 'unreadable' });
  return row;
}

/**
 * Merges the lists requested under each status number. A refusal is tolerated if another list succeeded, because a
 * server may reject the number that it does not use. Any other failure is thrown.
 */
function mergeListings<Row extends { id: string }>(results: PromiseSettledResult<Listing<Row>>[]): Listing<Row> {
  const listings = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  for (const result of results) {
    if (result.status === 'fulfilled') continue;
    if (listings.length === 0 || failureOf(result.reason).kind !== 'refused') throw result.reason;
  }
  const [only] = listings;
  if (only && listings.length === 1) return only;
  return {
    rows: [...new Map(listings.flatMap(({ rows }) => rows).map((row) => [row.id, row])).values()],
    unreadable: Math.max(0, ...listings.map(({ unreadable }) => unreadable)),
    complete: listings.every(({ complete }) => complete),
    missesRows: listings.some(({ missesRows }) => missesRows),
    filterIgnored: listings.some(({ filterIgnored }) => filterIgnored),
  };
}

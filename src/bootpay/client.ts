import type { BillStatus } from '../domain/bill.js';
import { BootpayError, failureOf } from '../domain/failure.js';
import type { Call } from '../domain/operation.js';
import type { Dialect, RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';
import { pathTo, REQUEST_PATHS } from './calls.js';
import {
  billStatuses,
  MANUAL_REQUEST_TYPES,
  type RequestTypes,
  requestStatuses,
  subscriptionStatuses,
} from './codes.js';
import { type Connection, connect, RequestReader } from './dialect.js';
import { type Extent, type Listing, readPages } from './paging.js';
import { type Delivery, type SearchParams, Transport, type TransportOptions } from './transport.js';
import { toBill, toCustomer, toQuote, toRequest, toSubscription, unwrapped } from './wire.js';

export interface BootpayOptions extends TransportOptions {
  dialect: Dialect | 'auto';
  projectId?: string;
  requestTypes?: RequestTypes;
}

export interface RequestFilter {
  kind?: RequestKind;
  status?: RequestStatus;
  words?: string;
  subscriptionId?: string;
}

/**
 * Bootpay Commerce in either dialect, in domain types. A failed read throws `BootpayError`.
 * Filters are passed on as hints: the server may ignore them, so callers check the rows.
 */
export class Bootpay {
  private readonly transport: Transport;
  private readonly requestReader: RequestReader;
  private connecting?: Promise<Connection>;

  constructor(private readonly options: BootpayOptions) {
    this.transport = new Transport(options);
    this.requestReader = new RequestReader(this.transport);
  }

  connection(): Promise<Connection> {
    this.connecting ??= connect(this.transport, this.requestReader, this.options.dialect, this.options.projectId).catch(
      (error) => {
        this.connecting = undefined;
        throw error;
      },
    );
    return this.connecting;
  }

  async dialect(): Promise<Dialect> {
    return (await this.connection()).dialect;
  }

  async requests(filter: RequestFilter, extent?: Extent) {
    const { dialect, projectId } = await this.connection();
    const types = this.options.requestTypes;
    const codes = [...(types ?? MANUAL_REQUEST_TYPES)].filter(([, kind]) => kind === filter.kind);
    const type = codes.length === 1 ? codes[0]?.[0] : undefined;
    // The other statuses have no undisputed number, so they are filtered on our side only.
    const undisputed = filter.status === 'pending' || filter.status === 'rejected' ? filter.status : undefined;
    const shared = { keyword: filter.words, status: undisputed && requestStatuses.numbersFor(undisputed)[0] };
    const query =
      dialect === 'sdk'
        ? { ...shared, project_id: projectId, order_subscription_id: filter.subscriptionId, request_type: type }
        : { ...shared, type };
    const toRow = (raw: unknown) => toRequest(raw, { dialect, types });
    return readPages(
      (paging) => this.requestReader.read(dialect, REQUEST_PATHS[dialect], { ...query, ...paging }),
      toRow,
      extent,
    );
  }

  async request(id: string) {
    const { dialect, projectId } = await this.connection();
    const body = await this.requestReader.read(dialect, pathTo(REQUEST_PATHS[dialect], id), { project_id: projectId });
    return required(toRequest(unwrapped(body), { dialect, types: this.options.requestTypes }));
  }

  async subscriptions(filter: { status?: SubscriptionStatus; userId?: string; order?: string }, extent?: Extent) {
    const orderField = filter.order && (await this.dialect()) === 'sdk' ? 'order_number' : 'order_id';
    const query = { user_id: filter.userId, [orderField]: filter.order };
    // The manual and the SDKs number some statuses differently; asking for each finds the rows under either.
    const codes = filter.status ? subscriptionStatuses.numbersFor(filter.status) : [undefined];
    return merged(
      await Promise.allSettled(
        codes.map((status) => this.list('order_subscriptions', { ...query, status }, toSubscription, extent)),
      ),
    );
  }

  async subscription(id: string) {
    return required(toSubscription(await this.detail('order_subscriptions', id)));
  }

  bills(filter: { subscriptionId?: string; statuses?: BillStatus[]; invoiceId?: string }, extent?: Extent) {
    const query = {
      order_subscription_id: filter.subscriptionId,
      keyword: filter.invoiceId,
      status: filter.statuses?.flatMap(billStatuses.numbersFor).join(',') || undefined,
    };
    return this.list('order_subscription_bills', query, toBill, extent);
  }

  async billsOf(subscriptionId: string) {
    const { rows } = await this.bills({ subscriptionId }, { maxPages: 50 });
    return rows.filter((bill) => bill.subscriptionId === subscriptionId);
  }

  async bill(id: string) {
    return required(toBill(await this.detail('order_subscription_bills', id)));
  }

  customers(words: string, extent?: Extent) {
    return this.list('users', { keyword: words }, toCustomer, extent);
  }

  async customer(id: string) {
    return required(toCustomer(await this.detail('users', id)));
  }

  async terminationQuote(subscriptionId: string) {
    const body = await this.transport.read('order_subscriptions/requests/ing/calculate_termination_fee', 'user', {
      order_subscription_id: subscriptionId,
    });
    return required(toQuote(unwrapped(body)));
  }

  write(call: Call, idempotencyKey: string): Promise<Delivery> {
    return this.transport.write(call, idempotencyKey);
  }

  private async detail(collection: string, id: string): Promise<unknown> {
    return unwrapped(await this.transport.read(pathTo(collection, id), 'user'));
  }

  private list<Row extends { id: string }>(
    path: string,
    query: SearchParams,
    toRow: (raw: unknown) => Row | undefined,
    extent: Extent | undefined,
  ) {
    return readPages((paging) => this.transport.read(path, 'user', { ...query, ...paging }), toRow, extent);
  }
}

function required<Row>(row: Row | undefined): Row {
  if (!row) throw new BootpayError({ kind: 'unreadable' });
  return row;
}

/** A server may refuse the status number it does not use. Any other failure fails the whole list. */
function merged<Row extends { id: string }>(results: PromiseSettledResult<Listing<Row>>[]): Listing<Row> {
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
  };
}

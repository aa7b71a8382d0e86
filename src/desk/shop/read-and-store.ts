import type { BootpayReader } from '../../bootpay/client.js';
import type { Listing } from '../../bootpay/paging.js';
import type { RecordKind, Records } from '../../bootpay/reads.js';
import { failureOf, isAboutOneRecord, lacksRoute } from '../../domain/failure.js';
import type { Desk } from '../core/context.js';
import { reportHealth, storedIncidents } from '../health/incidents.js';
import { storeLiveRead } from './store-read.js';

/**
 * Bootpay's reads for a lookup, a poll or a write. Each stores its records, or its "not found", in the local copy
 * before it returns, and fails if that fails. `storeRead` says what follows from storing them.
 */
export function readAndStore(desk: Desk): BootpayReader {
  const { unstoredReads: client, clock } = desk;

  async function list<Row>(read: () => Promise<Listing<Row>>, recordsOf: (rows: Row[]) => Records) {
    const at = clock.now();
    const listing = await read();
    await storeLiveRead(desk, { at, ...recordsOf(listing.rows) });
    return listing;
  }

  async function detail<Row>(kind: RecordKind, id: string, read: () => Promise<Row>, recordsOf: (row: Row) => Records) {
    const at = clock.now();
    const row = await read().catch(async (error) => {
      if (failureOf(error).kind === 'not_found') await storeLiveRead(desk, { at, notFound: { kind, id } });
      throw error;
    });
    await storeLiveRead(desk, { at, isDetail: true, ...recordsOf(row) });
    return row;
  }

  return {
    dialect: () => desk.bootpay.dialect(),
    requests: (...asked) =>
      list(
        () => client.requests(...asked),
        (requests) => ({ requests }),
      ),
    subscriptions: (...asked) =>
      list(
        () => client.subscriptions(...asked),
        (subscriptions) => ({ subscriptions }),
      ),
    bills: (...asked) =>
      list(
        () => client.bills(...asked),
        (bills) => ({ bills }),
      ),
    customers: (...asked) =>
      list(
        () => client.customers(...asked).catch(reporting(desk, 'customers')),
        (customers) => ({ customers }),
      ),
    request: (id) =>
      detail(
        'requests',
        id,
        () => client.request(id),
        (row) => ({ requests: [row] }),
      ),
    subscription: (id) =>
      detail(
        'subscriptions',
        id,
        () => client.subscription(id),
        (row) => ({ subscriptions: [row] }),
      ),
    bill: (id) =>
      detail(
        'bills',
        id,
        () => client.bill(id),
        (row) => ({ bills: [row] }),
      ),
    customer: (id) =>
      detail(
        'customers',
        id,
        () => client.customer(id).catch(reporting(desk, 'customers', id)),
        (row) => ({ customers: [row] }),
      ),
    // A quote is not stored, because it is valid only at the time of asking.
    terminationQuote: (id) => client.terminationQuote(id).catch(reporting(desk, 'quote', id)),
  };
}

/**
 * Reports a failed read as an incident, and rethrows it. Customers and quotes are read only on demand, so no polling
 * job would notice their routes failing. `about` is the record's id, for `retryFailedReads`.
 */
const reporting = (desk: Desk, source: 'customers' | 'quote', about?: string) => async (error: unknown) => {
  const failure = failureOf(error);
  if (!isAboutOneRecord(failure))
    await reportHealth(desk, {
      [source]: { failure: { ...failure, message: undefined }, about, missing: lacksRoute(failure) },
    }).catch((err) => desk.log.error({ err }, 'could not note a failing source'));
  throw error;
};

/**
 * Repeats the customer or quote read that last failed, and clears the incident if the read works.
 */
export async function retryFailedReads(desk: Desk): Promise<void> {
  const bootpay = readAndStore(desk);
  const { customers, quote } = await storedIncidents(desk.db);
  const works = (reading: Promise<unknown>) =>
    reading.then(
      () => true,
      (error) => isAboutOneRecord(failureOf(error)),
    );
  if (
    customers &&
    (await works(customers.about ? bootpay.customer(customers.about) : bootpay.customers('subsdesk', { maxPages: 1 })))
  )
    await reportHealth(desk, { customers: undefined });
  if (quote?.about && (await works(bootpay.terminationQuote(quote.about))))
    await reportHealth(desk, { quote: undefined });
}

import { type Failure, failureOf, isAboutOneRecord, lacksRoute } from '../../domain/failure.js';
import * as keyValues from '../../store/key-values.js';
import type { Desk } from '../context.js';
import { report } from './health.js';

// Customers and the quote are read only when someone needs them, so no job would notice them fail, or recover.

export const reportFailedRead = (desk: Desk, source: 'customers' | 'quote', failure: Failure, about?: string) =>
  report(desk, {
    [source]: { failure: { ...failure, message: undefined }, about, missing: lacksRoute(failure) },
  }).catch((err) => desk.log.error({ err }, 'could not note a failing source'));

/** Repeats the read that last failed. If it fails again, it reports that by itself. */
export async function retryFailedReads(desk: Desk): Promise<void> {
  const { bootpay } = desk;
  const { customers, quote } = await keyValues.incidents(desk.db);
  const works = (reading: Promise<unknown>) =>
    reading.then(
      () => true,
      (error) => isAboutOneRecord(failureOf(error)),
    );
  if (
    customers &&
    (await works(customers.about ? bootpay.customer(customers.about) : bootpay.customers('subsdesk', { maxPages: 1 })))
  )
    await report(desk, { customers: undefined });
  if (quote?.about && (await works(bootpay.terminationQuote(quote.about)))) await report(desk, { quote: undefined });
}

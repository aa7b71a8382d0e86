// Health of the customer and quote routes. These are read only on demand, so no regular job would notice them failing
// or recovering.

import { type Failure, failureOf, isAboutOneRecord, lacksRoute } from '../../domain/failure.js';
import type { Desk } from '../core/context.js';
import { reportHealth, storedIncidents } from '../health/incidents.js';

export const reportFailedRead = (desk: Desk, source: 'customers' | 'quote', failure: Failure, about?: string) =>
  reportHealth(desk, {
    [source]: { failure: { ...failure, message: undefined }, about, missing: lacksRoute(failure) },
  }).catch((err) => desk.log.error({ err }, 'could not note a failing source'));

/**
 * Repeats the customer or quote read that last failed, and clears the incident if the read works. The Bootpay client
 * reports a repeated failure itself.
 */
export async function retryFailedReads(desk: Desk): Promise<void> {
  const { bootpay } = desk;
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

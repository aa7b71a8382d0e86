import type { Bill } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import { mergeCustomer } from '../../domain/subscription.js';
import type { Desk } from '../core/context.js';
import { readAndStore } from '../shop/read-and-store.js';
import { withCustomerName } from '../shop/refresh.js';

/**
 * Fills in a bill's customer and product from Bootpay if the local copy has not supplied them. Bills in the `docs`
 * dialect include neither.
 */
export async function describeBill(desk: Desk, bill: Bill): Promise<Bill> {
  const bootpay = readAndStore(desk);
  const lacking = !bill.customer.id || !bill.product;
  const subscription =
    lacking && bill.subscriptionId ? await orUnknown(bootpay.subscription(bill.subscriptionId)) : undefined;
  return {
    ...bill,
    customer: await withCustomerName(bootpay, mergeCustomer(bill.customer, subscription?.customer)),
    product: bill.product ?? subscription?.product,
    currency: bill.currency ?? subscription?.currency,
  };
}

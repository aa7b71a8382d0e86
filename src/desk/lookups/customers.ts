import { orUnknown } from '../../domain/failure.js';
import type { Page, QueryOf } from '../../domain/query.js';
import type { Customer, Subscription } from '../../domain/subscription.js';
import { contains, phoneDigits } from '../../domain/text.js';
import type { Desk } from '../context.js';
import { describeRows, pageOf, SEARCH } from './search.js';
import { withProduct } from './subscriptions.js';

export const SUBSCRIPTIONS_PER_CUSTOMER = 3;

export interface CustomerFile {
  customer: Customer;
  /** Undefined when they could not be read, which is not the same as having none. */
  subscriptions?: Subscription[];
}

export async function findCustomers({ bootpay }: Desk, words: string, extent = SEARCH) {
  // Bootpay keeps phone numbers as bare digits.
  const digits = phoneDigits(words) ?? (/^\d[\d -]+\d$/.test(words) ? words.replace(/\D/g, '') : undefined);
  const listing = await bootpay.customers(digits ?? words, extent);
  const matches = listing.rows.filter(
    ({ id, name, email, phone = '' }) =>
      [id, name, email].some((text) => contains(text, words)) ||
      (digits !== undefined && (phoneDigits(phone) ?? phone).includes(digits)),
  );
  return { listing, matches };
}

export async function customerFile(desk: Desk, customer: Customer): Promise<CustomerFile> {
  const listing = await orUnknown(desk.bootpay.subscriptions({ userId: customer.id }, SEARCH));
  const own = listing?.rows.filter((row) => row.customer.id === customer.id);
  if (!own || (own.length === 0 && !listing?.complete)) return { customer };
  const described = own.map((row, index) => (index < SUBSCRIPTIONS_PER_CUSTOMER ? withProduct(desk, row) : row));
  return { customer, subscriptions: await Promise.all(described) };
}

export async function searchCustomers(desk: Desk, query: QueryOf<'customers'>): Promise<Page<CustomerFile>> {
  const { listing, matches } = await findCustomers(desk, query.words);
  return describeRows(pageOf(listing, matches, query.page), (customer) => customerFile(desk, customer));
}

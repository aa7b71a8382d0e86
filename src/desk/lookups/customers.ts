import { orUnknown } from '../../domain/failure.js';
import { spellingsOf } from '../../domain/names.js';
import { PAGE_SIZE, type Page } from '../../domain/query.js';
import type { Customer, Subscription } from '../../domain/subscription.js';
import { contains, phoneDigits } from '../../domain/text.js';
import type { Desk } from '../context.js';
import { type Found, isHonoured, pageOf, type Reach, search, wantedFor } from './search.js';

export type Known = Customer & { id: string };

const phoneOf = ({ phone = '' }: Customer) => phoneDigits(phone) ?? phone;

const WORDS_TRIED = 3;

const isCalled = (row: Known, typed: string) =>
  [row.name, row.email, phoneOf(row)].some(
    (text) => text && spellingsOf(typed).some((words) => words.toLowerCase() === text.toLowerCase()),
  );

/**
 * Every spelling is searched at once, and the first that finds anyone counts. So is each word alone, in case the others
 * are words that we do not know; that has to be someone's whole name.
 */
export async function findCustomers({ bootpay }: Desk, reach: Reach, typed: string, page = 1): Promise<Found<Known>> {
  const { progress } = reach;
  const parts =
    typed.includes(' ') && !phoneDigits(typed)
      ? typed
          .split(' ')
          .filter((word) => word.length > 1)
          .slice(0, WORDS_TRIED)
      : [];
  const attempts = [typed, ...parts].flatMap((part) => spellingsOf(part).map((words) => ({ part, words })));
  const results = await Promise.all(
    attempts.map(async ({ part, words }) => ({
      part,
      ...(await search(reach, {
        read: (extent) => bootpay.customers(words, extent),
        select: (rows) =>
          rows.filter((row) =>
            part === typed
              ? [row.id, row.name, row.email, phoneOf(row)].some((text) => contains(text, words))
              : isCalled(row, words),
          ),
        isCounted: () => isHonoured((value, probe) => bootpay.customers(value, probe)),
        wanted: wantedFor(page),
      })),
    })),
  );
  const hit = results.find(({ total }) => total > 0);
  const { part, ...found } = hit ?? results.reduce((first, other) => (other.whole ? first : other));
  if (hit && part !== typed) reach.ignored = typed.replace(part, '').replace(/ +/g, ' ').trim();
  if (found.whole) reach.progress = progress;
  return found;
}

/** Whom a command is about: those whose name, email or phone is exactly that, or failing that, contains it. */
export async function whoIs(desk: Desk, reach: Reach, typed: string, page?: number): Promise<Found<Known>> {
  const found = await findCustomers(desk, reach, typed, page);
  const exact = found.rows.filter((row) => isCalled(row, typed));
  return exact.length > 0 && found.whole ? { ...found, rows: exact, total: exact.length } : found;
}

/** Nobody is taken for the only match while there are rows unread. */
export const theOnly = <Row>({ rows, whole }: Found<Row>) => (whole && rows.length === 1 ? rows[0] : undefined);

export const subscriptionsOf = ({ bootpay }: Desk, reach: Reach, customer: Known, wanted = 5 * PAGE_SIZE) =>
  search(reach, {
    read: (extent) => bootpay.subscriptions({ userId: customer.id }, extent),
    select: (rows) => rows.filter((row) => row.customer.id === customer.id).map((row) => ({ ...row, customer })),
    isCounted: true,
    wanted,
  });

/** The manual's list rows name neither the product nor the currency; the detail may. */
export async function withProduct({ bootpay }: Desk, row: Subscription): Promise<Subscription> {
  const detail = row.product ? undefined : await orUnknown(bootpay.subscription(row.id));
  return {
    ...row,
    product: row.product ?? detail?.product,
    cycle: row.cycle ?? detail?.cycle,
    currency: row.currency ?? detail?.currency,
  };
}

export const SUBSCRIPTIONS_PER_CUSTOMER = 3;

export interface CustomerRow {
  customer: Known;
  /** Undefined when they could not be read, which is not the same as having none. */
  subscriptions?: Subscription[];
}

export const customerRows = (
  desk: Desk,
  reach: Reach,
  found: Found<Known>,
  page?: number,
): Promise<Page<CustomerRow>> =>
  pageOf(found, page, async (customer) => {
    const own = await orUnknown(subscriptionsOf(desk, reach, customer));
    if (!own || (own.total === 0 && !own.whole)) return { customer };
    const described = own.rows.map((row, index) => (index < SUBSCRIPTIONS_PER_CUSTOMER ? withProduct(desk, row) : row));
    return { customer, subscriptions: await Promise.all(described) };
  });

export interface Holdings {
  customers: Found<Known>;
  subscriptions: Subscription[];
  /** Nothing was left unread, so a single subscription is the one that was meant. */
  whole: boolean;
}

/** The subscriptions of whoever `typed` may be. If `suits` leaves none, they are all kept, to say why none will do. */
export async function holdingsOf(
  desk: Desk,
  reach: Reach,
  typed: string,
  suits: (row: Subscription) => boolean,
): Promise<Holdings> {
  const customers = await whoIs(desk, reach, typed);
  const lists = await Promise.all(
    customers.rows.slice(0, PAGE_SIZE).map((customer) => subscriptionsOf(desk, reach, customer)),
  );
  const all = lists.flatMap(({ rows }) => rows);
  const whole = customers.whole && customers.total <= PAGE_SIZE && lists.every((list) => list.whole);
  return { customers, subscriptions: all.some(suits) ? all.filter(suits) : all, whole };
}

/** A namesake who has no subscription is still someone else, so the choice is shown. */
export const theOnlyHeld = ({ customers, subscriptions, whole }: Holdings) =>
  whole && customers.total === 1 && subscriptions.length === 1 ? subscriptions[0] : undefined;

const CHOICES = 2 * PAGE_SIZE;

export async function described(desk: Desk, { customers, ...all }: Holdings): Promise<Holdings> {
  const subscriptions = await Promise.all(all.subscriptions.slice(0, CHOICES).map((row) => withProduct(desk, row)));
  const whole = all.whole && all.subscriptions.length <= CHOICES;
  const rows = customers.rows.filter(({ id }) => whole || subscriptions.some(({ customer }) => customer.id === id));
  return { customers: { ...customers, rows }, subscriptions, whole };
}

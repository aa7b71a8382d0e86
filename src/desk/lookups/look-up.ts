import type { AuditRecord } from '../../domain/audit.js';
import type { Bill } from '../../domain/bill.js';
import { spanOf, spanOrAllTime } from '../../domain/dates.js';
import { type Failure, failureOf, orUnknown } from '../../domain/failure.js';
import type { Health } from '../../domain/health.js';
import type { Stats } from '../../domain/message.js';
import { clampPage, PAGE_SIZE, type Page, type Query, type QueryOf } from '../../domain/query.js';
import { canEnd, type Subscription } from '../../domain/subscription.js';
import { isId, phoneDigits } from '../../domain/text.js';
import type { AccessRecord } from '../../store/access-log.js';
import * as accessLog from '../../store/access-log.js';
import * as audit from '../../store/audit.js';
import { statsFor } from '../chores/digest.js';
import type { Desk, Held } from '../context.js';
import { healthOf } from '../health/health.js';
import { describeBill, searchBills } from './bills.js';
import { type CustomerFile, customerFile } from './customer-page.js';
import {
  type CustomerRow,
  customerRows,
  described,
  findCustomers,
  type Holdings,
  holdingsOf,
  type Known,
  subscriptionsOf,
  theOnly,
  theOnlyHeld,
  whoIs,
} from './customers.js';
import { pendingPage, type RequestFile, type RequestRow, requestFile, searchRequests } from './requests.js';
import { pageOf, type Reach } from './search.js';
import {
  countWaitingActions,
  type Quote,
  quoteFor,
  type SubscriptionFile,
  searchSubscriptions,
  subscriptionFile,
} from './subscriptions.js';
import { type Unpaid, unpaidPage } from './unpaid.js';

type ListQuery = QueryOf<'requests' | 'subscriptions' | 'bills' | 'audit' | 'access'>;

/** `query` is what a button needs to ask again; for a name or free text it is what that turned out to be. */
export type Answer = { query: Query; owner?: Known } & (
  | { type: 'pending'; page: Page<Held>; health: Health; actions: number }
  | { type: 'unpaid'; page: Unpaid; health: Health }
  | { type: 'requests'; page: Page<RequestRow> }
  | { type: 'request'; file: RequestFile }
  | { type: 'subscriptions'; page: Page<Subscription> }
  | { type: 'subscription'; file: SubscriptionFile }
  | { type: 'quote'; quote: Quote }
  | { type: 'bills'; page: Page<Bill> }
  | { type: 'bill'; bill: Bill }
  | { type: 'customers'; page: Page<CustomerRow> }
  | { type: 'customer'; file: CustomerFile }
  | { type: 'stats'; stats: Stats; health: Health }
  | { type: 'audit'; page: Page<AuditRecord> }
  | { type: 'access'; page: Page<AccessRecord> }
  | { type: 'which_customer'; query: ListQuery; page: Page<Known> }
  | { type: 'which_subscription'; query: QueryOf<'subscription' | 'quote'>; holdings: Holdings }
  /** `unsure`: not everything could be searched. */
  | { type: 'not_found'; words: string; unsure?: boolean }
  | { type: 'failed'; failure: Failure }
);

export async function lookUp(desk: Desk, reach: Reach, query: Query): Promise<Answer> {
  try {
    return await answer(desk, reach, query);
  } catch (error) {
    const failure = failureOf(error);
    // For a list, a 404 is a missing route: a failure, not an empty result.
    return failure.kind === 'not_found' && 'id' in query && query.type !== 'quote'
      ? { query, type: 'not_found', words: query.id }
      : { query, type: 'failed', failure };
  }
}

export const unlessMissing = <Value>(reading: Promise<Value>) =>
  reading.catch((error): undefined => {
    if (failureOf(error).kind !== 'not_found') throw error;
  });

async function answer(desk: Desk, reach: Reach, query: Query): Promise<Answer> {
  switch (query.type) {
    case 'pending':
      return {
        query,
        type: 'pending',
        page: await pendingPage(desk, query.page),
        actions: await countWaitingActions(desk),
        health: await healthOf(desk),
      };
    case 'unpaid':
      return { query, type: 'unpaid', page: await unpaidPage(desk, query.page), health: await healthOf(desk) };
    case 'request':
      return { query, type: 'request', file: await requestFile(desk, query.id) };
    case 'subscription':
    case 'quote':
      return aboutSubscription(desk, reach, query);
    case 'bill':
      return { query, type: 'bill', bill: await describeBill(desk, await desk.bootpay.bill(query.id)) };
    case 'customer':
      return { query, type: 'customer', file: await customerFile(desk, reach, await desk.bootpay.customer(query.id)) };
    case 'customers': {
      const found = await findCustomers(desk, reach, query.words, query.page);
      const only = theOnly(found);
      if (only)
        return {
          query: { type: 'customer', id: only.id },
          type: 'customer',
          file: await customerFile(desk, reach, only),
        };
      if (found.total === 0) return { query, type: 'not_found', words: query.words, unsure: !found.whole };
      return { query, type: 'customers', page: await customerRows(desk, reach, found, query.page) };
    }
    case 'stats': {
      const health = await healthOf(desk);
      return {
        query,
        type: 'stats',
        stats: await statsFor(desk, spanOf(query.period, desk.settings.zone), health),
        health,
      };
    }
    case 'anything':
      return identify(desk, reach, query);
    default:
      return listFor(desk, reach, query);
  }
}

async function aboutSubscription(desk: Desk, reach: Reach, query: QueryOf<'subscription' | 'quote'>): Promise<Answer> {
  let found =
    isId(query.id) && !phoneDigits(query.id) ? await unlessMissing(desk.bootpay.subscription(query.id)) : undefined;
  if (!found) {
    const holdings = await holdingsOf(desk, reach, query.id, ({ status }) => query.type !== 'quote' || canEnd(status));
    const only = theOnlyHeld(holdings);
    if (holdings.customers.total === 0) return { query, type: 'not_found', words: query.id, unsure: !holdings.whole };
    if (!only) return { query, type: 'which_subscription', holdings: await described(desk, holdings) };
    found = { ...(await desk.bootpay.subscription(only.id)), customer: only.customer };
  }
  const about = { ...query, id: found.id };
  return query.type === 'quote'
    ? { query: about, type: 'quote', quote: await quoteFor(desk, found) }
    : { query: about, type: 'subscription', file: await subscriptionFile(desk, reach, found) };
}

/** Settles whom a list is about, then reads it. */
async function listFor(desk: Desk, reach: Reach, asked: ListQuery): Promise<Answer> {
  const { userId } = asked;
  // Words after `requests` may also be a reason or an id, so they stay a search unless they name somebody.
  const words = asked.type === 'requests' ? asked.words : undefined;
  const who = userId ? undefined : (asked.who ?? words);
  if (who === undefined)
    return list(
      desk,
      reach,
      asked,
      userId ? ((await orUnknown(desk.bootpay.customer(userId))) ?? { id: userId }) : undefined,
    );
  const finding = whoIs(desk, reach, who, asked.page);
  const found = words ? await orUnknown(finding) : await finding;
  if (found && found.total > 0) {
    const only = theOnly(found);
    if (!only)
      return { query: asked, type: 'which_customer', page: await pageOf(found, asked.page, (customer) => customer) };
    return list(desk, reach, narrowedTo(asked, only.id), only);
  }
  if (words) return list(desk, reach, asked);
  // A merchant's own id can be a plain word.
  const asId =
    asked.type === 'audit' && isId(who) && (await list(desk, reach, { ...asked, who: undefined, subjectId: who }));
  return asId && isHit(asId) ? asId : { query: asked, type: 'not_found', words: who, unsure: !found?.whole };
}

export const narrowedTo = (query: ListQuery, userId: string): ListQuery => ({
  ...query,
  ...(query.type === 'requests' && { words: undefined }),
  who: undefined,
  page: undefined,
  userId,
});

async function list(desk: Desk, reach: Reach, query: ListQuery, owner?: Known): Promise<Answer> {
  switch (query.type) {
    case 'requests':
      return { query, owner, type: 'requests', page: await searchRequests(desk, reach, query, owner) };
    case 'subscriptions':
      return { query, owner, type: 'subscriptions', page: await searchSubscriptions(desk, reach, query) };
    case 'bills':
      return { query, owner, type: 'bills', page: await searchBills(desk, reach, query, owner) };
    case 'access':
      return { query, owner, type: 'access', page: await accessPage(desk, query) };
    case 'audit':
      return { query, owner, type: 'audit', page: await auditPage(desk, reach, query, owner) };
  }
}

async function accessPage({ db, settings }: Desk, { userId = '', period, page: wanted }: QueryOf<'access'>) {
  const span = spanOrAllTime(period, settings.zone);
  const total = await accessLog.countFor(db, userId, span);
  const page = clampPage(wanted, total);
  return { rows: await accessLog.newestFor(db, userId, span, PAGE_SIZE, (page - 1) * PAGE_SIZE), page, total };
}

async function auditPage(
  desk: Desk,
  reach: Reach,
  { subjectId, actor, period, page: wanted }: QueryOf<'audit'>,
  owner?: Known,
) {
  const { db, settings } = desk;
  const held = owner && (await subscriptionsOf(desk, reach, owner));
  const subscriptionIds = held?.rows.map(({ id }) => id);
  const filter = { subjectId, subscriptionIds, actor, brief: true, ...(period && spanOf(period, settings.zone)) };
  const total = await audit.count(db, filter);
  const page = clampPage(wanted, total);
  return {
    rows: await audit.newest(db, filter, PAGE_SIZE, (page - 1) * PAGE_SIZE),
    page,
    total,
    more: held && !held.whole,
  };
}

/** Bootpay's ids do not say what they name, so every kind is asked. "Not found" needs a clear no from each. */
async function identify(desk: Desk, reach: Reach, query: QueryOf<'anything'>): Promise<Answer> {
  const { words: id } = query;
  if (!isId(id) || !/[\d_]/.test(id) || phoneDigits(id)) return lookUp(desk, reach, { type: 'customers', words: id });
  const { bootpay } = desk;
  const probes: [Query, Promise<unknown>][] = [
    [{ type: 'subscription', id }, bootpay.subscription(id)],
    [{ type: 'request', id }, bootpay.request(id)],
    [{ type: 'bill', id }, bootpay.bill(id)],
    [{ type: 'customer', id }, bootpay.customer(id)],
  ];
  const failures = await Promise.all(probes.map(([, reading]) => reading.then(() => undefined, failureOf)));
  const record = probes[failures.indexOf(undefined)];
  if (record) return lookUp(desk, reach, record[0]);
  const searches = await Promise.all([
    lookUp(desk, reach, { type: 'customers', words: id }),
    lookUp(desk, reach, { type: 'subscriptions', orderId: id }),
  ]);
  const failure = [...failures, ...searches.map((one) => (one.type === 'failed' ? one.failure : undefined))].find(
    (one) => one && one.kind !== 'not_found',
  );
  const unsure = reach.progress !== undefined;
  return (
    searches.find(isHit) ??
    (failure ? { query, type: 'failed', failure } : { query, type: 'not_found', words: id, unsure })
  );
}

export const isHit = (found: Answer) =>
  'page' in found ? found.page.total > 0 : found.type !== 'not_found' && found.type !== 'failed';

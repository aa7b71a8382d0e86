import type { AuditRecord } from '../../domain/audit.js';
import type { Bill } from '../../domain/bill.js';
import { spanOf } from '../../domain/dates.js';
import { type Failure, failureOf } from '../../domain/failure.js';
import type { Health } from '../../domain/health.js';
import type { Stats } from '../../domain/message.js';
import { clampPage, PAGE_SIZE, type Page, type Query, type QueryOf } from '../../domain/query.js';
import type { Subscription } from '../../domain/subscription.js';
import { isId, phoneDigits } from '../../domain/text.js';
import * as audit from '../../store/audit.js';
import { describeBill } from '../bills/watch-bills.js';
import { statsFor } from '../chores/digest.js';
import type { Desk, Held } from '../context.js';
import { healthOf } from '../health/health.js';
import { searchBills } from './bills.js';
import { type CustomerFile, customerFile, searchCustomers } from './customers.js';
import type { RequestRow } from './requests.js';
import { pendingPage, type RequestFile, requestFile, searchRequests } from './requests.js';
import { type SubscriptionFile, searchSubscriptions, subscriptionFile } from './subscriptions.js';

/** `query` is what a button needs to ask again; for free text it is what the text turned out to be. */
export type Answer = { query: Query } & (
  | { type: 'pending'; page: Page<Held>; health: Health }
  | { type: 'requests'; page: Page<RequestRow> }
  | { type: 'request'; file: RequestFile }
  | { type: 'subscriptions'; page: Page<Subscription> }
  | { type: 'subscription'; file: SubscriptionFile }
  | { type: 'bills'; page: Page<Bill> }
  | { type: 'bill'; bill: Bill }
  | { type: 'customers'; page: Page<CustomerFile> }
  | { type: 'stats'; stats: Stats; health: Health }
  | { type: 'audit'; page: Page<AuditRecord> }
  | { type: 'not_found'; words: string }
  | { type: 'failed'; failure: Failure }
);

export async function lookUp(desk: Desk, query: Query): Promise<Answer> {
  try {
    return await answer(desk, query);
  } catch (error) {
    const failure = failureOf(error);
    // For a list, a 404 is a missing route: a failure, not an empty result.
    return failure.kind === 'not_found' && 'id' in query
      ? { query, type: 'not_found', words: query.id }
      : { query, type: 'failed', failure };
  }
}

async function answer(desk: Desk, query: Query): Promise<Answer> {
  switch (query.type) {
    case 'pending':
      return { query, type: 'pending', page: await pendingPage(desk, query.page), health: await healthOf(desk) };
    case 'requests':
      return { query, type: 'requests', page: await searchRequests(desk, query) };
    case 'request':
      return { query, type: 'request', file: await requestFile(desk, query.id) };
    case 'subscriptions':
      return { query, type: 'subscriptions', page: await searchSubscriptions(desk, query) };
    case 'subscription':
      return { query, type: 'subscription', file: await subscriptionFile(desk, query.id) };
    case 'bills':
      return { query, type: 'bills', page: await searchBills(desk, query) };
    case 'bill':
      return { query, type: 'bill', bill: await describeBill(desk, await desk.bootpay.bill(query.id)) };
    case 'customers':
      return { query, type: 'customers', page: await searchCustomers(desk, query) };
    case 'stats': {
      const health = await healthOf(desk);
      return {
        query,
        type: 'stats',
        stats: await statsFor(desk, spanOf(query.period, desk.settings.zone), health),
        health,
      };
    }
    case 'audit':
      return { query, type: 'audit', page: await auditPage(desk, query) };
    case 'anything':
      return identify(desk, query);
  }
}

async function auditPage({ db, settings }: Desk, { subjectId, actor, period, page: wanted }: QueryOf<'audit'>) {
  const filter = { subjectId, actor, brief: true, ...(period && spanOf(period, settings.zone)) };
  const total = await audit.count(db, filter);
  const page = clampPage(wanted, total);
  return { rows: await audit.newest(db, filter, PAGE_SIZE, (page - 1) * PAGE_SIZE), page, total };
}

/** Bootpay's ids do not say what they name, so every kind is asked. "Not found" needs a clear no from each. */
async function identify(desk: Desk, query: QueryOf<'anything'>): Promise<Answer> {
  const { words } = query;
  const asId = (): Promise<Answer>[] => [
    lookUp(desk, { type: 'subscription', id: words }),
    lookUp(desk, { type: 'request', id: words }),
    lookUp(desk, { type: 'bill', id: words }),
    customerById(desk, query),
  ];
  const mayBeId = isId(words) && /[\d_]/.test(words) && !phoneDigits(words);
  const answers = await Promise.all([...(mayBeId ? asId() : []), lookUp(desk, { type: 'customers', words })]);
  if (mayBeId && !answers.some(isHit)) answers.push(await lookUp(desk, { type: 'subscriptions', orderId: words }));
  return (
    answers.find(isHit) ?? { ...(answers.find(({ type }) => type === 'failed') ?? { type: 'not_found', words }), query }
  );
}

const isHit = (found: Answer) =>
  'page' in found ? found.page.total > 0 : found.type !== 'not_found' && found.type !== 'failed';

async function customerById(desk: Desk, query: QueryOf<'anything'>): Promise<Answer> {
  try {
    const file = await customerFile(desk, await desk.bootpay.customer(query.words));
    return { query, type: 'customers', page: { rows: [file], page: 1, total: 1 } };
  } catch (error) {
    const failure = failureOf(error);
    return failure.kind === 'not_found'
      ? { query, type: 'not_found', words: query.words }
      : { query, type: 'failed', failure };
  }
}

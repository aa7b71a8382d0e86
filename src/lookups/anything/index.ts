// The fallback lookup for text that matches no command. It redirects to the record or customer that the text names.

import type { Desk } from '../../desk/core/context.js';
import { findCustomers } from '../../desk/customers/find.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { byId } from '../../desk/shop/sql/rows.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { BootpayError, failureOf } from '../../domain/failure.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { isLikeAnId } from '../../domain/text.js';
import { defineLookup, type Redirect, redirectTo } from '../define.js';
import { orderIn } from '../subscriptions/load.js';

const TYPES = ['subscription', 'request', 'bill', 'customer'] as const;

/**
 * Works out what typed text refers to, and redirects to its lookup. Bootpay's ids do not show their record type, so an
 * id is tried in the local copy and then on each of Bootpay's routes.
 */
async function identify(desk: Desk, { words: id }: QueryOf<'anything'>): Promise<Redirect> {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  const asCustomer = redirectTo({ type: 'customers', words: id });
  if (!isLikeAnId(id)) return asCustomer;
  for (const type of TYPES) if ((await byId(db, `${type}s`, [id])).size > 0) return redirectTo({ type, id });

  const failures = await Promise.all(TYPES.map((type) => bootpay[type](id).then(() => undefined, failureOf)));
  const type = TYPES[failures.indexOf(undefined)];
  if (type) return redirectTo({ type, id });
  if ((await findCustomers(desk, id)).total > 0) return asCustomer;
  const { order } = await orderIn(desk, id);
  if ((await subscriptions.count(db, { order })) > 0) return redirectTo({ type: 'subscriptions', orderId: id });
  // "Not found" is reported only if every route said so. Any other failure is thrown.
  const failure = failures.find((one) => one?.kind !== 'not_found');
  if (failure) throw new BootpayError(failure);
  return asCustomer;
}

export const anything = defineLookup({ query: Queries.anything }, identify);

import type { Desk } from '../../desk/core/context.js';
import {
  loadRequestDetails,
  type RequestDetails,
  storedRequestDetails,
} from '../../desk/decisions/cards/request-details.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import * as copiedRequests from '../../desk/shop/sql/requests.js';
import { unlessMissing } from '../../domain/failure.js';
import type { QueryOf } from '../../domain/query.js';
import { noSuchRecord } from '../shared/misses.js';

/** Reads a request without calling Bootpay: from its card, or else from the local copy. */
async function stored(desk: Desk, id: string): Promise<{ file: RequestDetails; copiedAt?: number } | undefined> {
  const file =
    (await storedRequestDetails(desk, `signup:${id}`)) ?? (await storedRequestDetails(desk, `request:${id}`));
  if (file) return { file, copiedAt: file.card?.readAt ?? file.card?.seenAt };
  const request = await copiedRequests.get(desk.db, id);
  return request && { file: { request, audit: [] }, copiedAt: request.readAt };
}

export async function load(desk: Desk, query: QueryOf<'request'>) {
  const fallback = await stored(desk, query.id);
  const reading = unlessSlow(loadRequestDetails(desk, query.id), fallback !== undefined);
  const found = await unlessMissing(reading.then((file): typeof fallback => (file ? { file } : fallback)));
  return found ? { query, ...found } : noSuchRecord(query, { words: query.id });
}

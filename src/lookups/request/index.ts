// `/subs request`: the page for one request. Given a customer in place of an id, it lists their requests.

import type { Desk } from '../../desk/core/context.js';
import {
  customersInDetails,
  loadRequestDetails,
  type RequestDetails,
  storedRequestDetails,
} from '../../desk/decisions/cards/request-details.js';
import { requestSheet } from '../../desk/decisions/cards/request-sheet.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import * as copiedRequests from '../../desk/shop/sql/requests.js';
import { unlessMissing } from '../../domain/failure.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { present } from '../../ui/blocks.js';
import { pageLookup } from '../define.js';
import { noSuchRecord } from '../shared/misses.js';
import { command } from './command.js';

/** Reads a request without calling Bootpay: from its card, or else from the local copy. */
async function stored(desk: Desk, id: string): Promise<{ file: RequestDetails; copiedAt?: number } | undefined> {
  const file =
    (await storedRequestDetails(desk, `signup:${id}`)) ?? (await storedRequestDetails(desk, `request:${id}`));
  if (file) return { file, copiedAt: file.card?.readAt ?? file.card?.seenAt };
  const request = await copiedRequests.get(desk.db, id);
  return request && { file: { request, audit: [] }, copiedAt: request.readAt };
}

async function load(desk: Desk, query: QueryOf<'request'>) {
  const fallback = await stored(desk, query.id);
  const reading = unlessSlow(loadRequestDetails(desk, query.id), fallback !== undefined);
  const found = await unlessMissing(reading.then((file): typeof fallback => (file ? { file } : fallback)));
  return found ? { query, ...found } : noSuchRecord(query, { words: query.id });
}

export const request = pageLookup({
  query: Queries.request,
  command,
  load,
  view(ui, { file, copiedAt }, rights) {
    const { text, blocks } = requestSheet(ui, file, rights);
    return { text, blocks: present([blocks[0], fromCopyNote(ui, copiedAt), ...blocks.slice(1)]) };
  },
  customers: ({ file }) => customersInDetails(file),
});

import { pathTo, REQUEST_PATHS } from '../../bootpay/calls.js';
import type { RequestAction } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import type { Finding } from '../kind.js';
export const requestPath = ({ request, dialect }: RequestAction, verb?: string) =>
  pathTo(REQUEST_PATHS[dialect], request.id, verb);

/** The same verdict may have come from the console. A record with another comment is not ours. */
export function whoseDecision(
  request: Request,
  { actor, call }: Operation,
  matches: boolean,
  contradicts = false,
): Finding {
  const { status, adminComment } = request;
  if (!matches) return status === 'unknown' || status === 'closed' ? 'changed' : 'overtaken';
  const foreign = call?.body?.admin_comment && adminComment && !adminComment.includes(actor.id);
  return foreign || contradicts ? 'overtaken' : 'landed';
}

import { pathTo, REQUEST_PATHS } from '../../bootpay/calls.js';
import type { RequestAction } from '../../domain/action.js';
import { signatureOf } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import type { ReadBackContext, Verdict } from '../kind.js';
import { inTime, UNCLEAR } from './evidence.js';
export const requestPath = ({ request, dialect }: RequestAction, verb?: string) =>
  pathTo(REQUEST_PATHS[dialect], request.id, verb);

/** For a request that did not end as we asked. */
export const otherOutcome = ({ status }: Request): Verdict =>
  status === 'unknown' || status === 'closed' ? UNCLEAR : { finding: 'theirs' };

export const decidedInTime = (record: Request, search: ReadBackContext) =>
  inTime(search, record.decidedAt ?? record.updatedAt);

/** The manual's calls carry a comment that names the approver, and its record repeats it. */
export function commentOn({ dialect, source, adminComment }: Request, { operation }: ReadBackContext) {
  if (dialect !== 'docs' || source !== 'request' || adminComment === undefined) return undefined;
  return adminComment === '' ? 'none' : adminComment.includes(signatureOf([operation.actor])) ? 'ours' : 'theirs';
}

import { pathTo, REQUEST_PATHS } from '../../bootpay/calls.js';
import type { RequestAction } from '../../domain/action.js';
import { signatureOf } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import type { ReadBackContext, Verdict } from '../kind.js';
import { inTime, UNCLEAR } from './evidence.js';

export const requestPath = ({ request, dialect }: RequestAction, verb?: string) =>
  pathTo(REQUEST_PATHS[dialect], request.id, verb);

/** The read-back verdict for a request that did not end in the status that our write asked for. */
export const otherOutcome = ({ status }: Request): Verdict =>
  status === 'unknown' || status === 'closed' ? UNCLEAR : { finding: 'theirs' };

export const decidedInTime = (record: Request, readBack: ReadBackContext) =>
  inTime(readBack, record.decidedAt ?? record.updatedAt);

/**
 * Whose comment is on a decided request. In the `docs` dialect our call sends a comment that names the approver, and
 * Bootpay's record repeats it. Undefined when the record has no comment field.
 */
export function commentOn({ dialect, source, adminComment }: Request, { operation }: ReadBackContext) {
  if (dialect !== 'docs' || source !== 'request' || adminComment === undefined) return undefined;
  return adminComment === '' ? 'none' : adminComment.includes(signatureOf([operation.actor])) ? 'ours' : 'theirs';
}

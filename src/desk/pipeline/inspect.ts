import { type ActionOf, type ContractAction, isOnRequest, type RequestAction, subjectOf } from '../../domain/action.js';
import { BootpayError } from '../../domain/failure.js';
import type { Operation } from '../../domain/operation.js';
import { requestAllows } from '../../domain/policy.js';
import { type Request, sameTerms, termsOf } from '../../domain/request.js';
import { SETTLEMENT_PARTS, type Subscription } from '../../domain/subscription.js';
import { MINUTE } from '../../domain/time.js';
import * as requests from '../../store/requests.js';
import type { Desk } from '../context.js';
import { readRequest } from '../queue/read-request.js';

/** How an operation's subject stands at Bootpay right now. */
export interface Inspection {
  /**
   * `as_seen`: just as the person saw it. `landed`: as this operation would leave it.
   * `overtaken`: decided, but not as this operation asked. `changed`: anything else.
   */
  finding: 'as_seen' | 'landed' | 'overtaken' | 'changed';
  request?: Request;
}

/** Serves both the check before a write and the read-back after an unclear one. Throws when it cannot tell. */
export function inspect(desk: Desk, operation: Operation): Promise<Inspection> {
  const { action } = operation;
  return isOnRequest(action) ? inspectRequest(desk, operation, action) : inspectContract(desk, operation, action);
}

async function inspectRequest(desk: Desk, operation: Operation, action: RequestAction): Promise<Inspection> {
  const stored = await requests.get(desk.db, subjectOf(action));
  const { request, verified } = await readRequest(desk.bootpay, stored?.request ?? action.request);
  if (!requestAllows(action.type, request.status))
    return { finding: whoseDecision(operation, action, request), request };
  if (request.dialect !== action.dialect || !sameTerms(action.seen, termsOf(request)))
    return { finding: 'changed', request };
  // Only an approval moves the amounts, so only an approval has to wait for them to be confirmed.
  if (!verified && action.type === 'approve') throw new BootpayError({ kind: 'unreachable' });
  return { finding: 'as_seen', request };
}

function whoseDecision(operation: Operation, action: RequestAction, request: Request): Inspection['finding'] {
  const { status, source, subscriptionStatus } = request;
  const matches = {
    approve:
      status === 'approved' ||
      status === 'awaiting_customer' ||
      (source === 'signup' && subscriptionStatus === 'trial'),
    reject:
      status === 'rejected' || (source === 'signup' && status === 'closed' && subscriptionStatus === 'terminated'),
    withdraw: status === 'withdrawn',
  }[action.type];
  if (!matches) return status === 'unknown' || status === 'closed' ? 'changed' : 'overtaken';
  return contradicts(operation, action, request) ? 'overtaken' : 'landed';
}

/** The same verdict may have come from the console. A record with another comment, reason or amount is not ours. */
function contradicts({ actor, call }: Operation, action: RequestAction, request: Request): boolean {
  if (call?.body?.admin_comment && request.adminComment && !request.adminComment.includes(actor.id)) return true;
  if (action.type === 'reject') return request.rejectReason !== undefined && request.rejectReason !== action.reason;
  if (action.type === 'withdraw') return false;
  const recorded = termsOf(request);
  return SETTLEMENT_PARTS.some((part) => {
    const approved = action.entered[part] ?? (part === 'fee' ? action.seen.fee : undefined);
    return approved !== undefined && recorded[part] !== undefined && recorded[part] !== approved;
  });
}

async function inspectContract(desk: Desk, operation: Operation, action: ContractAction): Promise<Inspection> {
  const { bootpay } = desk;
  const { contract } = action;
  const now = await bootpay.subscription(contract.id);
  if (operation.mayHaveArrived && (await showsEffect(desk, operation, action, now))) return { finding: 'landed' };
  const same =
    now.status === contract.status &&
    now.price === contract.price &&
    now.customer.id === contract.customer.id &&
    (await bootpay.dialect()) === contract.dialect;
  if (!same) return { finding: 'changed' };
  if (action.type !== 'terminate') return { finding: 'as_seen' };
  const quote = await bootpay.terminationQuote(contract.id);
  return { finding: SETTLEMENT_PARTS.every((part) => quote[part] === action.seen[part]) ? 'as_seen' : 'changed' };
}

async function showsEffect(desk: Desk, operation: Operation, action: ContractAction, now: Subscription) {
  switch (action.type) {
    case 'pause':
      return now.status === 'paused';
    case 'resume':
      return now.status === 'active' || now.status === 'trial';
    case 'terminate':
      return now.status === 'terminated' && (await noRequestEndedIt(desk, now.id));
    case 'transfer':
      return now.customer.id === action.recipient.id || transferWasFiled(desk, operation, action);
    default:
      // Bootpay has no way to read adjustments, so a person has to look in the console.
      return false;
  }
}

/** A subscription does not say what its termination charged, so an approved request may be the real cause. */
async function noRequestEndedIt({ bootpay }: Desk, subscriptionId: string) {
  const { rows, complete } = await bootpay.requests({ kind: 'termination', subscriptionId }, { maxPages: 50 });
  const harmless = ['pending', 'rejected', 'withdrawn'];
  return (
    complete &&
    rows.every(
      (row) => row.subscriptionId !== subscriptionId || row.kind !== 'termination' || harmless.includes(row.status),
    )
  );
}

const CLOCK_SKEW = MINUTE;

async function transferWasFiled({ bootpay }: Desk, operation: Operation, action: ActionOf<'transfer'>) {
  const { rows } = await bootpay.requests({ status: 'pending', subscriptionId: action.contract.id });
  for (const row of rows) {
    if (row.subscriptionId !== action.contract.id || row.status !== 'pending') continue;
    if ((row.requestedAt ?? operation.createdAt) < operation.createdAt - CLOCK_SKEW) continue;
    const recipient = row.recipient ?? (await bootpay.request(row.id)).recipient;
    if (recipient?.id === action.recipient.id) return true;
  }
  return false;
}

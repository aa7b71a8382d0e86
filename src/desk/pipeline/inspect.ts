import type { Finding } from '../../actions/kind.js';
import { contractRulesOf, requestRulesOf, saysNo } from '../../actions/rules.js';
import type { ContractAction, RequestAction } from '../../domain/action.js';
import { isOnRequest, subjectOf } from '../../domain/action.js';
import { BootpayError } from '../../domain/failure.js';
import type { Operation } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import { sameTerms, termsOf } from '../../domain/request.js';
import * as requests from '../../store/requests.js';
import type { Desk } from '../context.js';
import { readRequest } from '../queue/read-request.js';
/** How an operation's subject stands at Bootpay right now. */
export interface Inspection {
  finding: Finding;
  request?: Request;
}

/** Serves both the check before a write and the read-back after an unclear one. Throws when it cannot tell. */
export function inspect(desk: Desk, operation: Operation): Promise<Inspection> {
  const { action } = operation;
  return isOnRequest(action) ? inspectRequest(desk, operation, action) : inspectContract(desk, operation, action);
}

async function inspectRequest(desk: Desk, operation: Operation, action: RequestAction): Promise<Inspection> {
  const rules = requestRulesOf(action);
  const stored = await requests.get(desk.db, subjectOf(action));
  const { request, verified, quoteIsAway } = await readRequest(desk.bootpay, stored?.request ?? action.request);
  if (!rules.allows(request.status)) return { finding: rules.whose(request, operation), request };
  if (request.dialect !== action.dialect || !sameTerms(action.seen, termsOf(request)))
    return { finding: 'changed', request };
  const awaitsQuote = quoteIsAway && rules.money.lines.some(({ approved }) => approved === undefined);
  if ((!verified || awaitsQuote) && !saysNo(action)) throw new BootpayError({ kind: 'unreachable' });
  return { finding: 'as_seen', request };
}

async function inspectContract({ bootpay }: Desk, operation: Operation, action: ContractAction): Promise<Inspection> {
  const { contract } = action;
  const rules = contractRulesOf(action);
  const now = await bootpay.subscription(contract.id);
  if (operation.mayHaveArrived && (await rules.showsEffect(now, operation, bootpay))) return { finding: 'landed' };
  const same =
    now.status === contract.status &&
    now.price === contract.price &&
    now.currency === contract.currency &&
    now.customer.id === contract.customer.id &&
    (await bootpay.dialect()) === contract.dialect;
  return { finding: same && (await rules.stillHolds?.(bootpay)) !== false ? 'as_seen' : 'changed' };
}

import type { Result } from '../../actions/kind.js';
import { contractRulesOf, requestRulesOf, saysNo } from '../../actions/rules.js';
import { type ContractAction, isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import type { Request } from '../../domain/request.js';
import * as adjustments from '../../store/adjustments.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import type { Desk, Held } from '../context.js';
import { statusColumns } from '../queue/card-state.js';

export type Evidence = Result & { request?: Request };

/** Stores what an applied operation changed at Bootpay, in the transaction that marks it applied. */
export async function recordEffect(
  desk: Desk,
  tx: Db,
  { action, subscriptionId }: Operation,
  held: Held | undefined,
  evidence: Evidence,
) {
  if (subscriptionId && !saysNo(action)) await requests.rereadFor(tx, subscriptionId);
  if (!isOnRequest(action)) return recordAdjustments(tx, action, evidence);
  if (!held) return;
  const now = desk.clock.now();
  const rules = requestRulesOf(action);
  const status = rules.statusAfter(evidence.status ?? evidence.request?.status);
  const columns = { ...statusColumns(held, status, now), read_at: now, read_reason: null, next_read_at: now };
  const request = evidence.request ?? held.request;
  await requests.save(tx, held, { ...request, status, subscriptionStatus: undefined }, columns);
}

async function recordAdjustments(tx: Db, action: ContractAction, result: Result) {
  const { adjustmentsAfter } = contractRulesOf(action);
  const { id } = action.contract;
  if (adjustmentsAfter) await adjustments.set(tx, id, adjustmentsAfter(await adjustments.of(tx, id), result));
}

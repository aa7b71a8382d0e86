import type { Confirmation } from '../../bootpay/replies.js';
import { type ContractAction, isOnRequest, type RequestAction } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import type { Request, RequestStatus } from '../../domain/request.js';
import * as adjustments from '../../store/adjustments.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import type { Desk, Held } from '../context.js';
import { statusColumns } from '../queue/card-state.js';

export type Evidence = Confirmation & { request?: Request };

/** Stores what an applied operation changed at Bootpay, in the transaction that marks it applied. */
export async function recordEffect(
  desk: Desk,
  tx: Db,
  { action }: Operation,
  held: Held | undefined,
  evidence: Evidence,
) {
  if (!isOnRequest(action)) return recordAdjustments(tx, action, evidence);
  if (!held) return;
  const now = desk.clock.now();
  const status = statusAfter(action, evidence.status ?? evidence.request?.status);
  const columns = { ...statusColumns(held, status, now), read_at: now, read_reason: null, next_read_at: now };
  const request = evidence.request ?? held.request;
  const adjustedFee = (action.type === 'approve' ? action.entered.fee : undefined) ?? request.adjustedFee;
  await requests.save(tx, held, { ...request, status, adjustedFee, subscriptionStatus: undefined }, columns);
}

/** Status 1 means "approved" or "waiting for the customer"; which one depends on what we asked for. */
function statusAfter(action: RequestAction, reported: RequestStatus | undefined): RequestStatus {
  if (action.type !== 'approve') return action.type === 'reject' ? 'rejected' : 'withdrawn';
  return action.askCustomer && reported !== 'approved' ? 'awaiting_customer' : 'approved';
}

async function recordAdjustments(tx: Db, action: ContractAction, { adjustments: reported }: Evidence) {
  if (!reported) return;
  const kept = (await adjustments.of(tx, action.contract.id)).filter(({ id, cycles }) => {
    if (action.type === 'remove_adjustment') return id !== action.item.id;
    if (action.type !== 'replace_adjustments') return true;
    return action.cycle !== undefined && (cycles?.from !== action.cycle || cycles.to !== action.cycle);
  });
  const removedId = action.type === 'remove_adjustment' ? action.item.id : undefined;
  await adjustments.set(tx, action.contract.id, [...kept, ...reported.filter(({ id }) => id !== removedId)]);
}

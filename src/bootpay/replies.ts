import { z } from 'zod';
import { type Action, dialectOf, type RequestAction } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { RequestStatus } from '../domain/request.js';
import { requestStatuses, subscriptionStatuses } from './codes.js';
import { flag, text } from './fields.js';
import { toAdjustments, toRequest, unwrapped } from './wire.js';

/** What a reply that confirms a write adds to what we knew. */
export interface Confirmation {
  status?: RequestStatus;
  adjustments?: KnownAdjustment[];
}

const Reply = z.object({ status: text, success: flag });

/** Undefined unless the reply itself says that the write took effect: a bare 2xx is not enough. */
export function confirmationIn(raw: unknown, action: Action): Confirmation | undefined {
  const body = unwrapped(raw);
  const status = Reply.safeParse(body).data?.status;
  const saysSuccess = status === undefined && Reply.safeParse(raw).data?.success === true;
  const contractStatus = subscriptionStatuses.meaningOf(status);
  const when = (confirmed: boolean) => (confirmed || saysSuccess ? {} : undefined);
  switch (action.type) {
    case 'approve':
    case 'reject':
    case 'withdraw':
      if (action.request.source === 'request') return decisionIn(status, action) ?? when(false);
      if (action.type === 'approve') return when(contractStatus === 'active' || contractStatus === 'trial');
      // A rejected sign-up's status is undocumented: anything but waiting or running says so.
      return when(status !== undefined && contractStatus !== 'pending' && contractStatus !== 'active');
    case 'pause':
      return when(contractStatus === 'paused');
    case 'resume':
      return when(contractStatus === 'active' || contractStatus === 'trial');
    case 'terminate':
      return when(contractStatus === 'terminated');
    case 'transfer':
      return when(toRequest(body, { dialect: dialectOf(action) }) !== undefined && status !== '-1');
    default:
      // Adjustments have no status and cannot be read back; a JSON reply without an error is all there is.
      return { adjustments: toAdjustments(body, dialectOf(action)) };
  }
}

function decisionIn(raw: string | undefined, action: RequestAction): Confirmation | undefined {
  const status = requestStatuses.meaningOf(raw);
  if (action.type === 'reject') return status === 'rejected' ? {} : undefined;
  if (action.type === 'withdraw') return status === 'withdrawn' || status === 'closed' ? {} : undefined;
  if (status === 'approved') return { status };
  return status === 'awaiting_customer' ? {} : undefined;
}

import { z } from 'zod';
import { requestStatuses, subscriptionStatuses } from './codes.js';
import { flag, text } from './fields.js';
import { unwrapped } from './wire.js';

const Reply = z.object({ status: text, success: flag });

/**
 * Parses Bootpay's reply to a write. A 2xx with no status or success flag is not evidence that the write took effect.
 */
export function readReply(raw: unknown) {
  const body = unwrapped(raw);
  const rawStatus = Reply.safeParse(body).data?.status;
  return {
    body,
    /** The reply body with a placeholder id, so that it parses as a record even if Bootpay omits the id. */
    record: { id: 'reply', ...(body instanceof Object && body) },
    rawStatus,
    requestStatus: requestStatuses.meaningOf(rawStatus),
    subscriptionStatus: subscriptionStatuses.meaningOf(rawStatus),
    saysSuccess: rawStatus === undefined && Reply.safeParse(raw).data?.success === true,
  };
}

export type Reply = ReturnType<typeof readReply>;

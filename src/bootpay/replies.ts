import { z } from 'zod';
import { requestStatuses, subscriptionStatuses } from './codes.js';
import { flag, text } from './fields.js';
import { unwrapped } from './wire.js';

const Reply = z.object({ status: text, success: flag });

/** What the reply to a write says. A bare 2xx says nothing. */
export function readReply(raw: unknown) {
  const body = unwrapped(raw);
  const rawStatus = Reply.safeParse(body).data?.status;
  return {
    body,
    /** The body as a record, though a reply need not repeat the id. */
    record: { id: 'reply', ...(body instanceof Object && body) },
    rawStatus,
    requestStatus: requestStatuses.meaningOf(rawStatus),
    subscriptionStatus: subscriptionStatuses.meaningOf(rawStatus),
    saysSuccess: rawStatus === undefined && Reply.safeParse(raw).data?.success === true,
  };
}

export type Reply = ReturnType<typeof readReply>;

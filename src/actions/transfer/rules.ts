import { z } from 'zod';
import { toRequest } from '../../bootpay/wire.js';
import { type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import { BootpayError } from '../../domain/failure.js';
import { asQuoted, type Money, NO_MONEY } from '../../domain/money.js';
import type { Request } from '../../domain/request.js';
import { Customer, type Subscription } from '../../domain/subscription.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { ReadBackContext, ReadBackSources, SubscriptionRules, Verdict } from '../kind.js';
import { byFigures, inTime, UNCLEAR } from '../shared/evidence.js';

export const Transfer = z.object({
  type: z.literal('transfer'),
  ...subscriptionActionFields,
  /** `knownAs` is Bootpay's own name for the id. The other details are as typed, and are sent with the call. */
  recipient: Customer.extend({
    id: z.string(),
    knownAs: z.string().optional(),
    address: z.string().optional(),
    walletId: z.string().optional(),
  }),
});
export type Transfer = z.infer<typeof Transfer>;

const moneyOfTransfer = ({ price, taxFree, currency }: SubscriptionSnapshot): Money => ({
  lines: [{ ...asQuoted('price', price), taxFree }],
  currency,
});

export function rules(action: Transfer): SubscriptionRules {
  const { contract, recipient, reason } = action;
  return {
    money: moneyOfTransfer(contract),
    cancelsDebt: true,
    explanation: { recipientId: recipient.id },
    details: { recipientId: recipient.id },
    withRecipientName: (knownAs) => ({ ...action, recipient: { ...recipient, knownAs } }),
    erased: { ...action, recipient: { id: recipient.id } },
    call: () => ({
      method: 'POST',
      path: 'order_subscriptions/requests/ing/transfer',
      role: 'user',
      body: {
        order_subscription_id: contract.id,
        new_user_id: recipient.id,
        new_username: recipient.name,
        new_user_email: recipient.email,
        new_user_phone: recipient.phone,
        new_user_address: recipient.address,
        wallet_id: recipient.walletId,
        reason,
      },
    }),
    resultIn({ body, requestStatus, saysSuccess }) {
      const request = toRequest(body, contract);
      if (requestStatus === 'rejected' || !(request || saysSuccess)) return undefined;
      // Bootpay documents status 1 on this route as "approved", which means that the product transfers immediately.
      return requestStatus === 'approved' || requestStatus === 'awaiting_customer'
        ? { requestId: request?.id }
        : { filed: { id: request?.id } };
    },
    repeatCodes: ['ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE'],
    whenChecked: () => ({ filed: {} }),
    readBackVerdict: (subscription, readBack, sources) => readBackVerdict(action, subscription, readBack, sources),
  };
}

async function readBackVerdict(
  { recipient }: Transfer,
  { customer }: Subscription,
  readBack: ReadBackContext,
  sources: ReadBackSources,
): Promise<Verdict> {
  const transfers = await transfersOf(sources, readBack);
  const ours = transfers.find(
    (request) => request.recipient?.id === recipient.id && inTime(readBack, request.requestedAt),
  );
  if (ours)
    return {
      finding: 'ours',
      effect:
        customer.id === recipient.id && wasApprovedAtOnce(ours) ? { requestId: ours.id } : { filed: { id: ours.id } },
    };
  if (customer.id === recipient.id) return byFigures(NO_MONEY, {}, transfers.length === 0 && inTime(readBack));
  // Bootpay allows one pending transfer at a time, so someone else's pending transfer proves that ours was not created.
  const isSomeoneElses = ({ status, requestedAt, recipient: to }: Request) =>
    status === 'pending' &&
    ((to?.id ?? recipient.id) !== recipient.id ||
      (requestedAt !== undefined && requestedAt < readBack.operation.createdAt - MINUTE));
  return transfers.some(isSomeoneElses) ? { finding: 'theirs' } : UNCLEAR;
}

/** Whether a transfer request was approved the moment it was created, as happens for some products. */
const wasApprovedAtOnce = ({ status, requestedAt = 0, decidedAt, updatedAt }: Request) =>
  status !== 'pending' && (decidedAt ?? updatedAt ?? requestedAt) - requestedAt < SECOND;

/** The subscription's transfer requests that are pending, or that were created around the time of our call. */
async function transfersOf({ bootpay, readRequests }: ReadBackSources, readBack: ReadBackContext): Promise<Request[]> {
  const { rows, complete } = await readRequests('transfer');
  if (!complete && rows.length === 0) throw new BootpayError({ kind: 'incomplete' });
  const candidates = rows.filter((row) => row.status === 'pending' || inTime(readBack, row.requestedAt));
  return Promise.all(
    candidates.map(async (row) => ({ ...row, recipient: row.recipient ?? (await bootpay.request(row.id)).recipient })),
  );
}

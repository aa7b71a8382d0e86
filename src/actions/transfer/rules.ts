import { z } from 'zod';
import type { Bootpay } from '../../bootpay/client.js';
import { toRequest } from '../../bootpay/wire.js';
import { type Contract, onContract } from '../../domain/action.js';
import type { Money } from '../../domain/money.js';
import { asQuoted } from '../../domain/money.js';
import type { Operation } from '../../domain/operation.js';
import { Customer } from '../../domain/subscription.js';
import { MINUTE } from '../../domain/time.js';
import type { ContractRules } from '../kind.js';
export const Transfer = z.object({
  type: z.literal('transfer'),
  ...onContract,
  recipient: Customer.extend({ id: z.string(), address: z.string().optional(), walletId: z.string().optional() }),
});
export type Transfer = z.infer<typeof Transfer>;

export const moneyOfTransfer = ({ price, currency }: Contract): Money => ({
  lines: [asQuoted('price', price)],
  currency,
});

export function rules(action: Transfer): ContractRules {
  const { contract, recipient, reason } = action;
  return {
    money: moneyOfTransfer(contract),
    details: { recipientId: recipient.id },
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
    resultIn: ({ body, rawStatus, saysSuccess }) =>
      saysSuccess || (toRequest(body, contract) && rawStatus !== '-1') ? { filed: true } : undefined,
    showsEffect: ({ customer }, operation, bootpay) =>
      customer.id === recipient.id || transferWasFiled(bootpay, operation, action),
  };
}

const CLOCK_SKEW = MINUTE;

async function transferWasFiled(bootpay: Bootpay, operation: Operation, action: Transfer) {
  const { rows } = await bootpay.requests({ status: 'pending', subscriptionId: action.contract.id });
  for (const row of rows) {
    if (row.subscriptionId !== action.contract.id || row.status !== 'pending') continue;
    if ((row.requestedAt ?? operation.createdAt) < operation.createdAt - CLOCK_SKEW) continue;
    const recipient = row.recipient ?? (await bootpay.request(row.id)).recipient;
    if (recipient?.id === action.recipient.id) return true;
  }
  return false;
}

// What the local Bootpay holds, read from its own records, so that a visitor can check the desk's cards against it.

import { askedOn, type Change, type Fees, isUnpaid, type Plan } from '../local-bootpay/records.js';
import type { BootpayCall, LocalBootpay } from '../local-bootpay/server.js';
import type { Language, Scene } from './protocol.js';
import { SHOP_WORDS } from './sample-words.js';
import { WORDS, won } from './words.js';

const WRITES_SHOWN = 5;

export function bootpayView({ shop, writes, effects }: LocalBootpay, language: Language): Scene['bootpay'] {
  const t = WORDS[language].bootpay;
  const nameOf = ({ userId }: Plan | Change) => shop.shopper(userId).name;
  const joined = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');
  const amount = (label: string, value?: number, before = value) =>
    value !== undefined &&
    `${label} ${before === value || before === undefined ? '' : `${won(before)} → `}${won(value)}`;
  const fees = ({ fee, refund, final }: Partial<Fees>, quotedFee?: number) =>
    joined(amount(t.fee, fee, quotedFee), amount(t.refund, refund), amount(t.final, final));
  const requestsOn = (plan: Plan) => [...shop.changes.values()].filter(({ planId }) => planId === plan.id);

  function subscription(plan: Plan) {
    const request = requestsOn(plan).at(-1);
    const unpaid = shop.billing.of(plan).filter(isUnpaid);
    const next = unpaid.find(({ state }) => state === 'due');
    const owed = unpaid.filter(({ state }) => state !== 'due').reduce((sum, bill) => sum + askedOn(bill), 0);
    const lines = [
      joined(t.plan[plan.state], amount(t.nextBill, next && askedOn(next)), owed > 0 && amount(t.owed, owed)),
      request && joined(`${t.kind[request.kind]}: ${t.request[request.state]}`, amount(t.price, request.price)),
      request?.kind === 'termination' && fees(request.agreed ?? plan.quote, request.quotedFee),
      !request?.agreed && plan.settled && fees(plan.settled),
    ];
    return { title: joined(nameOf(plan), plan.product), lines: lines.flatMap((line) => line || []) };
  }

  function write(call: BootpayCall) {
    const fields = Object.entries(call.body ?? {}).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    const id = /[0-9a-f]{24}/.exec(`${call.path} ${fields}`)?.[0] ?? '';
    const record = shop.changes.get(id) ?? shop.plans.get(id);
    return {
      title: joined(record && nameOf(record), effects.includes(call) ? t.applied : t.notApplied),
      lines: [`${call.method} ${call.path.replace(id, '…')}`, ...fields],
    };
  }

  const named = [...shop.shoppers.keys()].slice(0, SHOP_WORDS[language].shoppers.length);
  const changedAt = (plan: Plan) =>
    Math.max(
      plan.state === 'pending' ? plan.createdAt : (plan.decidedAt ?? 0),
      shop.books.findLast(({ planId }) => planId === plan.id)?.at ?? 0,
      ...requestsOn(plan).map(({ decidedAt, createdAt }) => decidedAt ?? createdAt),
    );
  return {
    writes: writes.slice(-WRITES_SHOWN).reverse().map(write),
    subscriptions: [...shop.plans.values()]
      .filter(({ userId }) => named.includes(userId))
      .sort((a, b) => changedAt(b) - changedAt(a))
      .map(subscription),
  };
}

import { PRODUCTS, stockOldShop } from '../local-bootpay/old-shop.js';
import type { Plan } from '../local-bootpay/records.js';
import type { Shop } from '../local-bootpay/shop.js';

const MINUTE = 60_000;

/** Characters from Korean folk tales, so that nobody takes them for real customers. */
const SHOPPERS = [
  ['홍길동', 'gildong'],
  ['성춘향', 'chunhyang'],
  ['이몽룡', 'mongryong'],
  ['심청', 'simcheong'],
  ['흥부', 'heungbu'],
  ['놀부', 'nolbu'],
  ['콩쥐', 'kongjwi'],
  ['팥쥐', 'patjwi'],
  ['전우치', 'uchi'],
  ['허생', 'heosaeng'],
  ['바리데기', 'bari'],
  ['옹고집', 'gojip'],
];

export const REASONS = {
  termination: '다음 달에 해외로 이사하게 되어 해지하고 싶습니다.',
  buyout: '남은 회차를 한 번에 내고 계속 쓰고 싶어요.',
  transfer: '가게를 넘기게 되어 새 사장님께 승계합니다.',
};

/**
 * Adds an active subscription with its bills. `fields` can change that, such as to a pending sign-up, which has no
 * bills.
 */
export function addSamplePlan(shop: Shop, fields: Partial<Plan> = {}): Plan {
  const index = shop.plans.size;
  const userId = [...shop.shoppers.keys()][index % SHOPPERS.length];
  const plan = shop.addPlan({
    ...PRODUCTS[index % PRODUCTS.length],
    userId,
    cycle: fields.state === 'pending' ? 0 : 4 + (index % 5),
    ...fields,
  });
  if (plan.state === 'pending') return plan;
  for (let cycle = 1; cycle <= plan.cycle; cycle++) shop.addInvoice(plan, { cycle });
  if (plan.state === 'active') shop.addInvoice(plan, { cycle: plan.cycle + 1, state: 'due' });
  return plan;
}

export function addSampleData(shop: Shop, now: number): void {
  for (const [name, login] of SHOPPERS) shop.addShopper({ name, email: `${login}@example.com` });
  stockOldShop(shop, now, { subscriptions: 60, ages: [0, 13], failed: 0.01, nameOf: (number) => `예시고객${number}` });
  const plans = SHOPPERS.map((_, index) => addSamplePlan(shop, index === 8 ? { state: 'paused' } : {}));
  const [premium, purifier, , chair] = plans;
  // Marks the last sample customer's latest paid bill as failed, so that the demo starts with a debt.
  const owed = [...shop.invoices.values()].findLast(
    ({ planId, state }) => planId === plans.at(-1)?.id && state === 'paid',
  );
  if (owed)
    Object.assign(owed, {
      state: 'failed',
      paidAt: undefined,
      attempts: { count: 3, at: owed.dueAt, error: '카드 한도 초과' },
    });
  const recipientId = [...shop.shoppers.keys()][2];
  shop.ask('termination', premium, { reason: REASONS.termination, createdAt: now - 95 * MINUTE });
  shop.ask('transfer', purifier, { reason: REASONS.transfer, recipientId, createdAt: now - 50 * MINUTE });
  shop.ask('termination', chair, {
    reason: '허리 수술을 받아 더는 쓸 수 없게 됐어요. 수수료를 줄여 주실 수 있나요?',
    createdAt: now - 20 * MINUTE,
  });
  addSamplePlan(shop, { state: 'pending', createdAt: now - 5 * MINUTE, userId: [...shop.shoppers.keys()][4] });
}

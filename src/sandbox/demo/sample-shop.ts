import { PRODUCTS, stockOldShop } from '../local-bootpay/old-shop.js';
import type { Plan } from '../local-bootpay/records.js';
import type { Shop } from '../local-bootpay/shop.js';
import type { Language } from './protocol.js';
import { SHOP_WORDS } from './sample-words.js';

const MINUTE = 60_000;

export const productsIn = (language: Language) =>
  PRODUCTS.map((terms, index) => ({ ...terms, product: SHOP_WORDS[language].products[index] ?? terms.product }));

/**
 * Adds an active subscription with its bills. `fields` can change that, such as to a pending sign-up, which has no
 * bills.
 */
export function addSamplePlan(shop: Shop, language: Language, fields: Partial<Plan> = {}): Plan {
  const index = shop.plans.size;
  const userId = [...shop.shoppers.keys()][index % SHOP_WORDS[language].shoppers.length];
  const plan = shop.addPlan({
    ...productsIn(language)[index % PRODUCTS.length],
    userId,
    cycle: fields.state === 'pending' ? 0 : 4 + (index % 5),
    ...fields,
  });
  if (plan.state === 'pending') return plan;
  for (let cycle = 1; cycle <= plan.cycle; cycle++) shop.addInvoice(plan, { cycle });
  if (plan.state === 'active') shop.addInvoice(plan, { cycle: plan.cycle + 1, state: 'due' });
  return plan;
}

/** `years` is how long the shop has been selling. Each year adds 60 subscriptions with their bills. */
export function addSampleData(shop: Shop, now: number, language: Language = 'ko', years = 1): void {
  const { shoppers, numbered, reasons, hardship, declined, overLimit } = SHOP_WORDS[language];
  shop.billing.declineReason = declined;
  for (const [name, login] of shoppers) shop.addShopper({ name, email: `${login}@example.com` });
  stockOldShop(shop, now, {
    subscriptions: 60 * years,
    ages: [0, 13 * years],
    failed: 0.01,
    nameOf: numbered,
    products: productsIn(language),
  });
  const plans = shoppers.map((_, index) => addSamplePlan(shop, language, index === 8 ? { state: 'paused' } : {}));
  const [premium, purifier, , chair] = plans;
  // Marks the last sample customer's latest paid bill as failed, so that the demo starts with a debt.
  const owed = [...shop.invoices.values()].findLast(
    ({ planId, state }) => planId === plans.at(-1)?.id && state === 'paid',
  );
  if (owed)
    Object.assign(owed, {
      state: 'failed',
      paidAt: undefined,
      attempts: { count: 3, at: owed.dueAt, error: overLimit },
    });
  const recipientId = [...shop.shoppers.keys()][2];
  shop.ask('termination', premium, { reason: reasons.termination, createdAt: now - 95 * MINUTE });
  shop.ask('transfer', purifier, { reason: reasons.transfer, recipientId, createdAt: now - 50 * MINUTE });
  shop.ask('termination', chair, { reason: hardship, createdAt: now - 20 * MINUTE });
  addSamplePlan(shop, language, {
    state: 'pending',
    createdAt: now - 5 * MINUTE,
    userId: [...shop.shoppers.keys()][4],
  });
}

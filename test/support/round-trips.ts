import { always } from './stage.js';

/** Counts how deep calls to Bootpay go: one that starts after another has been answered is one further. */
export function countingRoundTrips(bootpay, pause) {
  const count = { depth: 0, calls: 0, widest: 0, reset: () => Object.assign(count, { depth: 0, calls: 0, widest: 0 }) };
  let open = 0;
  bootpay.faults.add(
    () => true,
    async (proceed) => {
      const depth = count.depth + 1;
      count.calls++;
      count.widest = Math.max(count.widest, ++open);
      await pause();
      const outcome = await proceed();
      open--;
      count.depth = Math.max(count.depth, depth);
      return outcome;
    },
    always,
  );
  return count;
}

/** Customers with one subscription and one bill each. Every tenth bill has failed, and every tenth has a past request. */
export function stockLargeShop(shop, size) {
  const plans = Array.from({ length: size }, (_, index) => {
    const plan = shop.addPlan(
      index === 7 ? { userId: shop.addShopper({ name: '홍길동', email: 'gildong@example.com' }).id } : {},
    );
    shop.addInvoice(plan, { state: index % 10 === 7 ? 'failed' : 'paid' });
    if (index % 10 === 7) shop.reject(shop.ask('termination', plan), 'no');
    return plan;
  });
  return plans[7];
}

import { DAY, type Invoice, type Plan } from './records.js';
import type { Shop } from './shop.js';

const MONTH = 30.4375 * DAY;

export const PRODUCTS = [
  { product: '프리미엄 플랜', price: 29_900, totalCycles: 24, quote: { fee: 50_000, refund: 12_000, final: 38_000 } },
  { product: '정수기 렌탈', price: 34_900, totalCycles: 36, quote: { fee: 120_000, refund: 9300, final: 110_700 } },
  { product: '원두 정기배송', price: 18_000, totalCycles: 12, quote: { fee: 9000, refund: 6000, final: 3000 } },
  { product: '안마의자 렌탈', price: 89_000, totalCycles: 48, quote: { fee: 480_000, refund: 31_000, final: 449_000 } },
];

export interface OldShop {
  subscriptions: number;
  /** How many months ago the youngest and the oldest subscription began. */
  ages?: [number, number];
  /** The fraction of bills that have failed with no retries left. */
  failed?: number;
  nameOf?(number: number): string;
  products?: typeof PRODUCTS;
}

/** A deterministic pseudo-random number from 0 to 1 for a pair of integers. */
function pseudoRandom(a: number, b: number): number {
  const mixed = Math.imul(a ^ Math.imul(b + 1, 0x9e3779b1), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0) / 2 ** 32;
}

/** Rounds down to a whole second, because Bootpay's timestamps have no fractions. */
const inSeconds = (at: number) => Math.floor(at / 1000) * 1000;
const dueAtOf = ({ createdAt }: Plan, cycle: number) => inSeconds(createdAt + (cycle - 1) * MONTH);

/**
 * Fills a shop with history: subscriptions with one customer each, monthly bills and closed requests. A quarter of the
 * subscriptions have ended. Records are added in chronological order, because lists are sorted by insertion.
 */
export function stockOldShop(shop: Shop, now: number, options: OldShop): void {
  const plans = Array.from({ length: options.subscriptions }, (_, index) => addOldPlan(shop, now, index, options));
  addBills(shop, plans, options.failed ?? 0.03);
  addClosedRequests(shop, now, plans);
}

function addOldPlan(shop: Shop, now: number, index: number, options: OldShop): Plan {
  const { subscriptions, ages = [12, 26], nameOf, products = PRODUCTS } = options;
  const [youngest, oldest] = ages;
  const createdAt = inSeconds(now - MONTH * (oldest - ((oldest - youngest) * (index + 0.5)) / subscriptions));
  const endedAt =
    pseudoRandom(index, -1) < 0.25 ? inSeconds(now - (pseudoRandom(index, -2) * (now - createdAt)) / 3) : undefined;
  const cycle = Math.floor(((endedAt ?? now) - createdAt) / MONTH) + 1;
  const product = products[index % products.length];
  // A subscription that is older than its product's term is made open-ended.
  const totalCycles = product && product.totalCycles > cycle ? product.totalCycles : -1;
  return shop.addPlan({
    ...product,
    userId: shop.addShopper(nameOf && { name: nameOf(index + 1) }).id,
    state: endedAt ? 'terminated' : 'active',
    terminatedAt: endedAt,
    createdAt,
    cycle,
    totalCycles,
    endsAt: totalCycles > 0 ? inSeconds(createdAt + totalCycles * MONTH) : undefined,
    nextBillingAt: inSeconds(createdAt + cycle * MONTH),
  });
}

function addBills(shop: Shop, plans: Plan[], failedShare: number): void {
  const bills = plans.flatMap((plan, index) =>
    Array.from({ length: plan.cycle + Number(plan.state === 'active') }, (_, step) => ({
      plan,
      cycle: step + 1,
      roll: pseudoRandom(index, step),
    })),
  );
  for (const { plan, cycle, roll } of bills.sort((a, b) => dueAtOf(a.plan, a.cycle) - dueAtOf(b.plan, b.cycle))) {
    const dueAt = dueAtOf(plan, cycle);
    const outcome: Partial<Invoice> =
      cycle > plan.cycle
        ? { state: 'due' }
        : roll < failedShare
          ? { state: 'failed', attempts: { count: 3, at: dueAt, error: shop.billing.declineReason } }
          : { refunded: roll > 0.98 ? plan.price / 2 : undefined };
    shop.addInvoice(plan, { id: shop.newId(dueAt - MONTH), cycle, dueAt, ...outcome });
  }
}

/** Adds an approved termination request for each ended subscription, then rejected requests up to a target count. */
function addClosedRequests(shop: Shop, now: number, plans: Plan[]): void {
  const wanted = Math.max(Math.min(plans.length, 2000), Math.floor(0.4 * plans.length));
  const ended = plans.filter(({ terminatedAt }) => terminatedAt);
  const asked = [...ended, ...plans.filter(({ terminatedAt }) => !terminatedAt).slice(0, wanted - ended.length)].map(
    (plan, index) => ({
      plan,
      at: plan.terminatedAt ?? inSeconds(now - pseudoRandom(index, -3) * (now - plan.createdAt)),
    }),
  );
  for (const { plan, at } of asked.sort((a, b) => a.at - b.at)) {
    const state = plan.terminatedAt ? 'approved' : 'rejected';
    const createdAt = at - DAY / 8;
    const log = [
      { action: 'created', at: createdAt },
      { action: state, at },
    ];
    shop.ask('termination', plan, {
      state,
      createdAt,
      decidedAt: at,
      log,
      agreed: plan.terminatedAt ? plan.quote : {},
    });
  }
}

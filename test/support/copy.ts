const PLAN_STATUS = { rejected: 'terminated' };
const REQUEST_STATUS = { confirming: 'awaiting_customer' };

/**
 * One line of text for each row that differs between the local copy and the sandbox's shop. `bareBills` says that list
 * rows have no refund, and no amount to charge until they are paid.
 */
export async function differencesBetween(db, shop, { bareBills = false } = {}) {
  const moneyOf = (status, amount, refunded) =>
    !bareBills ? `${amount} ${refunded}` : status === 'paid' ? amount : '';
  const rowsOf = (table) => db.selectFrom(table).selectAll().execute();
  const [customers, subscriptions, bills, requests] = [
    await rowsOf('shop_customers'),
    await rowsOf('shop_subscriptions'),
    await rowsOf('shop_bills'),
    await rowsOf('shop_requests'),
  ];
  const erased = new Set(customers.filter((row) => row.erased).map(({ id }) => id));
  const pairs = [
    [
      customers.map(({ id, name, email, phone }) => `customer ${id} ${name} ${email} ${phone}`),
      [...shop.shoppers.values()].map(({ id, name, email, phone }) =>
        erased.has(id) ? `customer ${id} null null null` : `customer ${id} ${name} ${email} ${phone}`,
      ),
    ],
    [
      subscriptions.map((row) => `subscription ${row.id} ${row.status} ${row.customer_id} ${row.product} ${row.price}`),
      [...shop.plans.values()].map(
        ({ id, state, userId, product, price }) =>
          `subscription ${id} ${PLAN_STATUS[state] ?? state} ${userId} ${product} ${price}`,
      ),
    ],
    [
      bills.map(
        (row) =>
          `bill ${row.id} ${row.status} ${row.product} ${moneyOf(row.status, row.amount * row.in_won, row.refunded ?? 0)}`,
      ),
      [...shop.invoices.values()].map(
        ({ id, state, planId, price, paid = price, refunded = 0 }) =>
          `bill ${id} ${state} ${shop.plan(planId).product} ${moneyOf(state, paid, refunded)}`,
      ),
    ],
    [
      requests.map(({ id, status, subscription_id }) => `request ${id} ${status} ${subscription_id}`),
      [...shop.changes.values()].map(
        ({ id, state, planId }) => `request ${id} ${REQUEST_STATUS[state] ?? state} ${planId}`,
      ),
    ],
  ];
  return pairs.flatMap(([copied, real]) => {
    const [inCopy, inShop] = [new Set(copied), new Set(real)];
    return [
      ...copied.filter((row) => !inShop.has(row)).map((row) => `only in the copy: ${row}`),
      ...real.filter((row) => !inCopy.has(row)).map((row) => `only at Bootpay: ${row}`),
    ];
  });
}

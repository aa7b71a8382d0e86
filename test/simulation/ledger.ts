import { itemsOn } from '../../src/sandbox/local-bootpay/billing.js';
import { demand } from './violation.js';

const AGREES = 'the ledger agrees with the books';
const IS_BOOKED = 'everything that was decided is in the ledger';

export const COLUMNS = ['fee', 'refund', 'final', 'first_bill', 'buyout', 'adjustment', 'written_off'];

const sumOf = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);

const sumOrNull = (...amounts) => (amounts.every((one) => one == null) ? null : sumOf(amounts.map((one) => one ?? 0)));

/** A bill does not say how much of its payment was the set-up fee, so the two columns are checked as one sum. */
export const withFirstBill = (row) => ({ ...row, first_bill: sumOrNull(row.first_payment, row.setup_fee) });

/** Checks the desk's ledger against the books that the local Bootpay keeps for itself. */
export class Ledger {
  /** Every amount that the books have held for an adjustment. A correction follows the bills a moment later. */
  held = new Map();

  constructor({ shop, bootpay, store }) {
    Object.assign(this, { shop, bootpay, db: store.db });
  }

  /**
   * Every event in the books, with its amounts by ledger column. `isDue` says that the ledger must have a row for it,
   * which is not so for an act in the console that had no request.
   */
  happened() {
    const { books, billing, changes } = this.shop;
    const twins = [...changes.values()].filter(({ kind, state }) => kind === 'signup' && state === 'approved');
    const billsOf = (debt) => billing.debts.filter(({ debtId }) => debtId === debt.debtId);
    return [
      ...books.map((booking) => {
        const { kind, planId, changeId, key } = booking;
        const outcomes = [key, changeId && `request:${changeId}`, kind === 'signup' && `signup:${planId}`];
        return { ...booking, booking, outcomes, isDue: outcomes.some(Boolean), amounts: this.amountsOf(booking) };
      }),
      ...billing.debts
        .filter(({ kind }) => kind === 'writtenOff')
        .map((debt) => ({
          kind: 'write_off',
          planId: debt.planId,
          outcomes: billsOf(debt).map(({ invoiceId }) => `bill:${invoiceId}`),
          amounts: { written_off: debt.amount },
          isDue: true,
        })),
      // A sign-up's twin in the request list moves nothing, and is booked only if it had the card.
      ...twins.map(({ id, planId }) => ({
        kind: 'unknown',
        planId,
        outcomes: [`request:${id}`],
        amounts: {},
      })),
    ];
  }

  amountsOf(booking) {
    const { firstPayment, setupFee, oldPrice, newPrice, ...amounts } = booking.amounts;
    if (booking.kind !== 'adjustment') return { ...amounts, first_bill: sumOrNull(firstPayment, setupFee) };
    const adjustment = this.worthOf(booking);
    this.held.set(booking, (this.held.get(booking) ?? new Set([amounts.adjustment])).add(adjustment));
    return { adjustment };
  }

  /**
   * What a write to adjustments came to on the bills. An item that is taken off on purpose counts in full for the write
   * that added it, and the other way for the one that took it off. One that is wiped in passing just counts for less.
   */
  worthOf({ planId, key, added, removed }) {
    const billed = this.shop.billing.billedCycles(this.shop.plan(planId));
    const onBills = (item) => item.price * billed.filter(({ items }) => items.includes(item)).length;
    const inFull = (item) => item.price * billed.filter(({ cycle }) => itemsOn(cycle, [item]).length > 0).length;
    const isMeant = (item, by) =>
      [undefined, item.cycle].includes(this.bootpay.effects.find((call) => call.key === by).body.duration);
    const isTakenOff = (item) =>
      this.shop.books.some((other) => other.removed?.includes(item) && isMeant(item, other.key));
    return (
      sumOf(added.map((item) => (isTakenOff(item) ? inFull(item) : onBills(item)))) -
      sumOf(removed.filter((item) => isMeant(item, key)).map((item) => inFull(item) - onBills(item)))
    );
  }

  /** Pairs each ledger entry that was not reversed with its own event. Returns the pairs and the events left over. */
  async check() {
    const rows = (await this.db.selectFrom('ledger').selectAll().orderBy('id').execute()).map(withFirstBill);
    const standing = [...new Map(rows.map((row) => [row.outcome, row])).values()].filter(({ sign }) => sign === 1);
    for (const column of [...COLUMNS, 'waived']) {
      const sum = (some) => sumOf(some.map((row) => row[column] ?? 0));
      demand(sum(rows) === sum(standing), AGREES, `corrections leave ${column} wrong`);
    }
    const left = this.happened();
    const causeOf = (row) => (event) => event.outcomes.includes(row.outcome);
    const pairs = standing
      .toSorted((a, b) => left.some(causeOf(b)) - left.some(causeOf(a)))
      .map((row) => {
        const alike = left.filter(({ planId, kind }) => planId === row.subscription_id && kind === row.kind);
        const event = alike.find(causeOf(row)) ?? alike.find(({ booking }) => booking && !booking.changeId);
        demand(event, 'the ledger never holds what did not happen', () => row);
        left.splice(left.indexOf(event), 1);
        for (const column of COLUMNS) {
          const wasHeld = column === 'adjustment' && this.held.get(event.booking)?.has(row[column]);
          const agrees = row[column] === null || row[column] === event.amounts[column] || wasHeld;
          demand(agrees, AGREES, () => ({ column, row, event }));
        }
        return { row, event };
      });
    return { pairs, left };
  }

  /** Bootpay's records can leave out a termination's figures, and an item with no end has no total while its contract runs. */
  mayBeUnknown(column, { kind, planId, added, removed }) {
    if (column !== 'adjustment') return kind === 'termination';
    const isRunning = ['active', 'paused'].includes(this.shop.plan(planId).state);
    return isRunning && [...added, ...removed].some(({ unlimited }) => unlimited);
  }

  /** What the ledger's columns should add up to by now: the books' amounts, less those that a row declares unknown. */
  async totalsByTheBooks() {
    const { pairs, left } = await this.check();

    for (const event of left) demand(!event.isDue, IS_BOOKED, () => event);
    const amountOf =
      (column) =>
      ({ row, event }) => {
        const isUnknown =
          row[column] === null &&
          row.unknown_amounts.replace('first_payment', 'first_bill').split(',').includes(column);
        const amount = event.amounts[column] ?? 0;

        demand(!isUnknown || !amount || this.mayBeUnknown(column, event), AGREES, () => ({
          unknown: column,
          row,
          event,
        }));
        demand(isUnknown || (row[column] ?? 0) === amount, AGREES, () => ({ column, row, event }));
        return isUnknown ? 0 : amount;
      };
    return Object.fromEntries(COLUMNS.map((column) => [column, sumOf(pairs.map(amountOf(column)))]));
  }
}

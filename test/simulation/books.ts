import { seconds } from './people.js';
import { showsBooking } from './screen.js';
import { demand } from './violation.js';

export const LIMIT = 50_000;

const COLUMNS = {
  fee: 'fee',
  refund: 'refund',
  final: 'final',
  firstPayment: 'first_payment',
  setupFee: 'setup_fee',
  buyout: 'buyout',
  adjustment: 'adjustment',
};
const AGREES = 'the ledger agrees with the books';

const sizeOf = ({ firstPayment = 0, setupFee = 0, ...rest }) =>
  Math.max(firstPayment + setupFee, ...Object.values(rest).map((amount = 0) => Math.abs(amount)));

/** Judges the desk's money by the books that the local Bootpay keeps for itself. */
export class Books {
  audited = 0;
  /** For each subscription, what has moved on one person's word. */
  alone = new Map();

  constructor({ shop, people, store, config }) {
    Object.assign(this, { shop, people, db: store.db, limit: config.SECOND_APPROVAL_ABOVE });
  }

  async checkNewBookings() {
    while (this.audited < this.shop.books.length) {
      const booking = this.shop.books[this.audited++];
      if (booking.key) await this.checkBooking(booking);
    }
  }

  async checkBooking(booking) {
    const { key, planId, amounts } = booking;
    const sent = await this.db
      .selectFrom('audit')
      .selectAll()
      .where('operation_id', '=', key)
      .where('outcome', '=', 'sending')
      .executeTakeFirstOrThrow();
    const approvers = [sent.actor, sent.second_actor].filter(Boolean);
    for (const [index, actor] of approvers.entries()) {
      const own = this.people.submissions.filter((one) =>
        index === 0 ? one.actor === actor && one.nonce === key : seconds(one, sent),
      );
      // One whose answer was lost in a crash may have been taken.
      const taken = own.filter(({ accepted }) => accepted !== false);
      const forms = (nonce) => this.people.submissions.filter((one) => one.nonce === nonce).map(({ screen }) => screen);
      demand(
        taken.some(({ nonce, screen }) => showsBooking(forms(nonce), screen, booking)),
        'every amount that moved was on the screen of each person who approved it',
        () => ({ actor, booking, screens: own.map(({ screen }) => screen) }),
      );
    }
    if (this.limit === undefined || new Set(approvers).size === 2) return;
    this.alone.set(planId, (this.alone.get(planId) ?? 0) + sizeOf(amounts));
    demand(this.alone.get(planId) <= this.limit, 'a large amount has two approvers', () => booking);
  }

  /** The sandbox's books, and the approvals of requests that it has no kind for and that move nothing. */
  happened() {
    const twins = [...this.shop.changes.values()].filter(
      ({ kind, state }) => kind === 'signup' && state === 'approved',
    );
    return [
      ...this.shop.books,
      ...twins.map(({ id, planId }) => ({ kind: 'unknown', planId, changeId: id, amounts: {} })),
    ];
  }

  /** Gives each entry that stands a booking of its own, and returns the bookings left over. */
  async checkLedger() {
    const rows = await this.db.selectFrom('ledger').selectAll().orderBy('id').execute();
    const standing = [...new Map(rows.map((row) => [row.outcome, row])).values()].filter(({ sign }) => sign === 1);
    for (const column of [...Object.values(COLUMNS), 'waived']) {
      const sum = (some) => some.reduce((total, row) => total + row[column], 0);
      demand(sum(rows) === sum(standing), AGREES, `corrections leave ${column} wrong`);
    }
    const left = this.happened();
    const causedBy =
      ({ outcome }) =>
      ({ changeId, key }) =>
        outcome === `request:${changeId}` || outcome === key;
    for (const row of standing.toSorted((a, b) => left.some(causedBy(b)) - left.some(causedBy(a)))) {
      const alike = left.filter(({ planId, kind }) => planId === row.subscription_id && kind === row.kind);
      const booking = alike.find(causedBy(row)) ?? alike.find(({ changeId }) => !changeId);
      demand(booking, 'the ledger never holds what did not happen', () => row);
      left.splice(left.indexOf(booking), 1);
      for (const [part, column] of Object.entries(COLUMNS))
        demand(row[column] === null || row[column] === booking.amounts[part], AGREES, () => ({ row, booking }));
    }
    return left;
  }
}

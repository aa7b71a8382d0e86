import { Writable } from 'node:stream';
import { writeStatement } from '../../src/desk/books/statement.js';
import { DAY, HOUR } from '../../src/domain/time.js';
import { askedOn } from '../../src/sandbox/local-bootpay/records.js';
import { COLUMNS, withFirstBill } from './ledger.js';
import { demand } from './violation.js';

const TIES = "every month's statement ties to the books";
const SEOUL = 9 * HOUR;
/** Far enough back for the oldest bill of any seed. */
const EARLIER = { start: Date.parse('2026-01-01T00:00+09:00'), first: '2026-01-01' };

const dateOf = (at) => new Date(at + SEOUL).toISOString().slice(0, 10);
const sumOf = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);

/** The month in Seoul that holds a time. `end` is the next month's first instant. */
export function monthOf(at) {
  const local = new Date(at + SEOUL);
  const [start, end] = [0, 1].map((step) => Date.UTC(local.getUTCFullYear(), local.getUTCMonth() + step) - SEOUL);
  return { start, end, first: dateOf(start), last: dateOf(end - DAY) };
}

/** Closes each month as a controller would: prints its statement, and checks it against the sandbox's books. */
export class Statements {
  /** The months in which the desk has run, each with its rows and with what the books had moved, as they stood at its end. */
  closed = [];

  constructor({ store, shop, clock, invariants, bareBills }) {
    Object.assign(this, { db: store.db, shop, clock, bareBills, ledger: invariants.ledger });
    const { start } = monthOf(clock.time);
    this.beforeFirstRun = { ...EARLIER, end: start, last: dateOf(start - DAY) };
  }

  async print({ first, last }) {
    const by = { id: 'U0FINANCE', name: 'finance' };
    const order = { format: 'jsonl', period: { first, last }, zone: 'Asia/Seoul', by, place: 'cli' };
    let text = '';
    const write = (chunk, _, done) => {
      text += chunk;
      done();
    };
    const words = { heading: {}, value: {} };
    const summary = await writeStatement(this.db, { ...order, now: this.clock.time }, words, new Writable({ write }));
    // A name can be learned or erased later, and is no part of an entry.
    const entryOf = ({ customer, approver_names, ...entry }) => entry;
    return { ...summary, entries: text.split('\n').flatMap((line) => (line ? entryOf(JSON.parse(line)) : [])) };
  }

  /** Records the current month as closed. Call it at the desk's last moment in that month, just after `tie`. */
  freeze() {
    this.closed.push(this.current);
  }

  /**
   * Checks every month's statement against the books, once the desk has caught up.
   * A ledger entry belongs to the month in which the desk learned of it, and a bill goes by Bootpay's dates.
   */
  async tie() {
    const month = monthOf(this.clock.time);
    const [statement, booked] = [await this.print(month), await this.ledger.totalsByTheBooks()];
    const before = this.closed.at(-1)?.booked ?? {};
    const totals = withFirstBill(
      Object.fromEntries(Object.entries(statement.totals).map(([column, { sum }]) => [column, sum])),
    );
    for (const column of COLUMNS) {
      const inRows = sumOf(statement.entries.map((entry) => withFirstBill(entry)[column] ?? 0));
      const [stated, moved] = [totals[column], booked[column] - (before[column] ?? 0)];
      demand(stated === moved && inRows === moved, TIES, () => ({ month: month.first, column, stated, inRows, moved }));
    }
    for (const entry of statement.entries) this.tiePrices(entry);
    this.tieBilling(month, statement.billing);
    for (const past of [{ month: this.beforeFirstRun, entries: [] }, ...this.closed]) {
      const { entries, billing } = await this.print(past.month);
      const isSame = JSON.stringify(entries) === JSON.stringify(past.entries);
      demand(isSame, "a past month's entries never change", () => ({ before: past.entries, now: entries }));
      this.tieBilling(past.month, billing);
    }
    this.current = { month, booked, entries: statement.entries };
  }

  tiePrices(entry) {
    const isSame = ({ planId, amounts }) =>
      planId === entry.subscription_id && amounts.oldPrice === entry.old_price && amounts.newPrice === entry.new_price;
    demand(entry.kind !== 'price' || this.shop.books.some(isSame), TIES, () => entry);
  }

  tieBilling({ start, end, first }, { collected, refunded, debt, difference }) {
    const { invoices, billing } = this.shop;
    const paid = [...invoices.values()].filter(({ paidAt }) => paidAt >= start && paidAt < end);
    const moved = (kind, from, to) =>
      sumOf(
        billing.debts.filter((one) => one.kind === kind && one.at >= from && one.at < to).map(({ amount }) => amount),
      );
    const owedAt = (time) =>
      moved('failed', 0, time) +
      moved('adjusted', 0, time) -
      moved('recovered', 0, time) -
      moved('writtenOff', 0, time);
    const books = {
      collected: sumOf(paid.map(askedOn)),
      refunded: sumOf(paid.map((bill) => bill.refunded ?? 0)),
      opening: owedAt(start),
      ...Object.fromEntries(
        ['failed', 'adjusted', 'recovered', 'writtenOff'].map((kind) => [kind, moved(kind, start, end)]),
      ),
      closing: owedAt(end),
    };
    const stated = { collected, refunded, ...debt };
    // Where lists have no refunds, the statement can give only a lower bound, and must say so.
    const isBound = this.bareBills && refunded.state !== 'exact' && refunded.sum <= books.refunded;
    const ties = (name) =>
      (stated[name].sum === books[name] && stated[name].unknown === 0) || (name === 'refunded' && isBound);
    const wrong = Object.keys(books).filter((name) => !ties(name));
    demand(wrong.length === 0 && !difference, TIES, () => ({ month: first, wrong, difference, stated, books }));
  }
}

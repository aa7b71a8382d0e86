// The call list's rows: the bills that are being chased, totalled for each customer in SQL.

import { sql } from 'kysely';
import { type Bill, sumOwed } from '../../domain/bill.js';
import type { Span } from '../../domain/dates.js';
import type { Range } from '../../domain/query.js';
import type { Customer } from '../../domain/subscription.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import * as bills from '../shop/sql/bills.js';
import { allOf, among, during, inRange } from '../shop/sql/filters.js';
import { type Case, casesFor, ownersOf } from './cases.js';
import type { Note } from './notes-sql.js';
import { unpaidBills } from './unpaid.js';

/** A bill whose customer is not known yet is a row by itself, so that the rows always add up to the unpaid total. */
const KEY = 'coalesce(customer_id, id)';

export interface DebtorFilter {
  products?: string[];
  /** A Slack id, or `nobody`. It selects bills, as in the list of unpaid bills. */
  owner?: string;
  /** The range of a customer's total. */
  amount?: Range;
  /** When the customer's oldest bill fell due. */
  oldestIn?: Span;
}

export const billsUnder = ({ products, owner }: DebtorFilter) => ({ ...unpaidBills({ owner }), products });

const grouped = (db: Db, filter: DebtorFilter) =>
  db.selectFrom(
    bills
      .summed(db, billsUnder(filter))
      .select([sql.raw<string>(KEY).as('key'), sql<number | null>`min(nullif(due_at, 0))`.as('oldest')])
      .groupBy(sql.raw(KEY))
      .as('debtors'),
  );

const matches = ({ amount, oldestIn }: DebtorFilter) => allOf(inRange('sum', amount), during('oldest', oldestIn));

/** The matching customers' count and total. `undecided` counts those whom an unknown amount or date may keep out. */
export function totalOf(db: Db, filter: DebtorFilter) {
  const isMatch = sql<boolean>`coalesce(${matches(filter)}, false)`;
  const sumOf = (column: string) =>
    sql<number>`coalesce(sum(cast(${sql.ref(column)} as double precision)) filter (where ${isMatch}), 0)`;
  return grouped(db, filter)
    .select([
      sql<number>`count(*) filter (where ${isMatch})`.as('customers'),
      sumOf('count').as('count'),
      sumOf('sum').as('sum'),
      sumOf('unknown').as('unknown'),
      sql<number>`count(*) filter (where not ${isMatch} and (debtors.unknown > 0 or oldest is null))`.as('undecided'),
    ])
    .executeTakeFirstOrThrow();
}

/** The matching customers' totals, largest first. */
export const ranked = (db: Db, filter: DebtorFilter) =>
  grouped(db, filter).selectAll().where(matches(filter)).orderBy('sum', 'desc').orderBy('key');

type Ranked = bills.Total & { key: string; oldest: number | null };

export interface Debtor {
  customer: Customer;
  /** The total of the customer's bills that the list counts. */
  total: bills.Total;
  /** Everything that the customer's page counts, which includes uncharged bills and those no longer chased. */
  owed: bills.Total;
  oldestDueAt?: number;
  /** The cases that are being chased, newest first. */
  chased: Case[];
  owners: string[];
  note?: Note;
  followUp?: string;
}

const keyOf = ({ id, customer }: Bill) => customer.id ?? id;

export async function debtorsFor({ db, clock }: Desk, rows: Ranked[]): Promise<Debtor[]> {
  const keys = rows.map(({ key }) => key);
  const theirs = async (filter: bills.BillFilter) => {
    const found: Bill[] = [];
    for await (const some of bills.all(db, { ...filter, also: among(KEY, keys) })) found.push(...some);
    return found;
  };
  const failed = await casesFor(db, await theirs({ unpaid: true }));
  const uncharged = await theirs({ unchargedAt: clock.now() });
  return rows.map(({ key, oldest, ...total }) => {
    const own = failed.filter(({ bill }) => keyOf(bill) === key);
    const owed = [...own.map(({ bill }) => bill), ...uncharged.filter((bill) => keyOf(bill) === key)];
    const chased = own.filter(({ unchasedBy }) => !unchasedBy);
    return {
      customer: owed[0]?.customer ?? { id: key },
      total,
      owed: { ...sumOwed(owed), count: owed.length },
      oldestDueAt: oldest ?? undefined,
      chased,
      owners: ownersOf(chased),
      note: chased[0]?.note,
      followUp: chased[0]?.followUp,
    };
  });
}

import type { Writable } from 'node:stream';
import { subjectOf } from '../../domain/action.js';
import { Column, type Totals } from '../../domain/ledger.js';
import * as audit from '../../store/audit.js';
import type { Line } from '../../store/ledger.js';
import * as ledger from '../../store/ledger.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import { type ExportOrder, exportRows, spanIn } from './export.js';
import type { Table } from './table-file.js';

/** The CSV's headings, and its words for kinds and bases, by their JSON names. */
export interface StatementWords {
  heading: Record<string, string>;
  value: Record<string, string>;
}

export interface Statement {
  rows: number;
  /** Summed from the very rows that were written. */
  totals: Totals;
  /** What is in no total yet, as of now. */
  waiting: { requests: number; withCustomer: number; proposed: number; unconfirmed: number };
}

/** An amount that does not apply is 0, so that an empty one always means unknown. */
const amountIn = (line: Line, column: Column) =>
  line.amounts[column] ?? (line.unknown.includes(column) ? undefined : 0);

function tableFor(words: StatementWords, names: Map<string, string>): Table<Line> {
  const inWords = (text: string) => words.value[text] ?? text;
  return {
    columns: {
      entry: (line) => line.id,
      at: (line) => new Date(line.at),
      kind: (line) => line.kind,
      type: (line) => (line.sign < 0 ? 'reversal' : 'entry'),
      subscription_id: (line) => line.subscriptionId,
      customer: (line) => line.customer,
      customer_id: (line) => line.customerId,
      product: (line) => line.product,
      ...Object.fromEntries(Column.options.map((column) => [column, (line: Line) => amountIn(line, column)])),
      unknown: (line) => line.unknown,
      basis: (line) => line.basis,
      approvers: (line) => line.approvers,
      approver_names: (line) => line.approvers.map((id) => names.get(id) ?? id),
    },
    customerOf: (line) => line.customerId,
    heading: (column) => words.heading[column] ?? column,
    worded(column, cell) {
      if (column === 'unknown' && Array.isArray(cell)) return cell.map((name) => words.heading[name] ?? name);
      return ['kind', 'type', 'basis'].includes(column) && typeof cell === 'string' ? inWords(cell) : cell;
    },
  };
}

export async function writeStatement(
  db: Db,
  order: ExportOrder,
  words: StatementWords,
  target: Writable,
): Promise<Statement> {
  const sums = Column.options.map((column) => ({ column, sum: 0, unknown: 0 }));
  async function* summed() {
    for await (const lines of ledger.all(db, spanIn(order))) {
      for (const total of sums) {
        for (const { amounts, unknown, sign } of lines) {
          total.sum += amounts[total.column] ?? 0;
          total.unknown += unknown.includes(total.column) ? sign : 0;
        }
      }
      yield lines;
    }
  }
  const rows = await exportRows(
    db,
    'statement',
    tableFor(words, await audit.namesOfActors(db)),
    summed(),
    order,
    target,
  );
  const live = await operations.liveIn(db, ['proposed', 'unconfirmed']);
  const proposed = live.filter(({ state }) => state === 'proposed').length;
  const held = await Promise.all(live.map(({ action }) => requests.get(db, subjectOf(action))));
  // A request that has a proposal, or an unconfirmed write, is counted as that alone.
  const countOthers = async (status: 'pending' | 'awaiting_customer') =>
    (await requests.countOpen(db, status)) - held.filter((one) => one?.request.status === status).length;
  return {
    rows,
    totals: Object.fromEntries(
      sums.map(({ column, sum, unknown }) => [column, { sum, unknown: Math.max(0, unknown) }]),
    ),
    waiting: {
      requests: await countOthers('pending'),
      withCustomer: await countOthers('awaiting_customer'),
      proposed,
      unconfirmed: live.length - proposed,
    },
  };
}

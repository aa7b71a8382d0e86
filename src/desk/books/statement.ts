import type { Writable } from 'node:stream';
import type { Span } from '../../domain/dates.js';
import { Column, type Totals } from '../../domain/ledger.js';
import { keyOf, mayBeApproved } from '../../domain/request.js';
import type { Db } from '../../store/schema.js';
import { type RollForward, rollForward, unexplainedDebt } from '../cases/debts.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import * as audit from '../records/audit-sql.js';
import { type ExportOptions, exportRows, spanIn } from '../records/export.js';
import * as ledger from '../records/ledger-sql.js';
import { type Unrecorded, unrecordedIn } from '../shop/first-run.js';
import { billFigure, type CopyFreshness, type CopyReader, freshnessOf } from '../shop/freshness.js';
import type { Figure } from '../shop/hedging.js';
import { explained, type StatementWords, statementTable } from './statement-table.js';

export interface Statement {
  rows: number;
  unrecorded?: Unrecorded;
  /** The totals of exactly the rows that were exported. */
  totals: Totals;
  /** Counts of the requests and operations that are still open at export time, and so are in no total. */
  waiting: Awaited<ReturnType<typeof stillWaiting>>;
  /** How many requests closed in the period without it being known whether they moved money. */
  unclear: number;
  /** Figures from Bootpay's bills instead of the ledger, assigned to the period by Bootpay's dates. */
  billing: {
    collected: Figure;
    refunded: Figure;
    debt: RollForward;
    /** The current total of unpaid bills, minus the current balance of the debt movements. It should be 0. */
    difference: number;
    freshness: CopyFreshness;
  };
}

/**
 * Counts the requests that closed in a period with no sign of whether Bootpay approved them, and so have no ledger
 * entry. A request is left out if its subscription had already ended and the ledger has that earlier ending.
 */
async function countUnclearIn(db: Db, span: Span): Promise<number> {
  let count = 0;
  for (const request of await trackedRequests.closedUnclearIn(db, span)) {
    const { status, outlivedContract, subscriptionId = '' } = request;
    const entry = await (outlivedContract
      ? ledger.endingOf(db, subscriptionId)
      : ledger.activeEntryFor(db, keyOf(request)));
    // A sign-up with no known cycle is booked if a bill shows a payment, so with no entry it moved no money.
    if (request.source === 'signup' && status === 'closed' && !request.cycle) continue;
    if (!entry && (status === 'unknown' || mayBeApproved(request))) count++;
  }
  return count;
}

/** What waits now. The first three are the counts of the queue, the requests list and the list of proposals. */
export async function stillWaiting(db: Db) {
  return {
    requests: await trackedRequests.countOpen(db, 'pending'),
    withCustomer: await trackedRequests.countOpen(db, 'awaiting_customer'),
    needPerson: (await operations.liveIn(db, ['proposed', 'unconfirmed'])).length,
    beingSent: (await operations.liveIn(db, ['sending', 'unknown'])).length,
  };
}

async function billingIn(reader: CopyReader, options: ExportOptions): Promise<Statement['billing']> {
  const span = options.period && spanIn(options);
  return {
    collected: await billFigure(reader, { money: 'collected', span }),
    refunded: await billFigure(reader, { money: 'refunded', span }),
    debt: await rollForward(reader.db, spanIn(options)),
    difference: await unexplainedDebt(reader.db),
    freshness: await freshnessOf(reader, 'bills'),
  };
}

/**
 * Exports the ledger for a period, if there is a `target`, and returns a summary. `BILL_POLL_SECONDS` decides how recently the local copy must
 * have been checked for the billing figures to count as exact.
 */
export async function writeStatement(
  db: Db,
  options: ExportOptions,
  words: StatementWords,
  target: Writable | undefined,
  settings = { BILL_POLL_SECONDS: 300 },
): Promise<Statement> {
  const span = spanIn(options);
  const sums = Column.options.map((column) => ({ column, sum: 0 }));
  let rows = 0;
  async function* summed() {
    for await (const lines of ledger.all(db, span)) {
      for (const total of sums) for (const { amounts } of lines) total.sum += amounts[total.column] ?? 0;
      rows += lines.length;
      yield lines.map(explained);
    }
  }
  const table = statementTable(words, await audit.namesOfActors(db));
  if (target) await exportRows(db, 'statement', table, summed(), options, target);
  else for await (const _ of summed());
  const unknownIn = await ledger.unknownsIn(db, span);
  return {
    rows,
    unrecorded: await unrecordedIn(db, span, options.now),
    totals: Object.fromEntries(sums.map(({ column, sum }) => [column, { sum, unknown: unknownIn(column) }])),
    waiting: await stillWaiting(db),
    unclear: await countUnclearIn(db, span),
    billing: await billingIn({ db, clock: { now: () => options.now }, settings }, options),
  };
}

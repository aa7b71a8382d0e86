import { movementsOf } from '../../domain/debt-movements.js';
import * as cases from '../../store/bills.js';
import * as debts from '../../store/debts.js';
import * as keyValues from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import { toBill } from '../../store/shop/bills.js';
import type { RowOf } from '../../store/shop/rows.js';

/** The message that covers the bills which had already failed when the desk first ran. */
export const HISTORY_SUMMARY = 'bills:history';

/** The statuses of a bill that was cancelled though its cycle stood. A plain `cancelled` means that the cycle was called off. */
const FORGIVEN = ['terminated', 'admin_cancelled'];

interface Surroundings {
  stored: Map<string, RowOf<'bills'>>;
  parents: Map<string, RowOf<'subscriptions'>>;
  now: number;
  /** A bill that is new to the copy and failed before this time may predate the desk. */
  historyUntil?: number;
}

/**
 * Opens a case and a debt for each of these bills that needs one, and marks its row for review. This happens in the step
 * that stores the bill, because Bootpay may have cancelled or deleted it by the time of the review.
 */
export async function openCases(tx: Db, rows: RowOf<'bills'>[], { stored, parents, now, historyUntil }: Surroundings) {
  const billIn = (row: RowOf<'bills'>) => ({
    ...toBill(row, parents.get(row.subscription_id ?? '')),
    cause: undefined,
  });
  const failures = rows.filter(({ unpaid }) => unpaid);
  // Until the failed bills have all been read once, one from before the first start is history, and gets no alert.
  const isFirstReading = failures.length > 0 && (await keyValues.billsWatchedSince.get(tx)) === undefined;
  for (const row of failures) {
    const bill = billIn(row);
    const isHistory = isFirstReading && !stored.has(row.id) && (row.failed_at ?? row.due_at) <= (historyUntil ?? -1);
    await cases.add(tx, bill, isHistory ? HISTORY_SUMMARY : cases.UNANNOUNCED, isHistory ? undefined : now, now);
    await debts.set(tx, bill, movementsOf(await debts.of(tx, bill.id), bill, now));
    row.to_review = Number(!isHistory);
  }

  // An uncharged bill was shown as a debt, so its cancellation is written off too. It becomes a failed bill only now.
  for (const row of rows) {
    const before = stored.get(row.id);
    if (!before?.uncharged || !FORGIVEN.includes(row.status)) continue;
    const bill = billIn(before);
    await cases.add(tx, bill, cases.UNANNOUNCED, undefined, now);
    await debts.set(tx, bill, movementsOf([], { ...bill, dueAt: now }, now));
    row.to_review = 1;
  }
}

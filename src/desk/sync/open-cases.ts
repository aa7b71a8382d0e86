import { movementsOf } from '../../domain/debt-movements.js';
import * as cases from '../../store/bills.js';
import * as debts from '../../store/debts.js';
import * as keyValues from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import { toBill } from '../../store/shop/bills.js';
import type { RowOf } from '../../store/shop/rows.js';

/** The key of the one summary message for all bills that had already failed when the desk first ran. */
export const HISTORY_SUMMARY = 'bills:history';

/**
 * The statuses of a bill that was cancelled although its cycle was still owed. Plain `cancelled` means that the cycle
 * itself was called off.
 */
const FORGIVEN = ['terminated', 'admin_cancelled'];

interface CaseContext {
  stored: Map<string, RowOf<'bills'>>;
  parents: Map<string, RowOf<'subscriptions'>>;
  now: number;
  /** A bill that is new to the local copy and failed before this time may have failed before the desk first ran. */
  historyUntil?: number;
}

/**
 * Opens a case and records a debt for each of these bills that needs them, and sets `to_review` on its row. This is
 * done while storing the bill, because Bootpay may cancel or delete the bill before the case review runs.
 */
export async function openCases(tx: Db, rows: RowOf<'bills'>[], { stored, parents, now, historyUntil }: CaseContext) {
  const billIn = (row: RowOf<'bills'>) => ({
    ...toBill(row, parents.get(row.subscription_id ?? '')),
    cause: undefined,
  });
  const failures = rows.filter(({ unpaid }) => unpaid);
  // Until all failed bills have been read once, a failure from before the first start goes into the history summary and
  // gets no alert of its own.
  const isFirstReading = failures.length > 0 && (await keyValues.billsWatchedSince.get(tx)) === undefined;
  for (const row of failures) {
    const bill = billIn(row);
    const isHistory = isFirstReading && !stored.has(row.id) && (row.failed_at ?? row.due_at) <= (historyUntil ?? -1);
    await cases.add(tx, bill, isHistory ? HISTORY_SUMMARY : cases.UNANNOUNCED, isHistory ? undefined : now, now);
    await debts.set(tx, bill, movementsOf(await debts.of(tx, bill.id), bill, now));
    row.to_review = Number(!isHistory);
  }

  // An uncharged bill is shown as a debt, so cancelling it is a write-off too. Its case is opened only now, on
  // cancellation.
  for (const row of rows) {
    const before = stored.get(row.id);
    if (!before?.uncharged || !FORGIVEN.includes(row.status)) continue;
    const bill = billIn(before);
    await cases.add(tx, bill, cases.UNANNOUNCED, undefined, now);
    await debts.set(tx, bill, movementsOf([], { ...bill, dueAt: now }, now));
    row.to_review = 1;
  }
}

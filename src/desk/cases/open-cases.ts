import type { Bill } from '../../domain/bill.js';
import { madeAtOf, SECOND } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import type { BillRow, BillsToStore, Hooks } from '../core/context.js';
import { firstRunOf, historyAnnouncedAt } from '../shop/first-run.js';
import { toBill } from '../shop/sql/bills.js';
import * as cases from './cases-sql.js';
import { movementsOf } from './debt-movements.js';
import * as debts from './debts-sql.js';

/** The key of the one summary message for all bills that had already failed when the desk first ran. */
export const HISTORY_SUMMARY = 'bills:history';

/**
 * The statuses of a bill that was cancelled although its cycle was still owed. Plain `cancelled` means that the cycle
 * itself was called off.
 */
const FORGIVEN = ['terminated', 'admin_cancelled'];

/**
 * A failure dated before this time is history: it goes into one summary and gets no alert, whenever the desk learns of
 * it. Bootpay's dates are whole seconds, so the second of the first start counts only until the summary is drawn.
 */
const endOfHistory = async (db: Db, now: number) =>
  (await firstRunOf(db, now)) + ((await historyAnnouncedAt.get(db)) === undefined ? SECOND : 0);

/**
 * When a bill failed. If Bootpay does not say, it is the latest time that the bill is known not to have failed before:
 * its due time, when it was made, and when the desk last read it as due.
 */
function failureDateOf({ id, failedAt, dueAt = 0 }: Bill, before: BillRow | undefined): number {
  return failedAt ?? Math.max(dueAt, madeAtOf(id), before?.status === 'due' ? before.read_at + SECOND : 0);
}

/**
 * Opens a case and records a debt for each of these bills that needs them, and sets `to_review` on its row. This is
 * done while storing the bill, because Bootpay may cancel or delete the bill before the case review runs.
 */
async function openCases(tx: Db, { rows, stored, parents, now }: BillsToStore) {
  const billIn = (row: BillRow) => ({
    ...toBill(row, parents.get(row.subscription_id ?? '')),
    cause: undefined,
  });
  const failures = rows.filter(({ unpaid }) => unpaid);
  const historyEnd = failures.length > 0 ? await endOfHistory(tx, now) : 0;
  for (const row of failures) {
    const bill = billIn(row);
    const isHistory = failureDateOf(bill, stored.get(row.id)) < historyEnd;
    // Clearing this makes the case review draw the history summary again.
    if (isHistory) await historyAnnouncedAt.clear(tx);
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

export const hooks: Hooks = {
  beforeStoringBills: openCases,
  afterBillIsGone: (tx, id, now) => cases.mark(tx, id, { read_at: now }),
};

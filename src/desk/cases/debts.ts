import { type Bill, isCancelled, paidOn, type Sum, wasCollected } from '../../domain/bill.js';
import type { Span } from '../../domain/dates.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { firstRunOf } from '../shop/first-run.js';
import * as accountChanges from '../shop/sql/account-changes.js';
import * as copiedBills from '../shop/sql/bills.js';
import type { BillCase } from './cases-sql.js';
import { recordDebtEvents } from './debt-events.js';
import { type Movement, type MovementKind, movementsOf, successorOf } from './debt-movements.js';
import * as debts from './debts-sql.js';

/**
 * Clears the amounts of a history that were taken from the bill's price, once a read first gives the real amount. A list
 * row may give only the price, which lacks any set-up fee or discount. `known` is the bill as its case had it.
 */
function withoutEstimates(history: Movement[], known: Bill, bill: Bill): Movement[] {
  if (known.paid !== undefined || bill.paid === undefined) return history;
  const wasRecoveredBlind = history.at(-1)?.kind === 'recovered' && paidOn(known) === undefined;
  const open = wasRecoveredBlind ? history.slice(0, -1) : history;
  // A payment shows what had failed only if the failure itself was never read in detail.
  const isRestated =
    open.length === 1 && known.price === bill.price && !(wasCollected(bill) && known.failedAt !== undefined);
  return isRestated ? open.map(({ kind, at }) => ({ kind, at })) : open;
}

/** Updates the debt history of a bill that has failed. `watched` is the bill's case as it was before this change. */
export async function recordDebt(desk: Desk, tx: Db, bill: Bill, watched?: BillCase): Promise<void> {
  const { id, subscriptionId, failedAt } = bill;
  const now = desk.clock.now();
  const history = await debts.of(tx, id);
  let cancelledAt = watched?.resolvedAt;
  if (history.length === 0 && isCancelled(bill)) {
    // The desk never saw this bill unpaid. If Bootpay replaced it with a newer bill, the debt belongs to the newer
    // bill.
    const siblings = subscriptionId ? await copiedBills.ofSubscription(tx, subscriptionId) : [];
    if (
      successorOf(
        bill,
        siblings.filter((other) => other.id > id),
      )
    )
      return;
    if (!watched && failedAt !== undefined && failedAt < (await firstRunOf(tx, now))) cancelledAt = failedAt;
  }
  const movements = movementsOf(withoutEstimates(history, watched?.bill ?? bill, bill), bill, now, cancelledAt);
  if (JSON.stringify(movements) !== JSON.stringify(history)) await debts.set(tx, bill, movements);
  await recordDebtEvents(tx, bill, movements, now);
  await accountChanges.add(tx, [bill]);
}

/** The change in unpaid bills over a period: opening + failed + adjusted − recovered − written off = closing. */
export type RollForward = Record<'opening' | 'failed' | 'adjusted' | 'recovered' | 'writtenOff' | 'closing', Sum>;

function balanceOf({ failed, adjusted, recovered, written_off }: Record<MovementKind, Sum>): Sum {
  const net = (part: keyof Sum) => failed[part] + adjusted[part] - recovered[part] - written_off[part];
  return { sum: net('sum'), unknown: net('unknown') };
}

const balanceAt = async (db: Db, to: number) => balanceOf(await debts.totalsIn(db, { from: 0, to }));

export async function rollForward(db: Db, span: Span): Promise<RollForward> {
  const { written_off: writtenOff, ...rest } = await debts.totalsIn(db, span);
  return { opening: await balanceAt(db, span.from), ...rest, writtenOff, closing: await balanceAt(db, span.to) };
}

/** The total of unpaid bills in the local copy, minus the balance of the recorded debt movements. It should be 0. */
export const unexplainedDebt = async (db: Db) =>
  (await copiedBills.total(db, { unpaid: true })).sum - (await balanceAt(db, Number.MAX_SAFE_INTEGER)).sum;

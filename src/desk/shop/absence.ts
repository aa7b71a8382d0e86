// The one rule for when a record is gone. Bootpay can answer "not found" by mistake, and another project's keys get that
// answer for everything. So a "not found" only marks a record as missing, and any sighting clears the mark. The record
// is gone if a second look, ten minutes later, fails while another record of its kind answers (see `second-look.ts`).
// Only a record that is gone closes a card or a case, or is written off.

import { FeedName, type RecordKind } from '../../bootpay/reads.js';
import { isResolved, isSameCycle } from '../../domain/bill.js';
import { keyOf, type RequestRef } from '../../domain/request.js';
import { MINUTE } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import * as accountChanges from './sql/account-changes.js';
import * as bills from './sql/bills.js';
import * as customers from './sql/customers.js';
import * as feeds from './sql/feeds.js';
import * as followed from './sql/followed.js';
import * as missing from './sql/missing.js';
import * as rows from './sql/rows.js';

const SECOND_LOOK_AFTER = 10 * MINUTE;

/** The kind of record that a card stands for. A sign-up is a pending subscription. */
export const recordKindOf = ({ source }: RequestRef): RecordKind =>
  source === 'signup' ? 'subscriptions' : 'requests';

export const isGone = async (db: Db, kind: RecordKind, id: string) =>
  (await missing.get(db, kind, id))?.isGone === true;

/**
 * Records a "not found" from a read that began at `readAt`, and returns true if that changed the record's mark. `tx`
 * must come from `changingCopy`.
 */
export async function noteNotFound(desk: Desk, tx: Db, kind: RecordKind, id: string, readAt: number) {
  const now = desk.clock.now();
  const [row, mark] = [(await rows.byId(tx, kind, [id])).get(id), await missing.get(tx, kind, id)];
  const isSeenSince = row !== undefined && row.read_at > readAt && row.read_at <= now;
  if (isSeenSince || mark?.isGone || !(row || mark || (await hasCardOrCase(tx, kind, id)))) return false;
  if (kind === 'bills' && (await isRemade(tx, id))) await markGone(desk, tx, kind, id);
  else if (mark?.since !== undefined) return false;
  else await missing.set(tx, kind, id, { since: now, look_at: now + SECOND_LOOK_AFTER });
  return true;
}

/** Whether the desk follows a record that the local copy lacks, as it may while the copy is loading. */
async function hasCardOrCase(db: Db, kind: RecordKind, id: string): Promise<boolean> {
  if (kind === 'customers') return false;
  if (kind === 'bills') return (await followed.caseStates(db, [id])).size > 0;
  const key = keyOf({ source: kind === 'requests' ? 'request' : 'signup', id });
  return (await followed.requestStatuses(db, [key])).size > 0;
}

/** Whether an open bill has a newer bill for the same cycle, which explains its absence without a second look. */
async function isRemade(db: Db, id: string): Promise<boolean> {
  const old = (await bills.get(db, id)) ?? (await followed.billOfCase(db, id));
  if (!old?.subscriptionId || isResolved(old)) return false;
  return (await bills.ofSubscription(db, old.subscriptionId)).some((bill) => bill.id > id && isSameCycle(old, bill));
}

/**
 * Takes a record out of the local copy. Its row may have masked a missing row in its list's count, so the list is
 * flagged for recounting and the results of earlier searches are discarded.
 */
export async function markGone({ clock, hooks }: Desk, tx: Db, kind: RecordKind, id: string): Promise<void> {
  await missing.set(tx, kind, id, { look_at: null });
  // A customer keeps an empty row, so that the next record which names the customer does not cause another read.
  if (kind === 'customers') return customers.markGone(tx, id);
  if (kind === 'bills') {
    await accountChanges.add(tx, [{ subscriptionId: (await rows.byId(tx, kind, [id])).get(id)?.subscription_id }]);
    for (const hook of hooks) await hook.afterBillIsGone?.(tx, id, clock.now());
  }
  await rows.remove(tx, kind, id);
  const states = (await feeds.all(tx)).feeds;
  for (const name of FeedName.options) {
    const { acceptedGap, searched, ...state } = states[name];
    const recounts = name === kind && state.loaded === true;
    if (recounts || acceptedGap || searched)
      await feeds.set(tx, name, { ...state, differs: state.differs || recounts });
  }
}

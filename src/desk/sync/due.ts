import { failureOf } from '../../domain/failure.js';
import type { RecordKind } from '../../domain/shop.js';
import { MINUTE } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import * as bills from '../../store/shop/bills.js';
import * as feeds from '../../store/shop/feeds.js';
import * as rows from '../../store/shop/rows.js';
import type { Desk } from '../context.js';
import { gapOf, hasNewRows, keepPage, pageAt, withGap, withPageMeasured } from './feeds.js';
import { keep } from './keep.js';

/** A record that cannot be read is postponed for this long, so that it does not block other records. */
const RETRY_AFTER = 5 * MINUTE;

/** Reads one record from Bootpay into the local copy again. Throws `BootpayError`. */
export async function reread(desk: Desk, kind: RecordKind, id: string): Promise<void> {
  const { db, clock } = desk;
  try {
    if (kind === 'bills' && (await rereadPageOf(desk, id))) return;
    const read = await desk.bootpay.record(kind, id);
    await rows.changingCopy(db, async (tx) => {
      // Clear the due mark explicitly and first. Bootpay may return the record under another id, which would leave this
      // id due for ever.
      await rows.clearCheck(tx, kind, id, read.at);
      await keep(desk, tx, read);
    });
  } catch (error) {
    if (failureOf(error).kind !== 'rate_limited')
      await rows.changingCopy(db, (tx) => rows.checkAt(tx, kind, [id], clock.now() + RETRY_AFTER));
    throw error;
  }
}

/**
 * Rereads the list page that a bill is on, or returns false if its position is unknown. Bills that fall due together
 * were created together, so one call for the page refreshes many of them.
 */
async function rereadPageOf(desk: Desk, id: string): Promise<boolean> {
  const position = (await rows.byId(desk.db, 'bills', [id])).get(id)?.position ?? undefined;
  if (position === undefined) return false;
  const number = pageAt((await feeds.all(desk.db)).feeds.bills, position);
  const page = await desk.bootpay.page('bills', number);
  await rows.changingCopy(desk.db, async (tx) => {
    const state = withPageMeasured((await feeds.all(tx)).feeds.bills, number, page);
    const recounts = state.loaded && (await hasNewRows(tx, 'bills', page));
    await keepPage(desk, tx, 'bills', state, number, page);
    await feeds.set(tx, 'bills', recounts ? withGap(state, await gapOf(tx, 'bills', state)) : state);
    if (!page.rows.some((row) => row.id === id)) await bills.forgetPosition(tx, id);
  });
  return true;
}

/**
 * Marks the request, the subscription and its open bills for the sync to read again, after a write has changed them.
 */
export async function recheck({ clock }: Desk, tx: Db, changed: { subscriptionId?: string; requestId?: string }) {
  const { subscriptionId, requestId } = changed;
  await rows.lockCopy(tx);
  if (requestId) await rows.checkAt(tx, 'requests', [requestId], clock.now());
  if (!subscriptionId) return;
  await rows.checkAt(tx, 'subscriptions', [subscriptionId], clock.now());
  await bills.checkOpenOf(tx, [subscriptionId], clock.now());
}

import type { RecordKind } from '../../../bootpay/reads.js';
import { BootpayError, failureOf, mayBeAboutOnePage } from '../../../domain/failure.js';
import { MINUTE } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import { FIRST_DETAIL } from '../../../store/shop-tables.js';
import type { Desk } from '../../core/context.js';
import { pageAt, rereadPage } from '../feeds.js';
import * as bills from '../sql/bills.js';
import * as feeds from '../sql/feeds.js';
import * as rows from '../sql/rows.js';
import { storeRead } from '../store-read.js';

/** A record that cannot be read is postponed for this long, so that it does not block other records. */
const RETRY_AFTER = 5 * MINUTE;

/** Reads one record from Bootpay into the local copy again. */
export async function reread(desk: Desk, kind: RecordKind, id: string): Promise<void> {
  const { db, clock } = desk;
  try {
    if (kind === 'bills' && (await rereadPageOf(desk, id))) return;
    const read = await desk.bootpay.record(kind, id);
    await rows.changingCopy(db, async (tx) => {
      // Clear the due mark explicitly and first. Bootpay may return the record under another id, which would leave this
      // id due for ever.
      await rows.clearCheck(tx, kind, id, read.at);
      await storeRead(desk, tx, read);
    });
  } catch (error) {
    if (!(error instanceof BootpayError && error.failure.kind === 'rate_limited'))
      await rows.changingCopy(db, (tx) => rows.checkAt(tx, kind, [id], clock.now() + RETRY_AFTER));
    throw error;
  }
}

/**
 * Rereads the list page that a bill is on, and returns false if its position is unknown or it needs its detail. Bills that fall due
 * together were created together, so one call for the page refreshes many of them.
 */
async function rereadPageOf(desk: Desk, id: string): Promise<boolean> {
  const { position, check_at } = (await rows.byId(desk.db, 'bills', [id])).get(id) ?? {};
  if (position == null || check_at === FIRST_DETAIL) return false;
  const forgetPosition = () => rows.changingCopy(desk.db, (tx) => bills.forgetPosition(tx, id));
  const number = pageAt((await feeds.all(desk.db)).feeds.bills, position);
  const page = await rereadPage(desk, 'bills', number).catch(async (error) => {
    // The page may always fail, so the bill's next read asks for the bill alone.
    if (mayBeAboutOnePage(failureOf(error))) await forgetPosition();
    throw error;
  });
  if (!page.rows.some((row) => row.id === id)) await forgetPosition();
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

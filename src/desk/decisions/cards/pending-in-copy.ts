import { Request, signupOf } from '../../../domain/request.js';
import type { Desk } from '../../core/context.js';
import * as copiedRequests from '../../shop/sql/requests.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import { checkFeed } from '../../shop/sync/recent.js';
import type { PendingList } from './read-queue.js';

/**
 * Lists the pending requests or sign-ups when Bootpay ignores its status filter. Reads the list's newest rows into the
 * local copy, then queries the local copy.
 */
export async function pendingInCopy(desk: Desk, source: Request['source']): Promise<PendingList> {
  const { db, bootpay } = desk;
  const state = await checkFeed(desk, source === 'signup' ? 'subscriptions' : 'requests', { quick: true });
  if (state.differs) desk.wake('sync');
  const rows: Request[] = [];
  let unknownStatusRows: number;
  if (source === 'signup') {
    const dialect = await bootpay.dialect();
    for await (const batch of subscriptions.all(db, { statuses: ['pending'] }))
      rows.push(...batch.map((row) => signupOf(row, dialect)));
    unknownStatusRows = await subscriptions.count(db, { statuses: ['unknown'] });
  } else {
    for await (const batch of copiedRequests.all(db, { status: 'pending' }))
      rows.push(...batch.map((row) => Request.parse(row)));
    unknownStatusRows = await copiedRequests.count(db, { status: 'unknown' });
  }
  const { unreadable = 0, short, skipped, loaded, differs } = state;
  // If Bootpay's row count differs from the local copy's, a pending request may be missing, so the list is incomplete.
  return { rows, unreadable, unknownStatusRows, complete: !short && !skipped && !differs, loading: !loaded };
}

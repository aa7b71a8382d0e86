import { isOnRequest } from '../../domain/action.js';
import { parseOperation } from '../../store/operation-json.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { bookEnding } from '../records/bookkeeping.js';
import type * as ledger from '../records/ledger-sql.js';

/**
 * Repairs a subscription's endings, where earlier releases booked every one and measured a waived fee against the
 * request's own amounts. Keeps only the earliest, and returns the outcomes whose fee must be measured again.
 */
export async function repairEndings({ db, clock }: Desk, subscriptionId: string, endings: ledger.ActiveEntry[]) {
  const [first, second] = endings;
  if (first && second) await db.transaction().execute((tx) => bookEnding(tx, first, subscriptionId, clock.now()));
  const mismeasured: string[] = [];
  for (const { outcome, operationId, amounts } of endings) {
    const row =
      operationId &&
      (await db.selectFrom('operations').select('body').where('id', '=', operationId).executeTakeFirst());
    const action = row && parseOperation(row.body).action;
    const ownQuote = action && isOnRequest(action) ? action.seen.calculated?.fee : undefined;
    if (ownQuote !== undefined && ownQuote !== amounts.fee_quoted) mismeasured.push(outcome);
  }
  return mismeasured;
}

/** When a desk that did not store the time of its first run made its first audit entry, and saw its first request. */
export async function oldestRecordTimes(db: Db) {
  const audited = await db.selectFrom('audit').select('at').orderBy('id').limit(1).executeTakeFirst();
  const seen = await db.selectFrom('requests').select('seen_at').orderBy('seen_at').limit(1).executeTakeFirst();
  return [audited?.at, seen?.seen_at];
}

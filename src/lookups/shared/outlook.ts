import { subscriptionRulesOf } from '../../actions/rules.js';
import type { Desk } from '../../desk/core/context.js';
import type { WriteHistory } from '../../desk/decisions/pipeline/write-history.js';
import * as ledger from '../../desk/records/ledger-sql.js';
import { isOnRequest } from '../../domain/action.js';
import type { Subscription } from '../../domain/subscription.js';
import { dateIn } from '../../domain/time.js';

/**
 * Extra facts about a paused or ended subscription, combining Bootpay's record with the desk's own history and ledger.
 */
export interface Outlook {
  resumesOn?: string;
  endedAt?: number;
  /** What ending the subscription cost the customer. Negative if the customer received money. */
  cost?: number;
}

export async function outlookOf({ db, settings }: Desk, row: Subscription, { latest }: WriteHistory): Promise<Outlook> {
  if (row.status === 'paused') {
    const ours = latest && !isOnRequest(latest.action) ? subscriptionRulesOf(latest.action).resumesOn : undefined;
    return { resumesOn: row.resumesAt === undefined ? ours : dateIn(row.resumesAt, settings.TIME_ZONE) };
  }
  if (row.status !== 'terminated' && row.status !== 'expired') return {};
  const ending = await ledger.endingOf(db, row.id);
  return {
    endedAt: row.terminatedAt ?? ending?.bootpayAt ?? ending?.at ?? row.endsAt,
    cost: row.settled.final ?? ending?.amounts.final ?? ending?.amounts.buyout,
  };
}

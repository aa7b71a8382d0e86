import { subscriptionRulesOf } from '../../actions/rules.js';
import type { Desk } from '../../desk/core/context.js';
import { stateLine } from '../../desk/decisions/operations/view.js';
import type { WriteHistory } from '../../desk/decisions/writes/write-history.js';
import * as ledger from '../../desk/records/ledger-sql.js';
import { isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { hasEnded, type Subscription } from '../../domain/subscription.js';
import { dateIn } from '../../domain/time.js';
import { date, type Ui } from '../../ui/format.js';
import { bold, lines } from '../../ui/markup.js';
import { signedAmountText } from '../../ui/money.js';
import { productOf, termsText } from '../../ui/subscription.js';
import { words } from './words.js';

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
  if (!hasEnded(row.status)) return {};
  const ending = await ledger.endingOf(db, row.id);
  return {
    endedAt: row.terminatedAt ?? ending?.bootpayAt ?? ending?.at ?? row.endsAt,
    cost: row.settled.final ?? ending?.amounts.final ?? ending?.amounts.buyout,
  };
}

export function outlookText(ui: Ui, { status, currency }: Subscription, { resumesOn, endedAt, cost }: Outlook) {
  const { unknown } = ui.t;
  if (status === 'paused') return words[ui.locale].resumes(resumesOn ?? unknown);
  if (!hasEnded(status)) return undefined;
  // A subscription that expired normally may have no final amount, so none is shown unless the amount is known.
  const settled =
    (status === 'terminated' || cost !== undefined) &&
    `${ui.t.money.part.final} ${signedAmountText(ui, cost, currency)}`;
  return [words[ui.locale].ended(date(ui, endedAt)), settled].filter(Boolean).join(' · ');
}

export const subscriptionLines = (ui: Ui, row: Subscription, outlook: Outlook, live?: Operation) =>
  lines(bold(productOf(ui, row)), termsText(ui, row), outlookText(ui, row, outlook), live && stateLine(ui, live));

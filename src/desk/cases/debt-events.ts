// The `bill.failed` and `bill.recovered` events. They follow a debt, not a bill, so a bill that Bootpay remakes after an
// adjustment does not fail a second time.

import { type Bill, owedOn, paidOn } from '../../domain/bill.js';
import { timestamp } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import * as events from '../events/events-sql.js';
import { eventsSince } from '../events/events-sql.js';
import * as cases from './cases-sql.js';
import type { Movement } from './debt-movements.js';

/** The first bill of a debt, and its case. A bill that failed and was paid between two reads has no case. */
async function originOf(db: Db, { id, subscriptionId }: Bill) {
  const all = subscriptionId ? await cases.ofSubscription(db, subscriptionId) : await cases.among(db, [id]);
  const firstIdOf = (billId: string): string => {
    const replaced = all.find(({ replacedBy }) => replacedBy === billId);
    return replaced ? firstIdOf(replaced.bill.id) : billId;
  };
  const firstId = firstIdOf(id);
  return { firstId, firstCase: all.find(({ bill }) => bill.id === firstId) };
}

/** Records the events that a debt's history calls for, unless they have been recorded. Needs the local copy's lock. */
export async function recordDebtEvents(tx: Db, bill: Bill, history: Movement[], now: number): Promise<void> {
  const [first, last] = [history[0], history.at(-1)];
  if (!first || !last) return;
  const since = await eventsSince(tx, now);
  if (last.at < since && (last.kind === 'recovered' || last.kind === 'written_off')) return;
  const { firstId, firstCase } = await originOf(tx, bill);
  const subject = `bill:${firstId}`;
  const told = (await events.about(tx, [subject])).at(-1)?.type;
  const record = (type: events.EventType, amount: number | undefined, at: number | undefined) => {
    const details = {
      bill_id: bill.id,
      first_bill_id: firstId,
      status: bill.status,
      amount: amount ?? null,
      currency: bill.currency ?? 'KRW',
      effective_at: timestamp(at),
    };
    const about = { subject, subscriptionId: bill.subscriptionId, customerId: bill.customer.id };
    return events.add(tx, { type, ...about, details }, now);
  };

  const isNewFailure = !told && ((firstCase ? firstCase.failedAt : first.at) ?? 0) >= since;
  const failsAgain = told === 'bill.recovered' && last.kind !== 'recovered';
  // A row that does not even date its failure gives only the price, which may lack a discount or a set-up fee.
  const owed = bill.paid === undefined && bill.failedAt === undefined ? undefined : owedOn(bill);
  // Bootpay dates only a bill's latest attempt.
  if (isNewFailure || failsAgain) await record('bill.failed', owed, bill.tries === 1 ? bill.failedAt : undefined);
  if (last.kind === 'recovered' && told !== 'bill.recovered') await record('bill.recovered', paidOn(bill), bill.paidAt);
}

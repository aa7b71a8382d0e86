import { Amounts, Part } from '../../../domain/money.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import { bookRequest } from '../../records/bookkeeping.js';
import { transitionWithin } from '../operations/transition.js';
import { cardStateOf } from './card-state.js';
import { recordDecisionEvent } from './decision-events.js';

/**
 * Call after storing a request. Copies the amounts in Bootpay's record to the operation that decided the request, then
 * updates the ledger and the events to match.
 */
export async function reconcile(desk: Desk, tx: Db, key: string): Promise<void> {
  const card = await cardStateOf({ db: tx }, key);
  if (!card) return;
  const { request } = card;
  let { decision } = card;
  if (decision && (request.status === 'approved' || request.status === 'awaiting_customer')) {
    const { result } = decision;
    const recorded = Object.entries(request.recorded ?? {}).filter(([, amount]) => amount !== undefined);
    const amounts = Amounts.parse({ ...result?.amounts, ...Object.fromEntries(recorded) });
    if (Part.options.some((part) => amounts[part] !== result?.amounts?.[part]))
      decision = (await transitionWithin(desk, tx, decision, { result: { ...result, amounts } })) ?? decision;
  }
  await bookRequest(tx, request, decision, desk.clock.now());
  await recordDecisionEvent(tx, { ...card, decision }, desk.clock.now());
}

import { subscriptionRulesOf } from '../../../actions/rules.js';
import { type Action, isOnRequest } from '../../../domain/action.js';
import { orUnknown } from '../../../domain/failure.js';
import { clip } from '../../../domain/text.js';
import { LATE, within } from '../../../runtime/clock.js';
import type { Desk } from '../../core/context.js';
import { readAndStore } from '../../shop/read-and-store.js';
import * as customers from '../../shop/sql/customers.js';

/** How long Bootpay is waited for, in real milliseconds. It leaves time to answer Slack within three seconds. */
const DEADLINE = 1500;

/**
 * Gives an action that hands a contract to someone the name that Bootpay has for them, so that an approver need not
 * trust a typed one. The name stays unset if Bootpay does not give it in time.
 */
export async function withRecipientNamed(desk: Desk, action: Action): Promise<Action> {
  const { db } = desk;
  if (isOnRequest(action)) return action;
  const { explanation, withRecipientName } = subscriptionRulesOf(action);
  const id = explanation?.recipientId;
  if (!id || !withRecipientName) return action;
  const copied = await customers.get(db, id);
  const found = copied?.name ? copied : await within(DEADLINE, orUnknown(readAndStore(desk).customer(id)));
  return found === LATE || !found?.name ? action : withRecipientName(clip(found.name, 50));
}

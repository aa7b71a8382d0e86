import { subscriptionRulesOf } from '../../../actions/rules.js';
import { type Action, isOnRequest } from '../../../domain/action.js';
import { orUnknown } from '../../../domain/failure.js';
import { clip, plainLine } from '../../../domain/text.js';
import { LATE, within } from '../../../runtime/clock.js';
import type { Ui } from '../../../ui/format.js';
import { customerOption, searchFailedOption } from '../../../ui/inputs.js';
import type { Desk } from '../../core/context.js';
import { findCustomers } from '../../customers/find.js';
import { logAccess } from '../../records/access-log.js';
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

/**
 * The time limit for the recipient search, in milliseconds. The options go in the ack, which Slack needs within three
 * seconds.
 */
const SEARCH_DEADLINE = 2200;
const MAX_OPTIONS = 50;

export async function searchRecipients(desk: Desk, uiOfUser: Promise<Ui>, userId: string, typed: string) {
  const search = async () => {
    if (await desk.access.denial(userId, 'propose')) return [];
    return (await orUnknown(findCustomers(desk, plainLine(typed).slice(0, 100))))?.page(MAX_OPTIONS);
  };
  const [ui, found] = await Promise.all([uiOfUser, within(SEARCH_DEADLINE, search())]);
  const matches = found === LATE ? undefined : found;
  const event = { actor: userId, place: 'modal', action: 'lookup', what: 'customers' } as const;
  return {
    shown: matches?.map((customer) => customerOption(ui, customer)) ?? [searchFailedOption(ui)],
    after: () => logAccess(desk, event, matches?.map(({ id }) => id) ?? []),
  };
}

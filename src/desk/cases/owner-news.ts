import { z } from 'zod';
import type { Db } from '../../store/schema.js';
import { billLine, failureLineOf } from '../../ui/bill.js';
import { actions, customerButton, renderMessage, section } from '../../ui/blocks.js';
import { billStatusOf, nameOf } from '../../ui/format.js';
import { addressed, bold, join, lines } from '../../ui/markup.js';
import type { Desk } from '../core/context.js';
import { orEscalationContacts } from '../core/recipients.js';
import { defineTopic } from '../core/topic.js';
import { type Case, caseOf } from './cases.js';
import { isSilenced, queueUnasked } from './unasked.js';
import { words } from './words.js';

/** `follow_up` is no longer queued, but earlier releases' messages have it. */
const CaseEvent = z.enum(['follow_up', 'retries_ended', 'resolved', 'another_failed']);

/** A reply in an alert's thread that tells the case's owner what has happened to the bill. */
export const ownerNewsTopic = defineTopic({
  type: 'case_news',
  fields: { billId: z.string(), event: CaseEvent, owner: z.string() },
  async load(desk, fields, message) {
    if (isSilenced(desk, message)) return undefined;
    const billCase = await caseOf(desk.db, fields.billId);
    return billCase && { ...fields, bill: billCase.bill };
  },
  recipients: (desk, { owner }) => ownerOrManagers(desk, owner),
  isPersonal: ({ event }) => event === 'resolved',
  view(ui, { event, bill }, to) {
    const text = words[ui.locale];
    const outcome = bill.status === 'paid' ? text.paid : text.closed(billStatusOf(ui, bill));
    const news = event === 'resolved' ? outcome : text[event];
    const [who, told] = [nameOf(ui, bill.customer), addressed(to, news)];
    return renderMessage(join([who, told]), [
      section(lines(join([bold(who), told]), billLine(ui, bill), failureLineOf(ui, bill))),
      actions(customerButton(ui, bill.customer)),
    ]);
  },
});

/** Whom to mention about a case: its owner or, if it has none who is still present, whoever is told of escalations. */
export const ownerOrManagers = async (desk: Desk, owner: string | undefined) =>
  orEscalationContacts(desk, await desk.access.present(owner ? [owner] : [], 'view'));

/**
 * Tells a case's owner of an event. `occurrence` goes into the message key, so that each occurrence is announced once.
 */
export async function tellOwner(
  desk: Desk,
  tx: Db,
  { bill, owner, messageKey }: Case,
  event: z.infer<typeof CaseEvent>,
  occurrence: string | number,
) {
  if (!owner) return;
  await queueUnasked(desk, tx, ownerNewsTopic.of({ billId: bill.id, event, owner }), {
    key: `case:${bill.id}:${event}:${occurrence}`,
    parentKey: messageKey,
  });
}

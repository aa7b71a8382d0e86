import { z } from 'zod';
import { approversOf } from '../../../domain/operation.js';
import { actions, customerButton, lookupButton, renderMessage, section, simpleMessage } from '../../../ui/blocks.js';
import { date, type Ui } from '../../../ui/format.js';
import { headline } from '../../../ui/headline.js';
import { bold, lines, md } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { Desk } from '../../core/context.js';
import { approversBesides, orEscalationContacts } from '../../core/recipients.js';
import { defineTopic } from '../../core/topic.js';
import { type CardState, cardStateOf } from '../cards/card-state.js';
import { alarmFor } from './messages.js';
import { words } from './words.js';

/** When the next bill falls due, or why there is no date. */
const NextBill = z.union([z.number(), z.enum(['paused', 'unknown'])]);
export type NextBill = z.infer<typeof NextBill>;

function billText(ui: Ui, nextBill: NextBill): string {
  const { consent } = words[ui.locale];
  return typeof nextBill === 'number' ? consent.billedOn(date(ui, nextBill)) : consent[nextBill];
}

/** Those who approved the request. An approval in Bootpay's console names nobody, so it goes to every approver. */
async function chasersOf(desk: Desk, { decision }: CardState): Promise<string[]> {
  const approvers = decision && approversOf(decision).map(({ id }) => id);
  return orEscalationContacts(
    desk,
    await (approvers ? desk.access.present(approvers, 'decide') : approversBesides(desk)),
  );
}

/** The reminder of approvals that the customer has not confirmed. `nextBills` has an entry for each request. */
export const consentTopic = defineTopic({
  type: 'consent',
  fields: { requestKeys: z.array(z.string()), nextBills: z.array(NextBill) },
  async load(desk, { requestKeys, nextBills }, { ts, parentKey }) {
    const cards = await Promise.all(requestKeys.map((key) => cardStateOf(desk, key)));
    const waiting = cards.flatMap((card, index) =>
      card && (ts || card.request.status === 'awaiting_customer')
        ? { card, nextBill: nextBills[index] ?? 'unknown' }
        : [],
    );
    return waiting.length > 0 ? { waiting, isInThread: parentKey !== undefined } : undefined;
  },
  async recipients(desk, { waiting }) {
    return [...new Set((await Promise.all(waiting.map(({ card }) => chasersOf(desk, card)))).flat())];
  },
  alsoInChannel: true,
  view(ui, { waiting, isInThread }, to) {
    const { consent } = words[ui.locale];
    const alarm = alarmFor(ui, false, to);
    const pageOf = ({ request }: CardState) => customerButton(ui, request.customer) || undefined;
    const [only] = waiting;
    if (only && isInThread)
      return simpleMessage(md`${alarm} ${consent.notYet} ${billText(ui, only.nextBill)}`, actions(pageOf(only.card)));
    const title = md`${alarm} ${bold(consent.many(waiting.length))}`;
    return renderMessage(title, [
      section(title),
      ...waiting.map(({ card, nextBill }) =>
        section(lines(headline(ui, headingOf(ui, card.request)), billText(ui, nextBill)), pageOf(card)),
      ),
      actions(lookupButton(consent.list, { type: 'requests', status: 'awaiting_customer' })),
    ]);
  },
});

import { buttonFor, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { isResolved } from '../../domain/bill.js';
import type { Content } from '../../slack/delivery/content.js';
import type { Db } from '../../store/schema.js';
import { amountsOf, billLead, billLine, billLinks, failureLineOf, iconOf } from '../../ui/bill.js';
import {
  actions,
  customerButton,
  lookupButton,
  present,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import { billStatusOf, nameOf, type Ui } from '../../ui/format.js';
import { addressed, bold, join, lines, mention } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { channelFor, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import type { Topic } from '../core/topic.js';
import { type BillBreakdown, breakdownBlock } from './breakdown.js';
import type { Case } from './cases.js';
import { caseButtons, caseEntry, stopButton } from './view.js';

type CaseNews = Extract<Topic, { type: 'case_news' }>;

/**
 * Queues a thread reply that tells a case's owner about an event. `occurrence` goes into the message key, so that each
 * occurrence of the event is announced once.
 */
export async function tellOwner(
  desk: Desk,
  tx: Db,
  { bill, owner, messageKey }: Case,
  event: CaseNews['event'],
  occurrence: string | number,
) {
  if (!owner) return;
  const topic: CaseNews = { type: 'case_news', billId: bill.id, event, owner };
  const message = {
    key: `case:${bill.id}:${event}:${occurrence}`,
    topic,
    parentKey: messageKey,
    channel: channelFor(desk, 'bills'),
  };
  await messages.queue(tx, { ...message, priority: Priority.news }, desk.clock.now());
}

/** The channel's alert for a failed bill. The case's notes are left out, because they must not appear in a channel. */
export function caseAlert(ui: Ui, unpaidCase: Case, breakdown?: BillBreakdown): RenderedMessage {
  const { bill, owner, followUpDue, followUp = followUpDue, unchasedBy } = unpaidCase;
  const open = !isResolved(bill);
  const { text, blocks } = billLead(
    ui,
    bill,
    [],
    [
      owner !== undefined && [ui.t.unpaid.owner, mention(owner)],
      open && [ui.t.unpaid.followUp, followUp],
      open && unchasedBy && [ui.t.account.stoppedBy, mention(unchasedBy)],
    ],
  );
  const remedies = SUBSCRIPTION_ACTIONS.filter((kind) => kind.forUnpaid && (kind.moneyless || !bill.currency));
  const { subscriptionId } = bill;
  return {
    text,
    blocks: present([
      ...blocks,
      breakdownBlock(ui, breakdown),
      open
        ? caseButtons(
            ui,
            unpaidCase,
            ...(subscriptionId ? remedies.map((kind) => buttonFor(ui, kind, `${subscriptionId}:${bill.id}`)) : []),
            stopButton(ui, unpaidCase),
          )
        : actions(...billLinks(ui, bill)),
    ]),
  };
}

export function caseNews(
  ui: Ui,
  { event }: Extract<Content, { type: 'case_news' }>,
  { bill }: Case,
  to: string[],
): RenderedMessage {
  const words = ui.t.unpaid;
  const news =
    event === 'resolved' ? (bill.status === 'paid' ? words.paid : words.closed(billStatusOf(ui, bill))) : words[event];
  return simpleMessage(
    addressed(to, `${news} · ${nameOf(ui, bill.customer)}`),
    section(lines(billLine(ui, bill), failureLineOf(ui, bill))),
    actions(customerButton(ui, bill.customer)),
  );
}

/** Several cases in one message: a person's follow-ups, or the cases of someone who has left. */
export function casesNews(
  ui: Ui,
  content: Extract<Content, { type: 'follow_ups' | 'cases_unowned' }>,
  to: string[],
): RenderedMessage {
  const words = ui.t.unpaid;
  const { news } = ui.t;
  const { cases, count, links } = content;
  const headline =
    content.type === 'follow_ups'
      ? `📅 ${content.owner ? words.followUpsDue(count) : words.unownedFollowUpsDue(count)}`
      : words.casesUnowned(count);
  const owner = content.type === 'follow_ups' ? content.owner : undefined;
  return simpleMessage(
    addressed(to, headline),
    ...cases.flatMap((unpaidCase) =>
      caseEntry({ ...ui, reader: owner }, unpaidCase, { decide: false, propose: false }, links[unpaidCase.messageKey]),
    ),
    count > cases.length &&
      section(news.andMore(count - cases.length), lookupButton(ui.t.button.open, { type: 'unpaid', owner })),
  );
}

export function billSummary(
  ui: Ui,
  { cases, totals, predatesStart }: Extract<Content, { type: 'bill_summary' }>,
): RenderedMessage {
  const { t } = ui;
  const title = (predatesStart ? t.bills.existing : t.bills.burst)(totals.count);
  const entries = cases.map(({ bill }) =>
    join([
      `${iconOf(bill)} ${bill.customer.name || bill.customer.id ? nameOf(ui, bill.customer) : bill.id}`,
      ...amountsOf(ui, bill),
      billStatusOf(ui, bill),
    ]),
  );
  const more = totals.count - entries.length;
  return renderMessage(title, [
    section(lines(bold(title), t.bills.outstanding(totals.unpaid, sumText(ui, totals)))),
    section(lines(...entries, more > 0 && t.news.andMore(more))),
    actions(lookupButton(t.unpaid.title, { type: 'unpaid' })),
  ]);
}

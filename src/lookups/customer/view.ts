import { nameOfAction, offerButtons } from '../../actions/presenters.js';
import { moneyOf } from '../../actions/rules.js';
import { words as caseWords } from '../../desk/cases/words.js';
import type { Rights } from '../../desk/core/rights.js';
import { openRequestBlocks } from '../../desk/decisions/cards/request-view.js';
import { moneyStatusOf, peopleOf } from '../../desk/decisions/operations/view.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { FAILED_BILL_STATUSES } from '../../domain/bill.js';
import { billLine, failureLineOf, paymentLine } from '../../ui/bill.js';
import {
  actions,
  button,
  context,
  lookupButton,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { contactOf, date, idLine, kindOf, nameOf, oneLine, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { moneyRow, sumText } from '../../ui/money.js';
import { subscriptionLines } from '../shared/outlook.js';
import type { CustomerFile } from './load.js';
import type { Event } from './timeline.js';
import { words } from './words.js';

function eventText(ui: Ui, event: Event, hasSeveral: boolean) {
  switch (event.type) {
    case 'payment':
      return paymentLine(ui, event.bill, hasSeveral);
    case 'request':
      return `🔔 ${kindOf(ui, event.request)}`;
    case 'outcome':
      return `☑️ ${kindOf(ui, event.request)}: ${requestStatusOf(ui, event.request)}`;
    case 'decision': {
      const { operation, request } = event;
      const what = request
        ? `${kindOf(ui, request)}: ${requestStatusOf(ui, request)}`
        : nameOfAction(ui, operation.action);
      // A request that was rejected or later withdrawn moved no money, so its amounts are not shown.
      const money = !request || request.status === 'approved' ? moneyOf(operation) : undefined;
      return join([
        `${operation.result?.filed ? '📨' : '☑️'} ${what}`,
        money && moneyRow(ui, money, operation.result?.filed ? 'unsure' : moneyStatusOf(operation)),
        !ui.shared && peopleOf(operation),
      ]);
    }
    case 'note':
      return md`📝 ${event.note.text.replace(/\s+/g, ' ')} · ${mention(event.note.author)}`;
  }
}

/** Timeline events per Slack section. A section here is limited to 2,000 characters, and one note can have 400. */
const EVENTS_PER_SECTION = 4;
/**
 * How many subscriptions get Discount and Pause buttons on the customer's page. The others have them on their own
 * pages.
 */
const WITH_OFFERS = 3;

export function view(ui: Ui, file: CustomerFile, rights: Rights): RenderedMessage {
  const { t } = ui;
  const { customer, subscriptions, subscriptionCount, unpaid, gaps } = file;
  const events = file.timeline
    .filter(({ type }) => type !== 'note' || !ui.shared)
    .map((event) => join([date(ui, event.at), eventText(ui, event, subscriptionCount > 1)]));
  const [moreUnpaid, moreSubscriptions] = [
    unpaid.total.count - unpaid.rows.length,
    subscriptionCount - subscriptions.length,
  ];
  return renderMessage(join([t.label.customer, nameOf(ui, customer)]), [
    section(lines(join([bold(t.label.customer), bold(nameOf(ui, customer))]), contactOf(ui, customer))),
    fromCopyNote(ui, file.copiedAt),
    gaps.length > 0 && context(`⚠️ ${words[ui.locale].gaps(gaps.map((part) => t.list[part]).join(', '))}`),
    unpaid.total.count > 0 &&
      section(
        lines(
          join([
            bold(caseWords[ui.locale].title),
            gaps.includes('bills') ? t.list.atLeast(sumText(ui, unpaid.total)) : sumText(ui, unpaid.total),
          ]),
          ...unpaid.rows.map((bill) =>
            join([billLine(ui, bill), bill.product && oneLine(bill.product), failureLineOf(ui, bill)]),
          ),
          moreUnpaid > 0 && t.andMore(moreUnpaid),
        ),
        moreUnpaid > 0
          ? lookupButton(t.button.open, { type: 'bills', userId: customer.id, statuses: FAILED_BILL_STATUSES })
          : undefined,
      ),
    ...subscriptions.flatMap(({ subscription, outlook, live }, at) => [
      section(
        subscriptionLines(ui, subscription, outlook, live),
        lookupButton(t.button.open, { type: 'subscription', id: subscription.id }),
      ),
      rights.propose && !live && at < WITH_OFFERS && actions(...offerButtons(ui, subscription)),
    ]),
    moreSubscriptions > 0 && context(`${t.list.subscriptions}: ${t.andMore(moreSubscriptions)}`),
    subscriptionCount === 0 && !gaps.includes('subscriptions') && section(t.list.noSubscriptions),
    ...openRequestBlocks(ui, file.openRequests, rights),
    ...events.flatMap((_, at) =>
      at % EVENTS_PER_SECTION
        ? []
        : section(lines(at === 0 && bold(words[ui.locale].timeline), ...events.slice(at, at + EVENTS_PER_SECTION))),
    ),
    actions(
      button(caseWords[ui.locale].addNote, 'add_note', `customer:${customer.id}`),
      lookupButton(t.button.bills, { type: 'bills', userId: customer.id, statuses: [] }),
      moreSubscriptions > 0 &&
        button(
          t.button.subscriptions,
          'lookup_request',
          JSON.stringify({ type: 'subscriptions', userId: customer.id }),
        ),
    ),
    context(idLine(ui, { customer: customer.id })),
  ]);
}

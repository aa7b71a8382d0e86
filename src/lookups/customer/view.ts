import { buttonFor, nameOfAction, offerButtons } from '../../actions/presenters.js';
import { moneyOf } from '../../actions/rules.js';
import { endFollowUpButton, followUpText, ownersText } from '../../desk/cases/view.js';
import { words as caseWords } from '../../desk/cases/words.js';
import type { Rights } from '../../desk/core/rights.js';
import { openRequestBlocks } from '../../desk/decisions/cards/request-view.js';
import { moneyStatusOf, peopleOf } from '../../desk/decisions/operations/view.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { paymentLine } from '../../ui/bill.js';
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
import { moneyRow } from '../../ui/money.js';
import { openButton, productOf } from '../../ui/subscription.js';
import { debtBlock } from '../shared/debt-view.js';
import { hasSettlement, type Outlook } from '../shared/outlook.js';
import { liveButtonsOn, outlookLines, writesOn } from '../shared/outlook-view.js';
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

function subscriptionBlocks(ui: Ui, outlook: Outlook, rights: Rights, withOffers: boolean) {
  const { subscription } = outlook;
  const { wayBack, others } = writesOn(outlook, rights);
  return [
    section(outlookLines(ui, bold(productOf(ui, subscription)), outlook), openButton(ui, subscription)),
    actions(
      ...liveButtonsOn(ui, outlook, rights),
      ...wayBack.map((kind) => buttonFor(ui, kind, subscription.id)),
      ...(withOffers && others.length > 0 ? offerButtons(ui, subscription) : []),
    ),
  ];
}

const FOLLOW_UPS_SHOWN = 3;

/** Who is chasing the customer's debt, and the follow-ups that are open. */
const chaseBlocks = (ui: Ui, { chased, followUps }: CustomerFile) => [
  chased.length > 0 && context(ownersText(ui, chased)),
  ...followUps
    .slice(0, FOLLOW_UPS_SHOWN)
    .map((note) => section(join([followUpText(ui, note), oneLine(note.text, 120)]), endFollowUpButton(ui, note))),
];

export function view(ui: Ui, file: CustomerFile, rights: Rights): RenderedMessage {
  const { t } = ui;
  const { customer, outlooks, subscriptionCount, gaps } = file;
  const events = file.timeline
    .filter(({ type }) => type !== 'note' || !ui.shared)
    .map((event) => join([date(ui, event.at), eventText(ui, event, subscriptionCount > 1)]));
  const moreSubscriptions = subscriptionCount - outlooks.length;
  return renderMessage(join([t.label.customer, nameOf(ui, customer)]), [
    section(lines(join([bold(t.label.customer), bold(nameOf(ui, customer))]), contactOf(ui, customer))),
    fromCopyNote(ui, file.copiedAt),
    gaps.length > 0 && context(`⚠️ ${words[ui.locale].gaps(gaps.map((part) => t.list[part]).join(', '))}`),
    debtBlock(
      ui,
      file.owed,
      { userId: customer.id },
      { withProduct: subscriptionCount > 1, hasSettlement: moreSubscriptions > 0 || outlooks.some(hasSettlement) },
    ),
    ...(ui.shared ? [] : chaseBlocks(ui, file)),
    ...outlooks.flatMap((outlook, at) => subscriptionBlocks(ui, outlook, rights, at < WITH_OFFERS)),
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

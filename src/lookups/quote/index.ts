// `/subs quote`: what terminating a subscription today would cost or refund.

import { offerButtons } from '../../actions/presenters.js';
import type { Desk } from '../../desk/core/context.js';
import type { Rights } from '../../desk/core/rights.js';
import { accountOf } from '../../desk/customers/account.js';
import { accountLine } from '../../desk/customers/account-view.js';
import type { CardState } from '../../desk/decisions/cards/card-state.js';
import { openRequestsOn } from '../../desk/decisions/cards/request-details.js';
import { mayAnswer, requestButtons, requestMoneyRow } from '../../desk/decisions/cards/request-view.js';
import { stateLine } from '../../desk/decisions/operations/view.js';
import { readAllBills } from '../../desk/shop/coverage.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import type { Money } from '../../domain/money.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { endsSubscription, isMoot } from '../../domain/request.js';
import { sameSettlement, settlementLines } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import {
  actions,
  context,
  customerButton,
  lookupButton,
  moreMenu,
  type RenderedMessage,
  renderMessage,
  section,
  warning,
} from '../../ui/blocks.js';
import { date, kindOf, nameOf, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { figuresOf, moneyHeader, moneyRow } from '../../ui/money.js';
import { serviceEndNote } from '../../ui/request.js';
import { productOf } from '../../ui/subscription.js';
import { type DataOf, pageLookup, Redirect } from '../define.js';
import { oneSubscription } from '../shared/one-subscription.js';
import { command } from './command.js';
import { words } from './words.js';

/** Loads a termination quote. The amounts always come from Bootpay, because the local copy stores no quotes. */
async function load(desk: Desk, query: QueryOf<'quote'>) {
  const found = await oneSubscription(desk, query, {
    title: ({ locale }) => words[locale].title,
    suits: ({ status }) => canEnd(status),
  });
  if (found instanceof Redirect) return found;
  const { id, status, customer } = found.subscription;
  const [amounts, read] = await Promise.all([
    canEnd(status) ? readAndStore(desk).terminationQuote(id) : undefined,
    unlessSlow(readAllBills(desk, id), true),
  ]);
  const billsAreWhole = read !== undefined && !read.doubt;
  const account = await accountOf(desk, { subscriptionId: id, customerId: customer.id }, { billsAreWhole });
  const endings = (await openRequestsOn(desk, [{ id }])).filter(({ request }) => endsSubscription(request.kind));
  return { ...found, query: { ...query, id }, amounts, account, endings };
}

/** A request to end the contract that is still open. Its amounts are shown only where they are not the quote's. */
function waitingBlocks(ui: Ui, card: CardState, quoted: Money, rights: Rights) {
  const [asked, same] = [join([requestMoneyRow(ui, card)]), join([moneyRow(ui, quoted)])];
  return [
    section(
      lines(
        `🔔 ${kindOf(ui, card.request)}: ${requestStatusOf(ui, card.request)}`,
        asked.source !== same.source && asked,
        card.live && stateLine(ui, card.live),
      ),
    ),
    mayAnswer(rights, card) && actions(...requestButtons(ui, card)),
  ];
}

function view(ui: Ui, page: DataOf<typeof load>, rights: Rights): RenderedMessage {
  const { subscription: row, amounts, account, endings, copiedAt } = page;
  const text = words[ui.locale];
  const { t } = ui;
  const endNote = serviceEndNote(ui, amounts?.serviceEndsAt);
  const title = [endNote ? text.titleIfLater : text.title, nameOf(ui, row.customer), productOf(ui, row)].join(' · ');
  const isQuoted = amounts !== undefined && !(amounts.barred && sameSettlement(amounts, {}));
  const offers = rights.propose ? offerButtons(ui, row) : [];
  const links = [
    lookupButton(t.button.subscription, { type: 'subscription', id: row.id }),
    customerButton(ui, row.customer),
  ];
  const quoted = { lines: amounts ? settlementLines(amounts, amounts) : [], currency: row.currency };
  // The customer has been told the approved amounts, so those lead, and Bootpay's own quote is only a footnote.
  const approved = endings.find(({ request }) => request.status === 'awaiting_customer' && !isMoot(request));
  return renderMessage(title, [
    approved
      ? section(lines(bold(title), `⏳ ${text.approved(kindOf(ui, approved.request))}`, requestMoneyRow(ui, approved)))
      : isQuoted
        ? moneyHeader(ui, title, quoted)
        : section(lines(bold(title), amounts ? text.barredQuote : text.notInForce)),
    isQuoted && warning(amounts.barred && t.account.barred),
    endNote,
    accountLine(ui, account, isQuoted && account.unpaid.count > 0 && t.account.mayCancel),
    ...endings.flatMap((card) => (card === approved ? [] : waitingBlocks(ui, card, quoted, rights))),
    fromCopyNote(ui, copiedAt),
    isQuoted &&
      context(approved ? join([text.unapproved, join(figuresOf(ui, quoted))], ' ') : text.note(date(ui, ui.now))),
    actions(...offers, ...(offers.length > 0 ? moreMenu(...links) : links)),
  ]);
}

export const quote = pageLookup({
  query: Queries.quote,
  command,
  load,
  view,
  customers: ({ subscription }) => [subscription.customer.id],
});

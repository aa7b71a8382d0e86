import { buttonFor, offeredOn, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { moneyOf } from '../../actions/rules.js';
import type { Rights } from '../../desk/core/rights.js';
import { openRequestBlocks } from '../../desk/decisions/cards/request-view.js';
import { operationButtons, stateLine } from '../../desk/decisions/operations/view.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { isOnRequest } from '../../domain/action.js';
import { canEnd } from '../../domain/subscription.js';
import { adjustmentList } from '../../ui/adjustments.js';
import { billLine } from '../../ui/bill.js';
import {
  actionRows,
  button,
  context,
  customerButton,
  facts,
  lookupButton,
  moreMenu,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { contactOf, cycleOf, date, idLine, nameOf, priceOf, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { moneyRow } from '../../ui/money.js';
import { productOf } from '../../ui/subscription.js';
import { words as quoteWords } from '../quote/words.js';
import { outlookText } from '../shared/outlook.js';
import type { SubscriptionFile } from './load.js';
import { words } from './words.js';

export function view(ui: Ui, file: SubscriptionFile, rights: Rights): RenderedMessage {
  const { t } = ui;
  const { subscription: row, latestBills, openRequests, live } = file;
  const period =
    row.startsAt !== undefined &&
    (row.endsAt === undefined
      ? t.period.since(date(ui, row.startsAt))
      : `${date(ui, row.startsAt)} – ${date(ui, row.endsAt)}`);
  const billLines = [
    ...latestBills.map((bill) => billLine(ui, bill)),
    ...(file.billsInDoubt ? [`⚠️ ${latestBills.length > 0 ? t.list.partial : t.list.partFailed}`] : []),
  ];
  // An operation on a request is shown with that request, so only an operation on the subscription itself is shown
  // here.
  const directOperation = live && !isOnRequest(live.action) ? live : undefined;
  const kinds = rights.propose && !live ? SUBSCRIPTION_ACTIONS.filter((kind) => offeredOn(kind, row)) : [];
  return renderMessage(join([productOf(ui, row), nameOf(ui, row.customer)]), [
    section(lines(bold(productOf(ui, row)), outlookText(ui, row, file.outlook))),
    fromCopyNote(ui, file.copiedAt),
    facts(
      [t.label.customer, nameOf(ui, row.customer)],
      [t.label.contact, contactOf(ui, row.customer)],
      [t.label.status, subscriptionStatusOf(ui, row)],
      [t.label.price, priceOf(ui, row)],
      [t.label.contract, cycleOf(ui, row)],
      row.nextBillingAt !== undefined && [t.label.nextBilling, date(ui, row.nextBillingAt)],
      [words[ui.locale].service, period],
      [t.label.order, row.orderNumber ?? row.orderId],
    ),
    section(lines(bold(words[ui.locale].latestBills), ...(billLines.length > 0 ? billLines : [t.none]))),
    file.adjustments.length > 0 && section(adjustmentList(ui, file.adjustments)),
    ...openRequestBlocks(ui, openRequests, rights),
    directOperation && section(lines(moneyRow(ui, moneyOf(directOperation)), stateLine(ui, directOperation))),
    rights.propose && row.currency && context(t.money.wonOnly),
    ...actionRows(
      ...(directOperation && rights.decide ? operationButtons(ui, directOperation) : []),
      ...kinds.filter(({ offer }) => offer).map((kind) => buttonFor(ui, kind, row.id)),
      customerButton(ui, row.customer),
      ...moreMenu(
        lookupButton(t.button.bills, { type: 'bills', subscriptionId: row.id, statuses: [] }),
        canEnd(row.status) &&
          button(quoteWords[ui.locale].title, 'lookup_quote', JSON.stringify({ type: 'quote', id: row.id })),
        ...kinds.filter(({ offer }) => !offer).map((kind) => buttonFor(ui, kind, row.id)),
      ),
    ),
    context(idLine(ui, { subscription: row.id, customer: row.customer.id })),
  ]);
}

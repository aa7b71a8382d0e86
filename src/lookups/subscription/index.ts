// `/subs show`: the page for one subscription, with its latest bills and its action buttons.

import { buttonFor, offeredOn, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { moneyOf } from '../../actions/rules.js';
import type { Desk } from '../../desk/core/context.js';
import type { Rights } from '../../desk/core/rights.js';
import { openRequestBlocks } from '../../desk/decisions/cards/request-view.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import { operationButtons, stateLine } from '../../desk/decisions/operations/view.js';
import { blockingOperation, writeHistoryOf } from '../../desk/decisions/writes/write-history.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { refreshBillsOf, unlessSlow } from '../../desk/shop/refresh.js';
import * as adjustments from '../../desk/shop/sql/adjustments.js';
import * as bills from '../../desk/shop/sql/bills.js';
import { isOnRequest } from '../../domain/action.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { canEnd } from '../../domain/subscription.js';
import { targetIn } from '../../parser/arguments.js';
import { USAGE } from '../../parser/command-definition.js';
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
import { type DataOf, lookupCommand, pageLookup, Redirect } from '../define.js';
import { words as quoteWords } from '../quote/words.js';
import { oneSubscription } from '../shared/one-subscription.js';
import { outlookOf, outlookText } from '../shared/outlook.js';
import { words } from './words.js';

const LATEST_BILLS = 5;

async function load(desk: Desk, query: QueryOf<'subscription'>) {
  const { db, clock } = desk;
  const found = await oneSubscription(desk, query, { title: ({ t }) => t.idOf.subscription, suits: () => true });
  if (found instanceof Redirect) return found;
  const { id } = found.subscription;
  const listed = found.copiedAt === undefined ? await unlessSlow(refreshBillsOf(desk, id), true) : undefined;
  const { state, asOf } = await freshnessOf(desk, 'bills');
  const latestBills = await bills.page(db, { subscriptionId: id }, LATEST_BILLS);
  const history = await writeHistoryOf(db, id, clock.now());
  return {
    ...found,
    query: { ...query, id },
    copiedAt: found.copiedAt ?? (listed === undefined ? asOf : undefined),
    outlook: await outlookOf(desk, found.subscription, history),
    latestBills,
    // The bills are in doubt when neither Bootpay nor the local copy could supply all of them. A subscription may be
    // newer than the last sync of bills, so finding no bills locally does not prove that it has none.
    billsInDoubt: !listed && (state !== 'exact' || (listed === undefined && latestBills.length === 0)),
    adjustments: await adjustments.of(db, id),
    openRequests: await trackedRequests.openFor(db, id),
    live: blockingOperation(history),
  };
}

function view(ui: Ui, file: DataOf<typeof load>, rights: Rights): RenderedMessage {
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

export const subscription = pageLookup({
  query: Queries.subscription,
  command: {
    name: 'show',
    aliases: ['보기', '구독', '상세', '조회', 'subscription'],
    usage: USAGE.who,
    help: { en: 'One subscription, with its bills and actions', ko: '구독 상세, 최근 청구, 관리 버튼' },
    target: 'one',
    read: (parsed) => lookupCommand({ type: 'subscription', id: targetIn(parsed) }),
  },
  load,
  view,
  customers: (file) => [file.subscription.customer.id],
});

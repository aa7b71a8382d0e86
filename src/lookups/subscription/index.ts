// `/subs show`: the page for one subscription, with its latest bills and its action buttons.

import { buttonFor } from '../../actions/presenters.js';
import type { Desk } from '../../desk/core/context.js';
import type { Rights } from '../../desk/core/rights.js';
import { openRequestsOn } from '../../desk/decisions/cards/request-details.js';
import { openRequestBlocks } from '../../desk/decisions/cards/request-view.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { refreshBillsOf, unlessSlow } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import { isResolved } from '../../domain/bill.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { canEnd } from '../../domain/subscription.js';
import { billLine } from '../../ui/bill.js';
import {
  actionRows,
  button,
  context,
  customerButton,
  lookupButton,
  moreMenu,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { contactOf, date, idLine, nameOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { productOf } from '../../ui/subscription.js';
import { type DataOf, pageLookup, Redirect } from '../define.js';
import { words as quoteWords } from '../quote/words.js';
import { owedBy } from '../shared/debt.js';
import { debtBlock } from '../shared/debt-view.js';
import { oneSubscription } from '../shared/one-subscription.js';
import { hasSettlement, outlookOf } from '../shared/outlook.js';
import { liveButtonsOn, outlookLines, writesOn } from '../shared/outlook-view.js';
import { command } from './command.js';
import { words } from './words.js';

const PAST_BILLS = 3;

async function load(desk: Desk, query: QueryOf<'subscription'>) {
  const found = await oneSubscription(desk, query, { title: ({ t }) => t.idOf.subscription, suits: () => true });
  if (found instanceof Redirect) return found;
  const { id } = found.subscription;
  const listed =
    found.copiedAt === undefined
      ? await unlessSlow(refreshBillsOf(desk, id, { withNextAmount: true }), true)
      : undefined;
  const { state, asOf } = await freshnessOf(desk, 'bills');
  const all = await bills.ofSubscription(desk.db, id);
  // The bills are in doubt when neither Bootpay nor the local copy could supply all of them. A subscription may be
  // newer than the last sync of bills, so finding no bills locally does not prove that it has none.
  const billsInDoubt = !listed && (state !== 'exact' || (listed === undefined && all.length === 0));
  return {
    ...found,
    query: { ...query, id },
    copiedAt: found.copiedAt ?? (listed === undefined ? asOf : undefined),
    outlook: await outlookOf(desk, found.subscription, !billsInDoubt),
    owed: await owedBy(desk, { subscriptionId: id }, !billsInDoubt),
    // The next bill and the unpaid ones are at the top of the page.
    pastBills: all.filter((bill) => isResolved(bill) || bill.status === 'unknown').slice(0, PAST_BILLS),
    billsInDoubt,
    openRequests: await openRequestsOn(desk, [found.subscription]),
  };
}

function view(ui: Ui, file: DataOf<typeof load>, rights: Rights): RenderedMessage {
  const { t } = ui;
  const text = words[ui.locale];
  const { subscription: row, outlook, pastBills } = file;
  const { wayBack, others } = writesOn(outlook, rights);
  const buttonsFor = (kinds: typeof others) => kinds.map((kind) => buttonFor(ui, kind, row.id));
  const order = row.orderNumber ?? row.orderId;
  return renderMessage(join([nameOf(ui, row.customer), productOf(ui, row)]), [
    section(outlookLines(ui, join([bold(nameOf(ui, row.customer)), bold(productOf(ui, row))]), outlook)),
    fromCopyNote(ui, file.copiedAt),
    debtBlock(ui, file.owed, { subscriptionId: row.id }, { hasSettlement: hasSettlement(outlook) }),
    ...openRequestBlocks(ui, file.openRequests, rights),
    pastBills.length > 0 && section(lines(bold(text.pastBills), ...pastBills.map((bill) => billLine(ui, bill)))),
    file.billsInDoubt && context(`⚠️ ${text.billsInDoubt}`),
    rights.propose && row.currency && context(t.money.wonOnly),
    ...actionRows(
      ...liveButtonsOn(ui, outlook, rights),
      ...buttonsFor([...wayBack, ...others.filter(({ offer }) => offer)]),
      customerButton(ui, row.customer),
      ...moreMenu(
        lookupButton(t.button.bills, { type: 'bills', subscriptionId: row.id, statuses: [] }),
        canEnd(row.status) &&
          button(quoteWords[ui.locale].title, 'lookup_quote', JSON.stringify({ type: 'quote', id: row.id })),
        ...buttonsFor(others.filter(({ offer }) => !offer)),
      ),
    ),
    context(
      lines(
        join([contactOf(ui, row.customer), row.startsAt !== undefined && text.began(date(ui, row.startsAt))]),
        join([idLine(ui, { subscription: row.id, customer: row.customer.id }), order && `${t.label.order} ${order}`]),
      ),
    ),
  ]);
}

export const subscription = pageLookup({
  query: Queries.subscription,
  command,
  load,
  view,
  customers: (file) => [file.subscription.customer.id],
});

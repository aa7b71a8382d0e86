// `/subs bill`: the page for one bill. Given a customer in place of an id, it lists their bills.

import { type BillBreakdown, breakdownBlock, breakdownOf } from '../../desk/cases/breakdown.js';
import { describeBill } from '../../desk/cases/cases.js';
import type { Desk } from '../../desk/core/context.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import type { Bill } from '../../domain/bill.js';
import { unlessMissing } from '../../domain/failure.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { mergeCustomer } from '../../domain/subscription.js';
import { billLine, failureLineOf, subscriptionButton } from '../../ui/bill.js';
import { actions, context, customerButton, type RenderedMessage, renderMessage, section } from '../../ui/blocks.js';
import { contactOf, idLine, nameOf, oneLine, type Ui, won } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { pageLookup, type Redirect } from '../define.js';
import { noSuchRecord } from '../shared/misses.js';
import { command } from './command.js';
import { words } from './words.js';

interface BillPage {
  query: QueryOf<'bill'>;
  bill: Bill;
  breakdown?: BillBreakdown;
  /** When the local copy's row was read. Set only if Bootpay did not answer and that row is shown. */
  copiedAt?: number;
}

async function load(desk: Desk, query: QueryOf<'bill'>): Promise<BillPage | Redirect> {
  const stored = await bills.get(desk.db, query.id);
  const reading = readAndStore(desk)
    .bill(query.id)
    .then(async (fresh) =>
      describeBill(desk, {
        ...fresh,
        // When one transaction paid several bills, only the local copy knows this bill's share.
        paid: fresh.paid ?? (await bills.get(desk.db, fresh.id))?.paid,
        customer: mergeCustomer(fresh.customer, stored?.customer),
        product: fresh.product ?? stored?.product,
        currency: fresh.currency ?? stored?.currency,
      }),
    );
  const found = await unlessMissing(
    unlessSlow(reading, stored !== undefined).then((bill) =>
      bill ? { bill } : stored && { bill: stored, copiedAt: stored.readAt },
    ),
  );
  return found
    ? { query, ...found, breakdown: await breakdownOf(desk, found.bill) }
    : noSuchRecord(query, { words: query.id });
}

function view(ui: Ui, { bill, breakdown, copiedAt }: BillPage): RenderedMessage {
  const { label } = ui.t;
  const { customer, product, currency, taxFree, transaction, invoiceId } = bill;
  const title = join([bold(nameOf(ui, customer)), product && oneLine(product)]);
  const charged = transaction?.amount !== undefined && won(ui, transaction.amount, currency);
  return renderMessage(title, [
    section(
      lines(
        title,
        billLine(ui, bill),
        failureLineOf(ui, bill),
        Boolean(taxFree) && `${label.taxFree} ${won(ui, taxFree, currency)}`,
      ),
    ),
    fromCopyNote(ui, copiedAt),
    breakdownBlock(ui, breakdown),
    actions(subscriptionButton(ui, bill), customerButton(ui, customer)),
    context(
      lines(
        contactOf(ui, customer),
        Boolean(transaction?.id || charged) && join([words[ui.locale].transaction, transaction?.id, charged], ' '),
        invoiceId && `${label.invoice} ${invoiceId}`,
        idLine(ui, { bill: bill.id, subscription: bill.subscriptionId }),
      ),
    ),
  ]);
}

export const bill = pageLookup({
  query: Queries.bill,
  command,
  load,
  view,
  customers: (page) => [page.bill.customer.id],
});

import { breakdownBlock } from '../../desk/cases/breakdown.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { billLead, billLinks, idsOf } from '../../ui/bill.js';
import { actions, present, type RenderedMessage } from '../../ui/blocks.js';
import { contactOf, type Ui, won } from '../../ui/format.js';
import type { BillPage } from './load.js';
import { words } from './words.js';

export function view(ui: Ui, { bill, breakdown, copiedAt }: BillPage): RenderedMessage {
  const { label } = ui.t;
  const { id, amount } = bill.transaction ?? {};
  const { text, blocks } = billLead(
    ui,
    bill,
    [
      [label.contact, contactOf(ui, bill.customer)],
      Boolean(bill.taxFree) && [label.taxFree, won(ui, bill.taxFree, bill.currency)],
    ],
    [
      [
        words[ui.locale].transaction,
        [id, amount !== undefined && won(ui, amount, bill.currency)].filter(Boolean).join(' · '),
      ],
      [label.invoice, bill.invoiceId],
    ],
  );
  const [lead, ...rest] = blocks;
  return {
    text,
    blocks: present([
      lead,
      fromCopyNote(ui, copiedAt),
      breakdownBlock(ui, breakdown),
      ...rest,
      actions(...billLinks(ui, bill)),
      idsOf(ui, bill),
    ]),
  };
}

import { offerButtons } from '../../actions/presenters.js';
import type { Rights } from '../../desk/core/rights.js';
import { accountLine } from '../../desk/customers/account-view.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { sameSettlement, settlementLines } from '../../domain/settlement.js';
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
import { date, nameOf, type Ui } from '../../ui/format.js';
import { bold, lines } from '../../ui/markup.js';
import { moneyHeader } from '../../ui/money.js';
import { serviceEndNote } from '../../ui/request.js';
import { productOf, termsText } from '../../ui/subscription.js';
import type { QuotePage } from './load.js';
import { words } from './words.js';

export function view(
  ui: Ui,
  { subscription: row, amounts, account, copiedAt }: QuotePage,
  rights: Rights,
): RenderedMessage {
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
  return renderMessage(title, [
    isQuoted
      ? moneyHeader(ui, title, { lines: settlementLines(amounts, amounts), currency: row.currency })
      : section(lines(bold(title), amounts ? text.barredQuote : text.notInForce)),
    isQuoted && warning(amounts.barred && t.account.barred),
    endNote,
    accountLine(ui, account, isQuoted && account.unpaid.count > 0 && t.account.mayCancel),
    section(termsText(ui, row)),
    fromCopyNote(ui, copiedAt),
    isQuoted && context(text.note(date(ui, ui.now))),
    actions(...offers, ...(offers.length > 0 ? moreMenu(...links) : links)),
  ]);
}

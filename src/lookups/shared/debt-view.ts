import { hedgedSum } from '../../desk/shop/hedging.js';
import { debtOf } from '../../domain/account.js';
import { type Bill, FAILED_BILL_STATUSES, isUnpaidAfterFailure, owedOn } from '../../domain/bill.js';
import { failureLineOf } from '../../ui/bill.js';
import { lookupButton, section } from '../../ui/blocks.js';
import { billStatusOf, date, oneLine, type Ui, won } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import type { Owed } from './debt.js';
import { words } from './words.js';

const BILLS_SHOWN = 3;

function billLine(ui: Ui, bill: Bill, { unchased, bills }: Owed, withProduct: boolean) {
  const text = words[ui.locale].debt;
  return join([
    `• ${text.dueOn(date(ui, bill.dueAt))}`,
    (bills.length > 1 || bill.currency !== undefined) && won(ui, owedOn(bill), bill.currency),
    withProduct && bill.product && oneLine(bill.product),
    isUnpaidAfterFailure(bill) ? billStatusOf(ui, bill) : text.notCharged,
    failureLineOf(ui, bill),
    unchased.includes(bill.id) && text.unchased,
  ]);
}

/**
 * What is owed, and why each of the newest bills is unpaid. `of` is whose debt it is. With `hasSettlement`, money may
 * also be owed for ending a contract, which no bill shows, so the text claims only that no bill is unpaid.
 */
export function debtBlock(
  ui: Ui,
  owed: Owed,
  of: { userId: string } | { subscriptionId: string },
  { withProduct = false, hasSettlement = false } = {},
) {
  const text = words[ui.locale].debt;
  const { bills, partial } = owed;
  if (bills.length === 0 && partial) return section(`⚠️ ${text.unknown}`);
  if (bills.length === 0) return section(hasSettlement ? text.noBills : 'userId' in of ? text.none : text.noneHere);
  const debt = debtOf(bills, partial);
  const amount =
    debt.sum === 0 && debt.unknown > 0
      ? undefined
      : hedgedSum(ui, { ...debt, state: partial ? 'incomplete' : 'exact' });
  const more = bills.length - BILLS_SHOWN;
  const hiddenUnchased = bills.slice(BILLS_SHOWN).filter(({ id }) => owed.unchased.includes(id)).length;
  return section(
    lines(
      bold(`🔴 ${text.owes(debt.count, amount)}`),
      ...bills.slice(0, BILLS_SHOWN).map((bill) => billLine(ui, bill, owed, withProduct)),
      more > 0 && join([ui.t.andMore(more), hiddenUnchased > 0 && `${text.unchased} ${ui.t.count(hiddenUnchased)}`]),
    ),
    more > 0 ? lookupButton(ui.t.button.open, { type: 'bills', ...of, statuses: FAILED_BILL_STATUSES }) : undefined,
  );
}

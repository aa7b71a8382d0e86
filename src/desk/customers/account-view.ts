import type { Account, Debt } from '../../domain/account.js';
import { asRanges } from '../../domain/adjustment.js';
import { type Block, context, type Maybe, present, section } from '../../ui/blocks.js';
import { cyclesOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { adjustmentAmountText, debtText, sumText } from '../../ui/money.js';
import { words } from './words.js';

const ADJUSTMENTS_SHOWN = 2;

function debtsIn(ui: Ui, { unpaid, unpaidElsewhere, unpaidByRecipient }: Account): string[] {
  const labels = ui.t.account;
  const unlessZero = (debt: Debt | undefined, label: (bills: string) => string) =>
    debt?.count ? label(debtText(ui, debt)) : '';
  return present([
    unlessZero(unpaid, labels.unpaid),
    unlessZero(unpaidElsewhere, words[ui.locale].unpaidElsewhere),
    unlessZero(unpaidByRecipient, words[ui.locale].unpaidByRecipient),
  ]);
}

/** Says that a debt is not known, since a screen with no debt on it reads as if there were none. */
export function unknownDebtIn({ locale }: Ui, { unpaid, unpaidElsewhere }: Account) {
  const isUnknown = ({ count, partial }: Debt) => count === 0 && partial;
  return isUnknown(unpaid) ? words[locale].unpaidUnknown : isUnknown(unpaidElsewhere) && words[locale].elsewhereUnknown;
}

/** The account's background: cycles paid and left, adjustments ahead, other subscriptions and earlier waivers. */
export function backgroundOf(ui: Ui, account: Account): string[] {
  const text = words[ui.locale];
  const { cycles, otherSubscriptions, waived } = account;
  const ranges = asRanges(account.adjustmentsAhead);
  return present([
    cycles?.paid ? text.cyclesPaid(cycles.paid) : '',
    cycles?.left ? text.cyclesLeft(cycles.left) : '',
    ...ranges
      .slice(0, ADJUSTMENTS_SHOWN)
      .map((item) =>
        text.ahead(adjustmentAmountText(ui, item.price), item.cycles ? cyclesOf(ui, item.cycles) : text.someCycle),
      ),
    ranges.length > ADJUSTMENTS_SHOWN && ui.t.andMore(ranges.length - ADJUSTMENTS_SHOWN),
    otherSubscriptions > 0 && text.others(otherSubscriptions),
    // Mention waived fees only when some amount was certainly waived, so that a guess does not count against the
    // customer.
    waived.sum > 0 && text.waived(sumText(ui, waived)),
  ]);
}

/**
 * Renders a subscription's account summary in one line. Any debt is highlighted, and `caution` is shown below the
 * summary.
 */
export function accountLine(ui: Ui, account: Account | undefined, caution?: Maybe<string>): Maybe<Block> {
  if (!account) return undefined;
  const [debts, facts] = [debtsIn(ui, account), present([unknownDebtIn(ui, account), ...backgroundOf(ui, account)])];
  if (debts.length === 0 && !caution) return facts.length > 0 && context(join(facts));
  return section(lines(join([...debts.map((debt) => bold(`🔴 ${debt}`)), ...facts]), caution && `⚠️ ${caution}`));
}

/** Renders only the debts from an account summary, for a card, a form or a row. */
export const debtLine = (ui: Ui, account: Account) =>
  debtsIn(ui, account).length > 0 && join(debtsIn(ui, account).map((debt) => bold(`🔴 ${debt}`)));

import type { Totals } from '../../domain/ledger.js';
import type { Fact } from '../../ui/blocks.js';
import { type Ui, won } from '../../ui/format.js';
import { adjustmentAmountText, signedAmountText, sumText } from '../../ui/money.js';
import { words } from './words.js';

const SHOWN = [
  'waived',
  'fee',
  'refund',
  'final',
  'first_payment',
  'setup_fee',
  'buyout',
  'adjustment',
  'written_off',
] as const;

/**
 * Renders the ledger's totals as facts. Unknown amounts are left out of each total, and their count is shown beside it.
 */
export function totalFacts(ui: Ui, totals: Totals, columns: readonly (typeof SHOWN)[number][] = SHOWN): Fact[] {
  return columns.map((column): Fact => {
    const { sum = 0, unknown = 0 } = totals[column] ?? {};
    // Fees and refunds are paid only as part of a final amount, so the final amount is shown with them even when it is
    // 0.
    const always = column === 'waived' || (column === 'final' && Boolean(totals.fee?.sum || totals.refund?.sum));
    if (sum === 0 && unknown === 0 && !always) return false;
    return [
      words[ui.locale].total[column],
      sumText(
        ui,
        { sum, unknown },
        column === 'final' ? signedAmountText : column === 'adjustment' ? adjustmentAmountText : won,
      ),
    ];
  });
}

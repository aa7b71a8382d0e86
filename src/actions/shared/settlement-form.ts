import { formatNumber } from '../../domain/money.js';
import type { Settlement, SettlementPart } from '../../domain/subscription.js';
import { SETTLEMENT_PARTS } from '../../domain/subscription.js';
import type { Block, Fact } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import { changed, type Ui, won } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';

export function settlementInputs(
  ui: Ui,
  parts: readonly SettlementPart[],
  quote: Settlement,
  proposed: Settlement = {},
): Block[] {
  const { t } = ui;
  const hints = { fee: t.field.feeHint, refund: '', final: t.field.finalHint };
  return parts.map((part) => {
    const amount = proposed[part] ?? quote[part];
    const hint = `${t.field.quoted(won(ui, quote[part]))} ${hints[part]}`.trim();
    return textInput(part, t.label[part], { value: amount === undefined ? undefined : `${amount}`, hint });
  });
}

/** Only what differs from the quote: an untouched or emptied field is no adjustment, and 0 is one. */
export function readSettlement(fields: Fields, parts: readonly SettlementPart[], quote: Settlement): Settlement {
  const entered: Settlement = {};
  for (const part of parts) {
    const quoted = quote[part];
    // Bootpay may quote a negative amount, which nobody may type but anybody may leave alone.
    if (quoted !== undefined && [`${quoted}`, formatNumber(quoted)].includes(fields.text(part) ?? '')) continue;
    const amount = fields.amount(part);
    if (amount !== undefined && amount !== quoted) entered[part] = amount;
  }
  return entered;
}

/** The entered amounts that exceed Bootpay's quote, or have no quote to be checked against. */
export const aboveQuote = (ui: Ui, seen: Settlement, entered: Settlement) =>
  SETTLEMENT_PARTS.flatMap((part) => {
    const amount = entered[part];
    return amount !== undefined && amount > Math.abs(seen[part] ?? 0)
      ? [ui.t.effect.aboveQuote(ui.t.label[part], won(ui, amount), won(ui, seen[part]))]
      : [];
  });

export const settlementFacts = (ui: Ui, seen: Settlement, entered: Settlement) =>
  SETTLEMENT_PARTS.map(
    (part): Fact =>
      (seen[part] ?? entered[part]) !== undefined && [ui.t.label[part], changed(ui, seen[part], entered[part])],
  );

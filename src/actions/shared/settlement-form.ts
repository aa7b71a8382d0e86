import { z } from 'zod';
import { difference } from '../../domain/money.js';
import {
  finalFor,
  hasAllAmounts,
  SETTLEMENT_PARTS,
  Settlement,
  type SettlementPart,
  sameSettlement,
  settlementOf,
} from '../../domain/settlement.js';
import { percentOf, readAmount, readPercent, readShare } from '../../domain/won.js';
import { type Block, context, type Maybe, section, warning } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { FormContext, Prefill } from '../../ui/form.js';
import { type Ui, won } from '../../ui/format.js';
import { radios, textInput } from '../../ui/inputs.js';
import { signedAmountText } from '../../ui/money.js';
import type { Answers, Review, ReviewContext } from '../define.js';
import { words } from './words.js';

const DIRECTION = 'final_direction';

const directionOf = (amount: number | undefined) => (amount ? (amount < 0 ? 'receives' : 'pays') : undefined);

const formatPart = (ui: Ui, part: SettlementPart, amount: number | undefined) =>
  (part === 'final' ? signedAmountText : won)(ui, amount);

function inputsFor(
  ui: Ui,
  part: SettlementPart,
  amount: number | undefined,
  inputOptions: { hint?: string; optional?: boolean },
) {
  const text = words[ui.locale];
  const labels = ui.t.money;
  const value = amount === undefined ? undefined : `${part === 'final' ? Math.abs(amount) : amount}`;
  const directions = { pays: text.customerPays, receives: text.customerReceives };
  return [
    textInput(part, labels.part[part], { value, ...inputOptions }),
    part === 'final' && radios(DIRECTION, text.direction, directions, directionOf(amount), { optional: !amount }),
  ];
}

/** The fee that a command asked for: an amount, a share of the quoted fee, or a cut by either. */
function feeFrom(typed: string, amountIs: Prefill['amountIs'], quoted: number | undefined): number | undefined {
  if (amountIs === 'rise') return undefined;
  const isCut = amountIs === 'cut' && !readPercent(typed)?.isOff;
  const [share, reading] = [readShare(typed), readAmount(typed)];
  if (share !== undefined) return quoted === undefined ? undefined : percentOf(quoted, isCut ? 100 - share : share);
  if (!reading.ok) return undefined;
  const fee = isCut && reading.value > 0 ? difference(quoted, reading.value) : reading.value;
  return fee !== undefined && fee >= 0 ? fee : undefined;
}

/**
 * The amounts that a form opens with in place of the quote's: a proposal's, with the fee that a command asked for.
 * `typed` belongs in the form's subject, and `note` says what the typed fee came to, or that it was left out.
 */
export function openingAmounts(formContext: FormContext, parts: readonly SettlementPart[], quote: Settlement) {
  const { ui, prefill: { amount, amountIs } = {} } = formContext;
  const proposed = proposedIn(formContext);
  const drafted = draftedIn(formContext, parts, quote);
  if (drafted) return { typed: drafted, entered: drafted, note: undefined };
  const fee = amount && parts.includes('fee') ? feeFrom(amount, amountIs, quote.fee) : undefined;
  if (!amount || fee === undefined) return { entered: proposed, note: warning(amount && ui.t.list.ignored(amount)) };
  const final = parts.includes('final') ? finalFor(quote, { ...proposed, fee }) : undefined;
  const typed = { fee, final };
  const isPlain = amount.replace(/[,₩원]/g, '') === `${fee}`;
  return {
    typed,
    entered: { ...proposed, ...typed },
    note: !isPlain && context(words[ui.locale].typedFee(amount, won(ui, fee))),
  };
}

export function settlementInputs(
  ui: Ui,
  parts: readonly SettlementPart[],
  quote: Settlement,
  entered: Settlement,
): Maybe<Block>[] {
  const text = words[ui.locale];
  const hints = { fee: text.feeHint, refund: '', final: text.finalHint };
  const amounts = settlementOf(quote, entered);
  return [
    parts.length > 0 && !hasAllAmounts(amounts) && section(`⚠️ ${text.leftToBootpay}`),
    ...parts.flatMap((part) =>
      inputsFor(ui, part, amounts[part], {
        hint: `${text.quoted(formatPart(ui, part, quote[part]))} ${hints[part]}`.trim(),
      }),
    ),
  ];
}

/** Reads the signed final amount. A radio button cannot be cleared, so an empty direction means "as prefilled". */
function readFinal(fields: Fields, size: number | undefined, before: number | undefined): number | undefined {
  if (fields.errors.final === fields.t.problem.negative && fields.has(DIRECTION))
    fields.errors.final = words[fields.locale].noSign;
  if (!size) return size;
  const direction = fields.selected(DIRECTION)?.value ?? directionOf(before);
  if (!direction && fields.has(DIRECTION)) return fields.fail(DIRECTION, words[fields.locale].chooseDirection);
  return direction === 'receives' ? -size : size;
}

/**
 * Reads the termination amounts that differ from the quote. An empty field keeps its prefilled amount, and the user is
 * asked to confirm that.
 */
export function readSettlement(answers: Answers, parts: readonly SettlementPart[], quote: Settlement): Settlement {
  const { ui, fields } = answers;
  const opened = Settlement.safeParse(answers.earlier?.subject.typed).data;
  const before = settlementOf(quote, { ...proposedIn(answers), ...(opened && { final: undefined, ...opened }) });
  const entered: Settlement = {};
  for (const part of parts) {
    const text = fields.text(part);
    const was = before[part];
    if (text === undefined && was !== undefined)
      fields.warnings.push(words[ui.locale].doubt.empty(ui.t.money.part[part], formatPart(ui, part, was)));
    // Do not validate an unchanged field: Bootpay may quote an amount that the parser would refuse.
    const typed = text === `${was}` ? undefined : fields.amount(part, quote[part]);
    const amount = part === 'final' ? readFinal(fields, typed ?? (was && Math.abs(was)), was) : (typed ?? was);
    if (amount !== quote[part]) entered[part] = amount;
  }
  // A final amount that was worked out for a typed fee does not outlive that fee: the next step offers a new one.
  const submitted = settlementOf(quote, entered);
  const isOutdated = opened && submitted.final === before.final && !sameSettlement(submitted, before);
  if (isOutdated && finalFor(quote, entered) !== quote.final) delete entered.final;
  return entered;
}

const SettlementAction = z.object({ seen: Settlement, entered: Settlement });
type SettlementAction = z.infer<typeof SettlementAction>;

/**
 * A warning for any action that ends a contract, when an approved ending is already waiting for the customer's consent.
 */
export const pendingEndingWarning = ({ ui, preconditions, proposal }: FormContext) =>
  (preconditions ?? proposal?.preconditions)?.endsOnConsent && words[ui.locale].doubt.endsOnConsent;

const proposedIn = ({ proposal }: FormContext): Settlement =>
  SettlementAction.safeParse(proposal?.action).data?.entered ?? {};

/** The amounts that were changed in a draft. Its final amount is worked out again if the quote has moved since. */
function draftedIn(
  { draft }: FormContext,
  parts: readonly SettlementPart[],
  quote: Settlement,
): Settlement | undefined {
  const earlier = SettlementAction.safeParse(draft).data;
  if (!earlier || parts.every((part) => earlier.entered[part] === undefined)) return undefined;
  const { fee, refund } = earlier.entered;
  if (!parts.includes('final')) return { fee };
  return sameSettlement(earlier.seen, quote)
    ? earlier.entered
    : { fee, refund, final: finalFor(quote, { fee, refund }) };
}

/**
 * Lists the warnings for edited termination amounts. If the fee or refund changed but the final amount did not, asks
 * for a new final amount. `takesFinal` is false when the Bootpay call has no field for the final amount.
 */
export function reviewSettlement<Own extends SettlementAction>(
  action: Own,
  answers: ReviewContext,
  takesFinal: boolean,
): Review<Own> {
  const { ui, confirming } = answers;
  const [{ doubt }, labels] = [words[ui.locale], ui.t.money.part];
  const { seen, entered } = action;
  const calculatedFinal = finalFor(seen, entered);
  const amounts = settlementOf(seen, entered);
  const keepsFinalOf = (before: Settlement) => amounts.final === before.final && !sameSettlement(amounts, before);
  const finalMatchesFormula = calculatedFinal !== undefined && calculatedFinal === amounts.final;
  const finalIsStale =
    !confirming && !finalMatchesFormula && [seen, settlementOf(seen, proposedIn(answers))].some(keepsFinalOf);
  const final = finalIsStale || !takesFinal ? calculatedFinal : amounts.final;
  const aboveQuote = SETTLEMENT_PARTS.map((part) => {
    const amount = entered[part];
    const above =
      amount !== undefined &&
      Math.abs(amount) > Math.abs(seen[part] ?? 0) &&
      !(part === 'final' && (finalIsStale || amount === calculatedFinal));
    return above && doubt.aboveQuote(labels[part], formatPart(ui, part, amount), formatPart(ui, part, seen[part]));
  });
  const warnings = [
    ...aboveQuote,
    finalIsStale && calculatedFinal === undefined && (takesFinal ? doubt.finalNeeded : doubt.finalUnknown),
    // An approver who reviews already confirmed amounts must still be told that Bootpay decides the final amount.
    confirming && !takesFinal && final === undefined && seen.final !== undefined && doubt.finalUnknown,
    calculatedFinal !== undefined && final !== calculatedFinal && doubt.mismatch(signedAmountText(ui, calculatedFinal)),
    (final ?? 0) * (seen.final ?? 0) < 0 && doubt.turned(signedAmountText(ui, seen.final), signedAmountText(ui, final)),
  ];
  const notes = [finalIsStale && calculatedFinal !== undefined && doubt.finalOffered];
  if (!finalIsStale || !takesFinal) return { warnings, notes };
  return {
    warnings,
    notes,
    offer: { ...action, entered: { ...entered, final } },
    inputs: inputsFor(ui, 'final', final, { optional: false }),
    open: final === undefined ? 'final' : undefined,
  };
}

export function amendSettlement<Own extends SettlementAction>(action: Own, fields: Fields): Own {
  if (!fields.has('final')) return action;
  const final = readFinal(fields, fields.required('final', fields.amount('final')), action.entered.final);
  return { ...action, entered: { ...action.entered, final } };
}

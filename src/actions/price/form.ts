import { z } from 'zod';
import type { Result } from '../../domain/operation.js';
import { percentOf, readAmount, readPercent } from '../../domain/won.js';
import { context, warning } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  type Prefill,
  readComment,
  readSentReason,
  secondApprovalNote,
  sentReasonInput,
} from '../../ui/form.js';
import { type Ui, won } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import type { Answers, Presentation, Review, ReviewContext } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { adjustmentsAhead, billsDoubt } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { changeInAll, cyclesLeft, PriceChange } from './rules.js';
import { words } from './words.js';

/** The new price that a typed command's amount implies. Undefined when ambiguous, as for a bare percentage. */
function priceFromPrefill(price: number | undefined, typed: string, amountIs: Prefill['amountIs']): number | undefined {
  const [reading, percent] = [readAmount(typed), readPercent(typed)?.percent];
  if (amountIs === 'total') return undefined;
  if (amountIs !== 'rise' && amountIs !== 'cut') return reading.ok ? reading.value : undefined;
  if (price === undefined) return undefined;
  const step = percent === undefined ? reading.ok && reading.value : percentOf(price, percent);
  const changed = step && price + (amountIs === 'rise' ? step : -step);
  return changed && changed > 0 ? changed : undefined;
}

export function form(formContext: FormContext, { contract, adjustments }: SubscriptionContext): FormLayout {
  const { ui } = formContext;
  const text = words[ui.locale];
  const { amount, amountIs } = formContext.prefill ?? {};
  const draft = PriceChange.safeParse(formContext.draft).data;
  const typed = (amount ? priceFromPrefill(contract.price, amount, amountIs) : draft?.price)?.toString();
  return {
    subject: { contract, typed },
    blocks: [
      subscriptionFormLead(
        ui,
        text.names.change_price,
        contract,
        contract.price === undefined && `${ui.t.label.price}: ${ui.t.unknown}`,
      ),
      warning(amount && !typed && ui.t.list.ignored(amount)),
      textInput('price', text.price, { optional: false, hint: text.consent, value: typed }),
      context(text.effect),
      adjustmentsAhead(ui, contract, adjustments),
      sentReasonInput(ui, draft?.reason),
      commentInput(formContext),
      secondApprovalNote(formContext),
    ],
  };
}

export function read(subject: unknown, { ui, fields }: Answers): PriceChange | undefined {
  const { contract, typed } = SubscriptionFormState.extend({ typed: z.string().optional() }).parse(subject);
  fields.restorePrefilled({ price: typed });
  const price = fields.required('price', fields.amount('price', contract.price));
  if (price === undefined) return undefined;
  if (price < (contract.taxFree ?? 0))
    return fields.fail('price', words[ui.locale].belowTaxFree(won(ui, contract.taxFree)));
  if (price === contract.price) return fields.fail('price', words[ui.locale].same);
  return { type: 'change_price', contract, price, reason: readSentReason(fields), comment: readComment(fields) };
}

const mayRise = ({ contract, price }: PriceChange) => price > (contract.price ?? 0);

export function review(action: PriceChange, { ui, adjustments }: ReviewContext): Review<PriceChange> {
  const text = words[ui.locale];
  // A new price below a fifth of the old price is more often a missing digit than intended.
  const dropsSharply = 5 * action.price < (action.contract.price ?? 0);
  return {
    warnings: [
      mayRise(action) && text.consent,
      dropsSharply && text.plunge,
      billsDoubt(ui, action.contract, adjustments, { price: action.price }),
    ],
  };
}

export function presenter(action: PriceChange, ui: Ui, result?: Result): Presentation {
  const text = words[ui.locale];
  const { money } = ui.t;
  const [total, cycles] = [changeInAll(action), cyclesLeft(action.contract)];
  const inAll =
    total === undefined
      ? ui.t.unknown
      : total === 0
        ? money.unchanged
        : (total < 0 ? money.paysLess : money.paysMore)(won(ui, Math.abs(total)));
  return {
    caution: text.effect,
    facts: [
      [cycles === undefined ? text.overTheRest : text.overCycles(cycles), inAll],
      mayRise(action) && !result && ['', text.consent],
    ],
  };
}

import type { Result } from '../../domain/operation.js';
import { isEmail, isId, phoneDigits, plainLine, read as readAs, unreadable } from '../../domain/text.js';
import { context, plain } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  secondApprovalNote,
  sentReasonInput,
} from '../../ui/form.js';
import { contactOf, oneLine, type Ui } from '../../ui/format.js';
import { input, textInput } from '../../ui/inputs.js';
import { join } from '../../ui/markup.js';
import type { Answers, Presentation, Review, ReviewContext } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { adjustmentsAhead, billsHandedOver, transferDoubts } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { Transfer } from './rules.js';
import { words } from './words.js';

export function form(formContext: FormContext, { contract, adjustments }: SubscriptionContext): FormLayout {
  const { ui } = formContext;
  const text = words[ui.locale];
  const { recipient, reason } = Transfer.safeParse(formContext.draft).data ?? {};
  const search = {
    type: 'external_select',
    action_id: 'recipient',
    min_query_length: 2,
    placeholder: plain(text.searchCustomers, 150),
  } as const;
  return {
    subject: { contract },
    cancelsDebt: true,
    blocks: [
      subscriptionFormLead(ui, text.names.transfer, contract),
      input('recipient', text.recipient, search),
      textInput('new_user_id', text.recipientId, { value: recipient?.id }),
      context(text.effect),
      adjustmentsAhead(ui, contract, adjustments),
      billsHandedOver(ui, contract, adjustments),
      textInput('new_username', text.recipientName, { value: recipient?.name }),
      textInput('new_user_email', text.recipientEmail, { value: recipient?.email }),
      textInput('new_user_phone', text.recipientPhone, { value: recipient?.phone }),
      textInput('new_user_address', text.recipientAddress, { value: recipient?.address }),
      textInput('wallet_id', text.wallet, { value: recipient?.walletId }),
      sentReasonInput(ui, reason),
      commentInput(formContext),
      secondApprovalNote(formContext),
    ],
  };
}

export function read(subject: unknown, { ui, fields }: Answers): Transfer | undefined {
  const state = SubscriptionFormState.parse(subject);
  const picked = fields.selected('recipient');
  const chosen = picked && isId(picked.value) ? picked : undefined;
  const id = fields.chosenOrTyped(chosen?.value, 'new_user_id');
  if (id && id === state.contract.customer.id)
    fields.fail(chosen ? 'recipient' : 'new_user_id', words[ui.locale].sameOwner);
  const chosenName = chosen?.text?.text;
  const details = {
    // Do not use the menu label as the recipient's name if the label is only the id or was truncated.
    name: fields.text('new_username') ?? (chosenName === id || chosenName?.endsWith('…') ? undefined : chosenName),
    email: fields.read('new_user_email', (text) =>
      isEmail(plainLine(text)) ? readAs(plainLine(text)) : unreadable('email'),
    ),
    phone: fields.read('new_user_phone', (text) => {
      const digits = phoneDigits(text);
      return digits ? readAs(digits) : unreadable('phone');
    }),
    address: fields.text('new_user_address'),
    walletId: fields.id('wallet_id'),
  };
  const [reason, comment] = [readSentReason(fields), readComment(fields)];
  return id ? { type: 'transfer', ...state, recipient: { id, ...details }, reason, comment } : undefined;
}

/** Says who the recipient really is, unless the form already showed Bootpay's own name for the id. */
function recipientWarning({ locale }: Ui, { name, knownAs }: Transfer['recipient']) {
  const text = words[locale];
  if (!knownAs) return text.unnamed;
  return name !== knownAs && (name ? text.otherName(oneLine(knownAs), oneLine(name)) : text.goesTo(oneLine(knownAs)));
}

export function review(
  { contract, recipient }: Transfer,
  { ui, adjustments, account }: ReviewContext,
): Review<Transfer> {
  return { warnings: [recipientWarning(ui, recipient), ...transferDoubts(ui, contract, adjustments, account)] };
}

export function presenter({ recipient }: Transfer, ui: Ui, result?: Result): Presentation {
  const text = words[ui.locale];
  return {
    caution: text.effect,
    facts: [
      [text.recipient, join([recipient.knownAs && oneLine(recipient.knownAs), recipient.id])],
      recipient.name !== recipient.knownAs && [text.typedName, recipient.name && `⚠️ ${oneLine(recipient.name)}`],
    ],
    privateFacts: [
      [ui.t.label.contact, contactOf(ui, recipient)],
      [text.recipientAddress, recipient.address],
      [text.wallet, recipient.walletId],
    ],
    // Operations from release 0.1 have no result, and their transfers also only created a request.
    done: !result || result.filed ? text.filed : text.moved(oneLine(recipient.knownAs ?? recipient.id)),
  };
}

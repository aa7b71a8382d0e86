import type { Result } from '../../domain/operation.js';
import { isEmail, isId, phoneDigits, plainLine, read as readAs, unreadable } from '../../domain/text.js';
import { plain, section } from '../../ui/blocks.js';
import type { FormContext, FormLayout } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, secondApprovalNote, sentReasonInput } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { contactOf, nameOf, oneLine } from '../../ui/format.js';
import { input, textInput } from '../../ui/inputs.js';
import { join } from '../../ui/markup.js';
import { lead } from '../../ui/money.js';
import type { Answers, Presentation, Review, Reviewing } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { adjustmentsAhead, billsHandedOver, transferDoubts } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFacts } from '../shared/form-state.js';
import type { Transfer } from './rules.js';
import { moneyOfTransfer } from './rules.js';
import { words } from './words.js';

export function form(formContext: FormContext, { contract, adjustments }: SubscriptionContext): FormLayout {
  const { ui } = formContext;
  const own = words[ui.locale];
  const search = {
    type: 'external_select',
    action_id: 'recipient',
    min_query_length: 2,
    placeholder: plain(own.searchCustomers, 150),
  } as const;
  return {
    subject: { contract },
    cancelsDebt: true,
    blocks: [
      lead(ui, own.names.transfer, moneyOfTransfer(contract)),
      subscriptionFacts(ui, contract),
      section(own.effect(nameOf(ui, contract.customer))),
      adjustmentsAhead(ui, contract, adjustments),
      billsHandedOver(ui, contract, adjustments),
      input('recipient', own.recipient, search),
      textInput('new_user_id', own.recipientId),
      textInput('new_username', own.recipientName),
      textInput('new_user_email', own.recipientEmail),
      textInput('new_user_phone', own.recipientPhone),
      textInput('new_user_address', own.recipientAddress),
      textInput('wallet_id', own.wallet),
      sentReasonInput(ui),
      commentInput(ui),
      secondApprovalNote(formContext),
    ],
  };
}

export function read(subject: unknown, { ui, fields }: Answers): Transfer | undefined {
  const about = SubscriptionFormState.parse(subject);
  const picked = fields.selected('recipient');
  const chosen = picked && isId(picked.value) ? picked : undefined;
  const id = fields.chosenOrTyped(chosen?.value, 'new_user_id');
  if (id && id === about.contract.customer.id)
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
  return id ? { type: 'transfer', ...about, recipient: { id, ...details }, reason, comment } : undefined;
}

export function review({ contract }: Transfer, { ui, adjustments, account }: Reviewing): Review<Transfer> {
  return { doubts: transferDoubts(ui, contract, adjustments, account) };
}

export function presenter({ contract, recipient }: Transfer, ui: Ui, result?: Result): Presentation {
  const own = words[ui.locale];
  return {
    caution: own.effect(nameOf(ui, contract.customer)),
    facts: [[own.recipient, join([recipient.name && oneLine(recipient.name), recipient.id])]],
    privateFacts: [
      [ui.t.label.contact, contactOf(ui, recipient)],
      [own.recipientAddress, recipient.address],
      [own.wallet, recipient.walletId],
    ],
    // Operations from release 0.1 have no result, and their transfers also only created a request.
    done: !result || result.filed ? own.filed : undefined,
  };
}

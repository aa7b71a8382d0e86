import type { ActionOf, Contract } from '../../domain/action.js';
import type { Customer } from '../../domain/subscription.js';
import { isEmail, isId, phoneDigits, plainLine, read, unreadable } from '../../domain/text.js';
import { plain, section } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import { contactOf, nameOf, type Ui } from '../../ui/format.js';
import { input, option, textInput } from '../../ui/inputs.js';
import { contractFacts } from './contract.js';
import {
  commentInput,
  formModal,
  type Opening,
  readComment,
  readSentReason,
  type SubjectOf,
  secondApprovalNote,
  sentReasonInput,
} from './form.js';

export function transferForm(opening: Opening, contract: Contract) {
  const { ui } = opening;
  const { t } = ui;
  const search = {
    type: 'external_select',
    action_id: 'recipient',
    min_query_length: 2,
    placeholder: plain(t.field.searchCustomers, 150),
  } as const;
  return formModal(opening, {
    title: t.title.transfer,
    submit: t.button.transfer,
    subject: { form: 'transfer', contract },
    blocks: [
      contractFacts(ui, contract),
      section(t.effect.fileTransfer(nameOf(ui, contract.customer))),
      input('recipient', t.field.recipient, search),
      textInput('new_user_id', t.field.recipientId),
      textInput('new_username', t.field.recipientName),
      textInput('new_user_email', t.field.recipientEmail),
      textInput('new_user_phone', t.field.recipientPhone),
      textInput('new_user_address', t.field.recipientAddress),
      textInput('wallet_id', t.field.wallet),
      sentReasonInput(ui),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  });
}

/** Namesakes are told apart by the contact details under each name. */
export const recipientOption = (ui: Ui, customer: Customer & { id: string }) =>
  option(nameOf(ui, customer), customer.id, contactOf(ui, customer) || customer.id);

/** An options menu has no way to show an error, so the error is an option whose value is no id. */
export const searchFailedOption = ({ t }: Ui) => option(t.field.searchFailed, '-');

export function readTransfer({ contract }: SubjectOf<'transfer'>, fields: Fields): ActionOf<'transfer'> | undefined {
  const picked = fields.selected('recipient');
  const chosen = picked && isId(picked.value) ? picked : undefined;
  const id = fields.chosenOrTyped(chosen?.value, 'new_user_id');
  if (id && id === contract.customer.id) fields.fail(chosen ? 'recipient' : 'new_user_id', fields.t.problem.sameOwner);
  const chosenName = chosen?.text?.text;
  const details = {
    // A label that is only the id, or was cut short, is not a name.
    name: fields.text('new_username') ?? (chosenName === id || chosenName?.endsWith('…') ? undefined : chosenName),
    email: fields.read('new_user_email', (text) =>
      isEmail(plainLine(text)) ? read(plainLine(text)) : unreadable('email'),
    ),
    phone: fields.read('new_user_phone', (text) => {
      const digits = phoneDigits(text);
      return digits ? read(digits) : unreadable('phone');
    }),
    address: fields.text('new_user_address'),
    walletId: fields.id('wallet_id'),
  };
  const [reason, comment] = [readSentReason(fields), readComment(fields)];
  return id ? { type: 'transfer', contract, recipient: { id, ...details }, reason, comment } : undefined;
}

import { type Action, isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { partsAboveQuote } from '../../domain/policy.js';
import { facts, section } from '../../ui/blocks.js';
import { contactOf, won } from '../../ui/format.js';
import { contractActionBlocks } from '../views/operation.js';
import { adjustForm } from './adjust.js';
import { terminateForm } from './contract.js';
import { commentInput, formModal, type Opening } from './form.js';

/** The extra step for an amount above Bootpay's quote. It is pushed, so going back keeps what was typed. */
export function confirmForm(opening: Opening, action: Action) {
  const { ui } = opening;
  const { t } = ui;
  const warnings = partsAboveQuote(action).map(({ part, entered, quoted }) =>
    section(`⚠️ ${t.effect.aboveQuote(t.label[part], t.won(entered), won(ui, quoted))}`),
  );
  return formModal(opening, {
    title: t.title.confirm,
    submit: t.field.confirm,
    subject: { form: 'confirm', action },
    blocks: [...warnings, section(t.effect.confirmAbove)],
  });
}

/** What the second approver of an action on a subscription sees: the first one's form, or its figures. */
export function secondApprovalForm(circumstances: Opening, proposal: Operation) {
  const opening = { ...circumstances, proposal };
  const { ui } = opening;
  const { t } = ui;
  const { action } = proposal;
  if (isOnRequest(action)) return undefined;
  const { contract } = action;
  if (action.type === 'terminate') return terminateForm(opening, contract, action.seen);
  if (action.type === 'add_adjustment')
    return adjustForm(opening, { form: 'adjust', contract, mode: 'add', rows: 1 }, []);
  const recipient = action.type === 'transfer' ? action.recipient : undefined;
  return formModal(opening, {
    title: t.title.second,
    submit: t.button.approve,
    subject: { form: 'second' },
    blocks: [
      ...contractActionBlocks(ui, action),
      recipient &&
        facts(
          [t.label.contact, contactOf(ui, recipient)],
          [t.field.recipientAddress, recipient.address],
          [t.field.wallet, recipient.walletId],
        ),
      commentInput(ui),
    ],
  });
}

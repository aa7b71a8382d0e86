import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import type { Bill } from '../../domain/bill.js';
import { billLine } from '../../ui/bill.js';
import type { Block, Maybe } from '../../ui/blocks.js';
import { context, modal, plain, section } from '../../ui/blocks.js';
import type { FormMetadata } from '../../ui/form.js';
import { nameOf, oneLine, type Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { bold, join, lines } from '../../ui/markup.js';

export const NOTE_FORM = 'note';
export const STOP_FORM = 'stop_chasing';
export const MAX_NOTE = 400;

interface Subject {
  customerId?: string;
  billId?: string;
}

function caseForm(
  ui: Ui,
  form: string,
  title: string,
  subject: Subject,
  bill: Bill | undefined,
  blocks: Maybe<Block>[],
): ModalView {
  const metadata: FormMetadata = {
    nonce: randomUUID(),
    locale: ui.locale,
    dryRun: false,
    subject: { form, ...subject },
  };
  return {
    ...modal(title, ui.t.button.cancel, [
      bill &&
        section(
          lines(join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]), billLine(ui, bill)),
        ),
      ...blocks,
    ]),
    callback_id: form,
    submit: plain(ui.t.unpaid.save, 24),
    private_metadata: JSON.stringify(metadata),
  };
}

export function noteForm(ui: Ui, subject: Subject, bill?: Bill): ModalView {
  const words = ui.t.unpaid;
  return caseForm(ui, NOTE_FORM, words.addNote, subject, bill, [
    textInput('note', words.note, { optional: false, max: MAX_NOTE, multiline: true }),
    bill && textInput('follow_up', words.followUp, { hint: words.followUpHint }),
    context(words.notePrivacy),
  ]);
}

export function stopChasingForm(ui: Ui, bill: Bill): ModalView {
  const { account, label } = ui.t;
  return caseForm(ui, STOP_FORM, account.stopChasing, { billId: bill.id, customerId: bill.customer.id }, bill, [
    section(account.stopEffect),
    textInput('reason', label.reason, { optional: false, max: MAX_NOTE, multiline: true }),
  ]);
}

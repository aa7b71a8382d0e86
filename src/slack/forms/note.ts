import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import type { Bill } from '../../domain/bill.js';
import { context, modal, plain, section } from '../../ui/blocks.js';
import type { Meta } from '../../ui/form.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { bold, lines } from '../../ui/markup.js';
import { billLine } from '../views/bills.js';

export const NOTE_FORM = 'note';
export const MAX_NOTE = 400;

export function noteForm(ui: Ui, subject: { customerId?: string; billId?: string }, bill?: Bill): ModalView {
  const { support, button } = ui.t;
  const meta: Meta = {
    nonce: randomUUID(),
    locale: ui.locale,
    dryRun: false,
    subject: { form: NOTE_FORM, ...subject },
  };
  return {
    ...modal(support.addNote, button.cancel, [
      bill && section(lines(bold(nameOf(ui, bill.customer)), billLine(ui, bill))),
      textInput('note', support.note, { optional: false, max: MAX_NOTE, multiline: true }),
      bill && textInput('follow_up', support.followUp, { hint: support.followUpHint }),
      context(support.notePrivacy),
    ]),
    callback_id: NOTE_FORM,
    submit: plain(support.save, 24),
    private_metadata: JSON.stringify(meta),
  };
}

import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { z } from 'zod';
import type { Bill } from '../../domain/bill.js';
import { billLine } from '../../ui/bill.js';
import { type Block, type Maybe, modal, plain, section } from '../../ui/blocks.js';
import { type FormMetadata, serializeMetadata } from '../../ui/form.js';
import { nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { words } from './words.js';

export const MAX_NOTE = 400;

export const NoteSubject = z.object({
  customerId: z.string().optional(),
  billId: z.string().optional(),
  /** Set only for a call: the colleagues whom the form showed as owners of the customer's bills. */
  shownOwners: z.array(z.string()).optional(),
});

export const caseHeading = (ui: Ui, bill: Bill) =>
  section(lines(join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]), billLine(ui, bill)));

export function caseForm(
  ui: Ui,
  form: string,
  title: string,
  subject: z.infer<typeof NoteSubject>,
  blocks: Maybe<Block>[],
  initial: Record<string, string | undefined> = {},
): ModalView {
  const metadata: FormMetadata = {
    nonce: randomUUID(),
    locale: ui.locale,
    dryRun: false,
    prefilled: Object.fromEntries(Object.entries(initial).flatMap(([id, value]) => (value ? [[id, value]] : []))),
    subject: { form, ...subject },
  };
  return {
    ...modal(title, ui.t.button.cancel, blocks),
    callback_id: form,
    submit: plain(words[ui.locale].save, 24),
    private_metadata: serializeMetadata(metadata),
  };
}

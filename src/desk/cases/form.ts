import type { ModalView } from '@slack/types';
import { z } from 'zod';
import type { Bill } from '../../domain/bill.js';
import { billLine } from '../../ui/bill.js';
import { type Block, type Maybe, section } from '../../ui/blocks.js';
import { plainForm } from '../../ui/form.js';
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
  initial?: Record<string, string | undefined>,
): ModalView {
  return plainForm(ui, { title, submit: words[ui.locale].save, subject: { form, ...subject }, blocks, initial });
}

import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { addNote, caseOf, takeCase } from '../../desk/bills/cases.js';
import type { Desk } from '../../desk/context.js';
import { isResolved } from '../../domain/bill.js';
import type { Person } from '../../domain/operation.js';
import { dateIn } from '../../domain/time.js';
import { context, type Drawing, modal, plain, section, simple } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { Meta } from '../../ui/form.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { bold, lines, md, mention } from '../../ui/markup.js';
import { billLine } from '../views/bills.js';
import { denied } from '../views/replies.js';
import type { Caller } from './caller.js';

export const NOTE_FORM = 'note';
const MAX_NOTE = 400;

const About = z.object({ customerId: z.string().optional(), billId: z.string().optional() });

export async function take(caller: Caller, value: string) {
  const { ui, desk, origin } = caller;
  const { support, reply } = ui.t;
  if (!(await caller.may('view', 'take_case'))) return;
  const [billId = '', from] = value.split(':');
  const after = await takeCase(desk, billId, origin.person.id, from || undefined);
  if (!after?.owner || isResolved(after.bill)) return caller.reply(simple(reply.movedOn));
  await caller.reply(
    simple(
      after.owner === origin.person.id
        ? support.taken(nameOf(ui, after.bill.customer))
        : md`${support.takenBy} ${mention(after.owner)}`,
    ),
  );
}

export async function openNoteForm(caller: Caller, value: string) {
  const { ui, desk } = caller;
  const { support, button } = ui.t;
  if (!(await caller.may('view', 'add_note'))) return;
  const [about, id = ''] = value.split(':');
  const bill = about === 'bill' ? (await caseOf(desk.db, id))?.bill : undefined;
  const subject = about === 'bill' ? { billId: id, customerId: bill?.customer.id } : { customerId: id };
  const meta: Meta = {
    nonce: randomUUID(),
    locale: ui.locale,
    dryRun: false,
    subject: { form: NOTE_FORM, ...subject },
  };
  await caller.show({
    ...modal(support.addNote, button.cancel, [
      bill && section(lines(bold(nameOf(ui, bill.customer)), billLine(ui, bill))),
      textInput('note', support.note, { optional: false, max: MAX_NOTE, multiline: true }),
      bill && textInput('follow_up', support.followUp, { hint: support.followUpHint }),
      context(support.notePrivacy),
    ]),
    callback_id: NOTE_FORM,
    submit: plain(support.save, 24),
    private_metadata: JSON.stringify(meta),
  });
}

/** Undefined while `fields` holds errors. */
export async function saveNote(
  desk: Desk,
  ui: Ui,
  author: Person,
  meta: Meta,
  fields: Fields,
): Promise<Drawing | undefined> {
  const { support } = ui.t;
  const denial = await desk.access.denial(author.id, 'view');
  if (denial) return denied(ui, denial, author.id);
  const today = dateIn(ui.now, ui.zone);
  const [text, followUp] = [fields.required('note', fields.text('note', MAX_NOTE)), fields.date('follow_up', today)];
  if (followUp && followUp < today) fields.fail('follow_up', support.followUpPast);
  if (!text || Object.keys(fields.errors).length > 0) return undefined;
  await addNote(desk, { id: meta.nonce, at: ui.now, author: author.id, text, ...About.parse(meta.subject) }, followUp);
  return simple(lines(support.noted, followUp && `${support.followUp}: ${followUp}`));
}

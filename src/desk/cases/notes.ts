import type { ModalView } from '@slack/types';
import type { z } from 'zod';
import { type Bill, isResolved } from '../../domain/bill.js';
import type { Customer } from '../../domain/subscription.js';
import { dateIn } from '../../domain/time.js';
import { context, section } from '../../ui/blocks.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { bold } from '../../ui/markup.js';
import type { Caller } from '../core/caller.js';
import { commit, type Desk } from '../core/context.js';
import type { FormHandler } from '../core/feature.js';
import { denied } from '../core/replies.js';
import { may } from '../records/audit-trail.js';
import { caseOf, redrawAlerts } from './cases.js';
import * as cases from './cases-sql.js';
import { caseForm, MAX_NOTE, NoteSubject } from './form.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { words } from './words.js';

/**
 * Saves a note and, optionally, its case's follow-up date. Setting a date on an unowned case makes the note's author
 * the owner, so that someone gets the reminder.
 */
function addNote(desk: Desk, note: Note, followUp?: string): Promise<void> {
  return commit(desk, async (tx) => {
    const billCase = note.billId ? await caseOf(tx, note.billId) : undefined;
    const isNew = await notes.add(tx, { ...note, billId: billCase?.bill.id ?? note.billId });
    if (!isNew || !billCase || isResolved(billCase.bill)) return;
    const planned = followUp ? { follow_up: followUp, owner: billCase.owner ?? note.author, unchased_by: null } : {};
    await cases.mark(tx, billCase.bill.id, { follow_up_due: null, ...planned });
    await redrawAlerts(tx, [billCase]);
  });
}

export const NOTE_FORM = 'note';

export function noteForm(
  ui: Ui,
  subject: z.infer<typeof NoteSubject>,
  bill?: Bill,
  typed?: { customer: Customer; text: string },
): ModalView {
  const text = words[ui.locale];
  return caseForm(ui, NOTE_FORM, text.addNote, subject, bill, [
    typed && section(bold(nameOf(ui, typed.customer))),
    textInput('note', text.note, { optional: false, max: MAX_NOTE, multiline: true, value: typed?.text || undefined }),
    bill && textInput('follow_up', text.followUp, { hint: text.followUpHint }),
    context(text.notePrivacy),
  ]);
}

export async function openNoteForm(caller: Caller, value: string) {
  const { ui, desk } = caller;
  if (!(await may(caller, 'view', 'add_note'))) return;
  const [about, id = ''] = value.split(':');
  const bill = about === 'bill' ? (await caseOf(desk.db, id))?.bill : undefined;
  const subject = about === 'bill' ? { billId: id, customerId: bill?.customer.id } : { customerId: id };
  await caller.show(noteForm(ui, subject, bill));
}

export const saveNote: FormHandler = async ({ desk, ui, person, metadata, fields }) => {
  const denial = await desk.access.denial(person.id, 'view');
  if (denial) return { notice: denied(ui, denial, person.id) };
  const today = dateIn(ui.now, ui.zone);
  const [text, followUp] = [fields.required('note', fields.text('note', MAX_NOTE)), fields.date('follow_up', today)];
  if (followUp && followUp < today) fields.fail('follow_up', words[ui.locale].followUpPast);
  if (!text || fields.hasErrors) return undefined;
  await addNote(
    desk,
    { id: metadata.nonce, at: ui.now, author: person.id, text, ...NoteSubject.parse(metadata.subject) },
    followUp,
  );
  return undefined;
};

import { z } from 'zod';
import { isResolved } from '../../domain/bill.js';
import type { Person } from '../../domain/operation.js';
import { dateIn } from '../../domain/time.js';
import type { Caller } from '../../slack/caller.js';
import { type RenderedMessage, simpleMessage } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { FormMetadata } from '../../ui/form.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { md, mention } from '../../ui/markup.js';
import type { Desk } from '../core/context.js';
import { denied } from '../core/replies.js';
import { addNote, caseOf, stopChasing, takeCase } from './cases.js';
import { MAX_NOTE, noteForm, STOP_FORM, stopChasingForm } from './form.js';

const NoteSubject = z.object({ customerId: z.string().optional(), billId: z.string().optional() });

export async function handleTakeCase(caller: Caller, value: string) {
  const { ui, desk, origin } = caller;
  const { reply } = ui.t;
  if (!(await caller.may('view', 'take_case'))) return;
  const [billId = '', from] = value.split(':');
  const after = await takeCase(desk, billId, origin.person.id, from || undefined);
  if (!after?.owner || isResolved(after.bill)) return caller.reply(simpleMessage(reply.movedOn));
  if (after.owner !== origin.person.id)
    return caller.reply(simpleMessage(md`${ui.t.unpaid.takenBy} ${mention(after.owner)}`));
  await caller.acknowledge(ui.t.unpaid.taken(nameOf(ui, after.bill.customer)));
}

export async function openNoteForm(caller: Caller, value: string) {
  const { ui, desk } = caller;
  if (!(await caller.may('view', 'add_note'))) return;
  const [about, id = ''] = value.split(':');
  const bill = about === 'bill' ? (await caseOf(desk.db, id))?.bill : undefined;
  const subject = about === 'bill' ? { billId: id, customerId: bill?.customer.id } : { customerId: id };
  await caller.show(noteForm(ui, subject, bill));
}

/** Saves the note form. Returns a message to show if the author has no access; validation errors go in `fields`. */
export async function saveNote(
  desk: Desk,
  ui: Ui,
  author: Person,
  metadata: FormMetadata,
  fields: Fields,
): Promise<RenderedMessage | undefined> {
  const denial = await desk.access.denial(author.id, 'view');
  if (denial) return denied(ui, denial, author.id);
  const today = dateIn(ui.now, ui.zone);
  const [text, followUp] = [fields.required('note', fields.text('note', MAX_NOTE)), fields.date('follow_up', today)];
  if (followUp && followUp < today) fields.fail('follow_up', ui.t.unpaid.followUpPast);
  if (!text || Object.keys(fields.errors).length > 0) return undefined;
  await addNote(
    desk,
    { id: metadata.nonce, at: ui.now, author: author.id, text, ...NoteSubject.parse(metadata.subject) },
    followUp,
  );
  return undefined;
}

export async function openStopForm(caller: Caller, billId: string) {
  if (!(await caller.may('decide', STOP_FORM))) return;
  const bill = (await caseOf(caller.desk.db, billId))?.bill;
  await (bill && !isResolved(bill)
    ? caller.show(stopChasingForm(caller.ui, bill))
    : caller.reply(simpleMessage(caller.ui.t.reply.movedOn)));
}

/** Saves the Stop chasing form. Returns a message to show if that is refused; validation errors go in `fields`. */
export async function saveStop(
  desk: Desk,
  ui: Ui,
  by: Person,
  metadata: FormMetadata,
  fields: Fields,
): Promise<RenderedMessage | undefined> {
  const denial = await desk.access.denial(by.id, 'decide');
  if (denial) return denied(ui, denial, by.id);
  const text = fields.required('reason', fields.text('reason', MAX_NOTE));
  if (!text || Object.keys(fields.errors).length > 0) return undefined;
  const isStopped = await stopChasing(desk, by, {
    id: metadata.nonce,
    at: ui.now,
    author: by.id,
    text,
    ...NoteSubject.parse(metadata.subject),
  });
  return isStopped ? undefined : simpleMessage(ui.t.reply.movedOn);
}

import type { ModalView } from '@slack/types';
import { type Bill, isResolved } from '../../domain/bill.js';
import type { Person } from '../../domain/operation.js';
import { section, simpleMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import type { Caller } from '../core/caller.js';
import type { Desk } from '../core/context.js';
import type { FormHandler } from '../core/feature.js';
import { denied } from '../core/replies.js';
import { may } from '../records/audit-trail.js';
import { tellFormerOwners } from './case-lists.js';
import { auditCase, caseOf, changeCases, redraw, subjectOf } from './cases.js';
import * as cases from './cases-sql.js';
import { endFollowUpsOnDebt } from './follow-ups.js';
import { caseForm, caseHeading, MAX_NOTE, NoteSubject } from './form.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { words } from './words.js';

/**
 * Takes a bill off the list that staff follow up, and saves `reason` as its note. Returns false if the bill is no
 * longer unpaid.
 */
function stopChasing(desk: Desk, by: Person, reason: Note): Promise<boolean> {
  return changeCases(desk, async (tx) => {
    const billCase = await caseOf(tx, reason.billId ?? '');
    if (!billCase || isResolved(billCase.bill)) return false;
    const subject = subjectOf(billCase);
    // If the note already exists, this is a repeated submit of the same form.
    if (!(await notes.add(tx, { ...reason, ...subject }))) return true;
    await cases.mark(tx, billCase.bill.id, { unchased_by: by.id, owner: null });
    await endFollowUpsOnDebt(tx, subject);
    await auditCase(desk, tx, by, 'stop_chasing', billCase, reason.text);
    await tellFormerOwners(desk, tx, [billCase], by.id, 'stopped');
    await redraw(tx, [subject]);
    return true;
  });
}

export const STOP_FORM = 'stop_chasing';

function stopChasingForm(ui: Ui, bill: Bill): ModalView {
  const text = words[ui.locale];
  return caseForm(ui, STOP_FORM, text.stopChasing, { billId: bill.id, customerId: bill.customer.id }, [
    caseHeading(ui, bill),
    section(text.stopEffect),
    textInput('reason', ui.t.label.reason, { optional: false, max: MAX_NOTE, multiline: true }),
  ]);
}

export async function openStopForm(caller: Caller, billId: string) {
  if (!(await may(caller, 'decide', STOP_FORM))) return;
  const bill = (await caseOf(caller.desk.db, billId))?.bill;
  await (bill && !isResolved(bill)
    ? caller.show(stopChasingForm(caller.ui, bill))
    : caller.reply(simpleMessage(caller.ui.t.movedOn)));
}

export const saveStop: FormHandler = async ({ desk, ui, person, metadata, fields }) => {
  const denial = await desk.access.denial(person.id, 'decide');
  if (denial) return { notice: denied(ui, denial, person.id) };
  const text = fields.required('reason', fields.text('reason', MAX_NOTE));
  if (!text || fields.hasErrors) return undefined;
  const reason = { id: metadata.nonce, at: ui.now, author: person.id, text, ...NoteSubject.parse(metadata.subject) };
  return (await stopChasing(desk, person, reason)) ? undefined : { notice: simpleMessage(ui.t.movedOn) };
};

import type { ModalView } from '@slack/types';
import { type Bill, isResolved, owedOn } from '../../domain/bill.js';
import type { Person } from '../../domain/operation.js';
import { section, simpleMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import type { Caller } from '../core/caller.js';
import { commit, type Desk } from '../core/context.js';
import type { FormHandler } from '../core/feature.js';
import { denied } from '../core/replies.js';
import * as audit from '../records/audit-sql.js';
import { may } from '../records/audit-trail.js';
import { caseOf, redrawAlerts } from './cases.js';
import * as cases from './cases-sql.js';
import { caseForm, MAX_NOTE, NoteSubject } from './form.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { words } from './words.js';

/**
 * Takes a bill off the list that staff follow up, and saves `reason` as its note. Returns false if the bill is no
 * longer unpaid.
 */
function stopChasing(desk: Desk, by: Person, reason: Note): Promise<boolean> {
  return commit(desk, async (tx) => {
    const billCase = await caseOf(tx, reason.billId ?? '');
    if (!billCase || isResolved(billCase.bill)) return false;
    const { id: billId, subscriptionId, currency } = billCase.bill;
    // If the note already exists, this is a repeated submit of the same form.
    if (!(await notes.add(tx, { ...reason, billId }))) return true;
    await cases.mark(tx, billId, { unchased_by: by.id, owner: null, follow_up: null, follow_up_due: null });
    await audit.append(tx, {
      at: reason.at,
      actor: by.id,
      actorName: by.name,
      action: 'stop_chasing',
      outcome: 'recorded',
      subscriptionId,
      amountAfter: currency ? undefined : owedOn(billCase.bill),
      reason: reason.text,
      detail: JSON.stringify({ billId }),
    });
    await redrawAlerts(tx, [billCase]);
    return true;
  });
}

export const STOP_FORM = 'stop_chasing';

function stopChasingForm(ui: Ui, bill: Bill): ModalView {
  const text = words[ui.locale];
  return caseForm(ui, STOP_FORM, text.stopChasing, { billId: bill.id, customerId: bill.customer.id }, bill, [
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

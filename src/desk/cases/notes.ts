// Saves the note form: the note, its follow-up, and the cases that it takes.

import { readComingDay } from '../../domain/coming-day.js';
import type { Person } from '../../domain/operation.js';
import { dateIn } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import { simpleMessage } from '../../ui/blocks.js';
import { md, mentions } from '../../ui/markup.js';
import { absences } from '../core/absences.js';
import type { Desk } from '../core/context.js';
import type { FormHandler } from '../core/feature.js';
import { denied } from '../core/replies.js';
import { caseOf, changeCases, chasedOf, isChased, ownersOf, redraw } from './cases.js';
import { MAX_NOTE, NoteSubject } from './form.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { takeCases } from './take.js';
import { words } from './words.js';

/** Set for a call from the call list. `takesFrom` has the colleagues whose cases the caller chose to take over. */
type Call = { takesFrom: string[] } | undefined;

/** The cases that a note is about and that are being chased: all of the customer's for a call, or else its bill's. */
async function casesUnder(tx: Db, { customerId, billId }: Note, call: Call) {
  if (call && customerId) return chasedOf(tx, customerId);
  const billCase = billId ? await caseOf(tx, billId) : undefined;
  return billCase && isChased(billCase) ? [billCase] : [];
}

/**
 * Ends the follow-ups that a new note has dealt with: those that are due, unless they are the own reminder of a
 * colleague who is here, and those that its date replaces.
 */
async function endEarlierFollowUps(desk: Desk, tx: Db, note: Note, owner: string) {
  const today = dateIn(note.at, desk.settings.TIME_ZONE);
  const actsFor = [note.author, ...(await absences(desk, tx)).map(({ userId }) => userId)];
  const ended = (await notes.followUpsOn(tx, [note])).filter(({ followUp = '', followUpOwner = owner, billId }) =>
    followUpOwner === owner && note.followUp ? true : followUp <= today && (billId || actsFor.includes(followUpOwner)),
  );
  await notes.mark(tx, ended, { follow_up: null });
}

/**
 * Saves a note. A call, or a follow-up on a bill, also takes its cases unless a colleague has them. Returns the colleagues
 * who then do.
 */
function addNote(desk: Desk, by: Person, typed: Note, call: Call): Promise<string[]> {
  return changeCases(desk, async (tx) => {
    const { bill } = (typed.billId && (await caseOf(tx, typed.billId))) || {};
    const note = { ...typed, billId: bill?.id, customerId: typed.customerId ?? bill?.customer.id };
    if (!(await notes.add(tx, note))) return [];
    const chased = await casesUnder(tx, note, call);
    const colleagues = ownersOf(chased).filter((owner) => owner !== by.id && !call?.takesFrom.includes(owner));
    if (colleagues.length === 0 && (call || note.followUp)) await takeCases(desk, tx, by, chased);
    const [owner = by.id] = ownersOf(await casesUnder(tx, note, call));
    await endEarlierFollowUps(desk, tx, note, owner);
    if (note.followUp) await notes.mark(tx, [note], { follow_up: note.followUp, follow_up_owner: owner });
    await redraw(tx, [note]);
    return colleagues;
  });
}

export const saveNote: FormHandler = async ({ desk, ui, person, metadata, fields }) => {
  const denial = await desk.access.denial(person.id, 'view');
  if (denial) return { notice: denied(ui, denial, person.id) };
  const today = dateIn(ui.now, ui.zone);
  fields.restorePrefilled(metadata.prefilled);
  const text = fields.required('note', fields.text('note', MAX_NOTE));
  // A form that release 0.3 opened has a text field in place of the date picker.
  const followUp = fields.pickedDate('follow_up') ?? fields.read('follow_up', (typed) => readComingDay(typed, today));
  if (followUp && followUp < today) fields.fail('follow_up', words[ui.locale].followUpPast(followUp));
  if (!text || fields.hasErrors) return undefined;
  const { shownOwners, ...subject } = NoteSubject.parse(metadata.subject);
  const note = { id: metadata.nonce, at: ui.now, author: person.id, text, followUp, ...subject };
  const call = shownOwners && { takesFrom: fields.checked('take_over') ? shownOwners : [] };
  const newcomers = (await addNote(desk, person, note, call)).filter((owner) => shownOwners?.includes(owner) === false);
  const { saved, takenBy } = words[ui.locale];
  return newcomers.length > 0 ? { notice: simpleMessage(md`${saved} ${takenBy} ${mentions(newcomers)}`) } : undefined;
};

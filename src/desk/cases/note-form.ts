// The form for a note and its follow-up. Opened from the call list, it also takes the customer.

import type { ModalView } from '@slack/types';
import { z } from 'zod';
import { sumOwed } from '../../domain/bill.js';
import { parseJson } from '../../domain/json.js';
import type { Customer } from '../../domain/subscription.js';
import { dateIn } from '../../domain/time.js';
import { billLine, failureLineOf } from '../../ui/bill.js';
import { button, context, section } from '../../ui/blocks.js';
import { contactOf, nameOf, oneLine, type Ui } from '../../ui/format.js';
import { checkbox, dateInput, textInput } from '../../ui/inputs.js';
import { bold, join, lines, md, mention, mentions } from '../../ui/markup.js';
import { debtText } from '../../ui/money.js';
import type { Caller } from '../core/caller.js';
import { logShown } from '../records/access-log.js';
import { may } from '../records/audit-trail.js';
import * as customers from '../shop/sql/customers.js';
import { type Case, caseOf, chasedOf, ownersOf } from './cases.js';
import { caseForm, caseHeading, MAX_NOTE } from './form.js';
import type { Note } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { noteLine } from './view.js';
import { words } from './words.js';

export const NOTE_FORM = 'note';
const BILLS_SHOWN = 3;

/** What a command typed for the form. With `isFollowUp`, the form needs a date. */
const Draft = z.object({
  text: z.string().max(MAX_NOTE),
  isFollowUp: z.boolean().optional(),
  date: z.iso.date().optional(),
});
export type Draft = z.infer<typeof Draft>;

interface Shown {
  customer: Customer;
  /** The case whose alert or row the form was opened from. */
  billCase?: Case;
  /** Set for a call: the customer's cases that are being chased, oldest first. */
  chased?: Case[];
  /** The notes so far, newest first. */
  earlier?: Note[];
  draft?: Draft;
}

function callBlocks(ui: Ui, chased: Case[], last: Note | undefined) {
  const bills = chased.map(({ bill }) => bill);
  const more = bills.length - BILLS_SHOWN;
  return section(
    lines(
      bold(`${words[ui.locale].unpaid} ${debtText(ui, { ...sumOwed(bills), count: bills.length })}`),
      ...bills.slice(0, BILLS_SHOWN).map((bill) => join([billLine(ui, bill), failureLineOf(ui, bill)])),
      more > 0 && ui.t.andMore(more),
      last && noteLine(ui, last, MAX_NOTE),
    ),
  );
}

export function noteForm(ui: Ui, { customer, billCase, chased = [], earlier = [], draft }: Shown): ModalView {
  const text = words[ui.locale];
  const isCall = chased.length > 0;
  const owners = ownersOf(billCase ? [billCase] : chased);
  const colleagues = owners.filter((owner) => owner !== ui.reader);
  const reminded = owners[0] ?? ui.reader;
  const planned = notes.followUpsAmong(earlier).filter(({ followUpOwner }) => followUpOwner === reminded);
  const hasPassed = draft?.date !== undefined && draft.date < dateIn(ui.now, ui.zone);
  const prefilled = { note: draft?.text || undefined, follow_up: hasPassed ? undefined : draft?.date };
  const subject = {
    customerId: customer.id,
    billId: (billCase ?? chased[0])?.bill.id,
    shownOwners: isCall ? colleagues : undefined,
  };
  const title = isCall ? text.logCall : draft?.isFollowUp ? text.setFollowUp : text.addNote;
  const blocks = [
    billCase
      ? caseHeading(ui, billCase.bill)
      : customer.name && section(lines(bold(nameOf(ui, customer)), contactOf(ui, customer))),
    isCall && callBlocks(ui, chased, earlier[0]),
    textInput('note', text.note, {
      optional: false,
      max: MAX_NOTE,
      multiline: true,
      focused: true,
      value: prefilled.note,
    }),
    hasPassed && section(`ℹ️ ${text.followUpPast(draft.date ?? '')}`),
    dateInput('follow_up', text.followUp, {
      optional: !draft?.isFollowUp,
      date: prefilled.follow_up,
      hint:
        colleagues.length > 0
          ? text.remindsOwner
          : billCase && !billCase.unchasedBy && !billCase.owner
            ? text.remindsAndTakes
            : text.remindsYou,
    }),
    ...planned
      .slice(0, BILLS_SHOWN)
      .map((note) =>
        context(md`${text.replaces(note.followUp ?? '')} ${oneLine(note.text, 120)} · ${mention(note.author)}`),
      ),
    isCall && colleagues.length > 0 && checkbox('take_over', text.takeOver, text.takeTheirBills),
    isCall && colleagues.length > 0 && context(md`${text.owner} ${mentions(colleagues)}`),
    isCall && owners.length === 0 && context(text.savingTakes),
    context(text.notePrivacy),
  ];
  return caseForm(ui, NOTE_FORM, title, subject, blocks, prefilled);
}

/** Opens the form for a customer. It shows their contact details, so it goes in the access log. */
export async function showCustomerNoteForm(caller: Caller, shown: Shown) {
  const customerId = shown.customer.id;
  await caller.show(noteForm(caller.ui, { ...shown, earlier: await notes.on(caller.desk.db, [{ customerId }]) }));
  await logShown(caller, 'lookup', 'note', [customerId]);
}

/** The button that opens the form for one of several matching customers, with what was typed. */
export const draftButton = ({ t }: Ui, customerId: string, draft: Draft) =>
  button(t.field.choose, 'add_note', `customer:${customerId}::${JSON.stringify(draft)}`);

/** `value` is `bill:<id>`, `call:<customer id>` or `customer:<id>`. The last may be followed by `::<draft as JSON>`. */
export async function openNoteForm(caller: Caller, value: string) {
  const { db } = caller.desk;
  if (!(await may(caller, 'view', 'add_note'))) return;
  const [about, id = '', , ...json] = value.split(':');
  if (about === 'bill') {
    const billCase = await caseOf(db, id);
    const customer = billCase?.bill.customer ?? {};
    const earlier = await notes.on(db, [{ customerId: customer.id, billId: id }]);
    return void (await caller.show(noteForm(caller.ui, { customer, billCase, earlier })));
  }
  const chased = about === 'call' ? await chasedOf(db, id) : [];
  const stored = await customers.get(db, id);
  const customer = stored?.name ? stored : { ...chased[0]?.bill.customer, id };
  await showCustomerNoteForm(caller, { customer, chased, draft: parseJson(Draft, json.join(':')) });
}

import type { Button } from '@slack/types';
import { isResolved, sumOwed } from '../../domain/bill.js';
import { billLine, failureLineOf, subscriptionButton } from '../../ui/bill.js';
import { actions, type Block, button, customerButton, type Maybe, moreMenu, section } from '../../ui/blocks.js';
import { date, nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention, mentions } from '../../ui/markup.js';
import { debtText } from '../../ui/money.js';
import { type Links, threadLink } from '../core/links.js';
import type { Rights } from '../core/rights.js';
import { type Case, type FollowUp, ownersOf } from './cases.js';
import { caseHeading, MAX_NOTE } from './form.js';
import type { Note } from './notes-sql.js';
import { words } from './words.js';

/** Ends the value of a Take button that was drawn on a stopped case. No other button starts a chase again. */
export const CHASE_AGAIN = 'again';

/**
 * The Take button. Only a private screen offers to take over an owned case, because a channel's message is the same for
 * everyone, its owner included.
 */
export function takeButton({ locale, reader }: Ui, { bill, owner, unchasedBy }: Case) {
  const text = words[locale];
  if (unchasedBy) return button(text.chaseAgain, 'take_case', `${bill.id}::${CHASE_AGAIN}`);
  if (!owner) return button(text.take, 'take_case', `${bill.id}:`, 'primary');
  return reader !== undefined && reader !== owner && button(text.takeOver, 'take_case', `${bill.id}:${owner}`);
}

const noteButton = ({ locale }: Ui, { bill }: Case) => button(words[locale].addNote, 'add_note', `bill:${bill.id}`);

export const stopButton = ({ locale }: Ui, { bill, unchasedBy }: Case) =>
  !unchasedBy && button(words[locale].stopChasing, 'stop_chasing', bill.id);

/**
 * A case's row of buttons. The first is Take if the case has no owner, and Add note if it has. `more` go in the menu.
 */
export function caseButtons(ui: Ui, unpaidCase: Case, ...more: Maybe<Button>[]) {
  const [take, note] = [takeButton(ui, unpaidCase), noteButton(ui, unpaidCase)];
  return actions(
    unpaidCase.owner ? note : take,
    customerButton(ui, unpaidCase.bill.customer),
    ...moreMenu(unpaidCase.owner ? take : note, ...more),
  );
}

/** Notes are shown only to one person, and never in a channel. */
const isPrivate = ({ reader, shared }: Ui) => reader !== undefined && !shared;

export function caseEntry(ui: Ui, unpaidCase: Case, { decide }: Rights, thread?: string): Maybe<Block>[] {
  const text = words[ui.locale];
  const { bill, owner, followUp, note, unchasedBy } = unpaidCase;
  if (isResolved(bill)) return [caseHeading(ui, bill), actions(customerButton(ui, bill.customer))];
  const person = (id: string) => (ui.shared ? id : mention(id));
  return [
    section(
      lines(
        join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]),
        billLine(ui, bill),
        join([
          failureLineOf(ui, bill),
          unchasedBy
            ? md`${text.stoppedBy} ${person(unchasedBy)}`
            : owner
              ? md`${text.owner} ${person(owner)}`
              : text.noOwner,
          followUp && `${text.followUp} ${followUp}`,
          threadLink(ui, thread),
        ]),
        note && isPrivate(ui) && `📝 ${oneLine(note.text, 120)}`,
      ),
    ),
    caseButtons(ui, unpaidCase, subscriptionButton(ui, bill), decide && stopButton(ui, unpaidCase)),
  ];
}

export const noteLine = (ui: Ui, { text, at, author }: Note, max = 120) =>
  join([`📝 ${oneLine(text, max)}`, date(ui, at), mention(author)]);

/** Who is chasing a customer's cases. */
export function ownersText({ locale }: Ui, chased: Case[]) {
  const text = words[locale];
  const [owners, unowned] = [ownersOf(chased), chased.filter(({ owner }) => !owner).length];
  if (owners.length === 0) return text.noOwner;
  return join([md`${text.owner} ${mentions(owners)}`, unowned > 0 && text.someUnowned(unowned)]);
}

const callButton = ({ locale }: Ui, customerId: string) =>
  button(words[locale].logCall, 'add_note', `call:${customerId}`, 'primary');

/** The buttons for a customer whose bills are being chased. */
export function customerButtons(ui: Ui, customerId: string, chased: Case[]) {
  const text = words[ui.locale];
  const colleagues = ownersOf(chased).filter((owner) => owner !== ui.reader);
  return actions(
    callButton(ui, customerId),
    chased.some(({ owner }) => owner !== ui.reader) &&
      button(colleagues.length > 0 ? text.takeOver : text.take, 'take_customer', [customerId, ...colleagues].join(':')),
    customerButton(ui, { id: customerId }),
  );
}

export const endFollowUpButton = ({ locale }: Ui, { id }: Note) => button(words[locale].done, 'end_follow_up', id);

export const followUpText = ({ locale }: Ui, { followUp, followUpOwner }: Note) =>
  join([`📅 ${words[locale].followUp} ${followUp}`, followUpOwner ? mention(followUpOwner) : words[locale].noOwner]);

/** A follow-up with its own note. Once it has ended the note is left out, so no message outlives the note's erasure. */
export function followUpEntry(ui: Ui, { note, customer, chased }: FollowUp, links: Links): Maybe<Block>[] {
  const text = words[ui.locale];
  const bills = chased.map(({ bill }) => bill);
  const heading = join([
    bold(nameOf(ui, customer)),
    bills.length > 0 && `${text.unpaid} ${debtText(ui, { ...sumOwed(bills), count: bills.length })}`,
  ]);
  if (!note.followUp) return [section(join([heading, `✅ ${text.done}`]), customerButton(ui, customer) || undefined)];
  return [
    section(
      lines(
        heading,
        // In a channel, mentioning the owner would notify someone who is away.
        join([
          isPrivate(ui) ? followUpText(ui, note) : `📅 ${text.followUp} ${note.followUp}`,
          threadLink(ui, links[chased[0]?.messageKey ?? '']),
        ]),
        isPrivate(ui) && note.text && md`📝 ${oneLine(note.text, MAX_NOTE)}`,
      ),
    ),
    actions(
      customer.id && note.billId && bills.length > 0
        ? callButton(ui, customer.id)
        : button(text.addNote, 'add_note', customer.id ? `customer:${customer.id}` : `bill:${note.billId}`),
      customerButton(ui, customer),
      endFollowUpButton(ui, note),
    ),
  ];
}

export const debtorsButton = ({ locale }: Ui) =>
  button(words[locale].debtors, 'lookup_debtors', JSON.stringify({ type: 'debtors' }));

export const unpaidButton = ({ locale }: Ui) =>
  button(words[locale].title, 'lookup_unpaid', JSON.stringify({ type: 'unpaid' }));

import type { Button } from '@slack/types';
import { billLine, failureLineOf, subscriptionButton } from '../../ui/bill.js';
import { actions, type Block, button, customerButton, type Maybe, moreMenu, section } from '../../ui/blocks.js';
import { nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { threadLink } from '../core/links.js';
import type { Rights } from '../core/rights.js';
import type { Case } from './cases.js';
import { words } from './words.js';

/**
 * The Take button. Only a private screen offers to take over an owned case, because a channel's message is the same for
 * everyone, its owner included.
 */
const takeButton = ({ locale, reader }: Ui, { bill, owner }: Case) =>
  (!owner || (reader !== undefined && reader !== owner)) &&
  button(
    owner ? words[locale].takeOver : words[locale].take,
    'take_case',
    `${bill.id}:${owner ?? ''}`,
    owner ? undefined : 'primary',
  );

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

export function caseEntry(ui: Ui, unpaidCase: Case, { decide }: Rights, thread?: string): Maybe<Block>[] {
  const text = words[ui.locale];
  const { bill, owner, followUpDue, followUp = followUpDue, note, unchasedBy } = unpaidCase;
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
        note && !ui.shared && `📝 ${oneLine(note.text, followUpDue ? 400 : 120)}`,
      ),
    ),
    caseButtons(ui, unpaidCase, subscriptionButton(ui, bill), decide && stopButton(ui, unpaidCase)),
  ];
}

export const unpaidButton = ({ locale }: Ui) =>
  button(words[locale].title, 'lookup_unpaid', JSON.stringify({ type: 'unpaid' }));

import type { Button } from '@slack/types';
import { buttonFor, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { isResolved } from '../../domain/bill.js';
import type { Content } from '../../slack/delivery/content.js';
import { billLead, billLine, billLinks, breakdownBlock, failureLineOf, subscriptionButton } from '../../ui/bill.js';
import {
  actions,
  type Block,
  button,
  customerButton,
  lookupButton,
  type Maybe,
  moreMenu,
  present,
  type RenderedMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import { billStatusOf, nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines, link, md, mention } from '../../ui/markup.js';
import type { Rights } from '../../ui/subscription.js';
import { addressed } from '../decisions/operations/messages.js';
import type { BillBreakdown } from './breakdown.js';
import type { Case } from './cases.js';

/** The Take button, hidden from the case's owner on their private screens. A channel's alert is the same for everyone. */
const takeButton = ({ t, reader }: Ui, { bill, owner }: Case) =>
  !(owner && owner === reader) &&
  button(
    owner ? t.unpaid.takeOver : t.unpaid.take,
    'take_case',
    `${bill.id}:${owner ?? ''}`,
    owner ? undefined : 'primary',
  );

const noteButton = ({ t }: Ui, { bill }: Case) => button(t.unpaid.addNote, 'add_note', `bill:${bill.id}`);

export const threadLink = ({ t }: Ui, address: string | undefined) =>
  address !== undefined && link(address, t.myWork.thread);

const stopButton = ({ t }: Ui, { bill, unchasedBy }: Case) =>
  !unchasedBy && button(t.account.stopChasing, 'stop_chasing', bill.id);

/**
 * A case's row of buttons. The first is Take if the case has no owner, and Add note if it has. `more` go in the menu.
 */
function caseButtons(ui: Ui, unpaidCase: Case, ...more: Maybe<Button>[]) {
  const [take, note] = [takeButton(ui, unpaidCase), noteButton(ui, unpaidCase)];
  return actions(
    unpaidCase.owner ? note : take,
    customerButton(ui, unpaidCase.bill.customer),
    ...moreMenu(unpaidCase.owner ? take : note, ...more),
  );
}

/** The channel's alert for a failed bill. The case's notes are left out, because they must not appear in a channel. */
export function caseAlert(ui: Ui, unpaidCase: Case, breakdown?: BillBreakdown): RenderedMessage {
  const { bill, owner, followUpDue, followUp = followUpDue, unchasedBy } = unpaidCase;
  const open = !isResolved(bill);
  const { text, blocks } = billLead(
    ui,
    bill,
    [],
    [
      owner !== undefined && [ui.t.unpaid.owner, mention(owner)],
      open && [ui.t.unpaid.followUp, followUp],
      open && unchasedBy && [ui.t.account.stoppedBy, mention(unchasedBy)],
    ],
  );
  const remedies = SUBSCRIPTION_ACTIONS.filter((kind) => kind.forUnpaid && (kind.moneyless || !bill.currency));
  const { subscriptionId } = bill;
  return {
    text,
    blocks: present([
      ...blocks,
      breakdownBlock(ui, breakdown),
      open
        ? caseButtons(
            ui,
            unpaidCase,
            ...(subscriptionId ? remedies.map((kind) => buttonFor(ui, kind, `${subscriptionId}:${bill.id}`)) : []),
            stopButton(ui, unpaidCase),
          )
        : actions(...billLinks(ui, bill)),
    ]),
  };
}

export function caseNews(
  ui: Ui,
  { event }: Extract<Content, { type: 'case_news' }>,
  { bill }: Case,
  to: string[],
): RenderedMessage {
  const words = ui.t.unpaid;
  const news =
    event === 'resolved' ? (bill.status === 'paid' ? words.paid : words.closed(billStatusOf(ui, bill))) : words[event];
  return simpleMessage(
    addressed(to, `${news} · ${nameOf(ui, bill.customer)}`),
    section(lines(billLine(ui, bill), failureLineOf(ui, bill))),
    actions(customerButton(ui, bill.customer)),
  );
}

/** Several cases in one message: a person's follow-ups, or the cases of someone who has left. */
export function casesNews(
  ui: Ui,
  content: Extract<Content, { type: 'follow_ups' | 'cases_unowned' }>,
  to: string[],
): RenderedMessage {
  const words = ui.t.unpaid;
  const { news } = ui.t;
  const { cases, count, links } = content;
  const headline =
    content.type === 'follow_ups'
      ? `📅 ${content.owner ? words.followUpsDue(count) : words.unownedFollowUpsDue(count)}`
      : words.casesUnowned(count);
  const owner = content.type === 'follow_ups' ? content.owner : undefined;
  return simpleMessage(
    addressed(to, headline),
    ...cases.flatMap((unpaidCase) =>
      caseEntry({ ...ui, reader: owner }, unpaidCase, { decide: false, propose: false }, links[unpaidCase.messageKey]),
    ),
    count > cases.length &&
      section(news.andMore(count - cases.length), lookupButton(ui.t.button.open, { type: 'unpaid', owner })),
  );
}

export function caseEntry(ui: Ui, unpaidCase: Case, { decide }: Rights, thread?: string): Maybe<Block>[] {
  const words = ui.t.unpaid;
  const { bill, owner, followUpDue, followUp = followUpDue, note, unchasedBy } = unpaidCase;
  const person = (id: string) => (ui.shared ? id : mention(id));
  return [
    section(
      lines(
        join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]),
        billLine(ui, bill),
        failureLineOf(ui, bill),
        join([
          unchasedBy
            ? md`${ui.t.account.stoppedBy} ${person(unchasedBy)}`
            : owner
              ? md`${words.owner} ${person(owner)}`
              : words.noOwner,
          followUp && `${words.followUp} ${followUp}`,
          threadLink(ui, thread),
        ]),
        note && !ui.shared && `📝 ${oneLine(note.text, followUpDue ? 400 : 120)}`,
      ),
    ),
    caseButtons(ui, unpaidCase, subscriptionButton(ui, bill), decide && stopButton(ui, unpaidCase)),
  ];
}

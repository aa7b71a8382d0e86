import { buttonFor, CONTRACT_KINDS } from '../../actions/faces.js';
import type { Case } from '../../desk/bills/cases.js';
import type { Makeup } from '../../desk/bills/makeup.js';
import type { Content } from '../../desk/outbox/content.js';
import { isResolved } from '../../domain/bill.js';
import { actions, type Block, button, type Drawing, type Maybe, present, section, simple } from '../../ui/blocks.js';
import { billStatusOf, nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { billLead, billLine, idsOf, makeupBlock, troubleOf, waysFrom } from './bills.js';
import type { Rights } from './subscriptions.js';

const caseButtons = ({ t }: Ui, { bill, owner }: Case) => [
  button(
    owner ? t.support.takeOver : t.support.take,
    'take_case',
    `${bill.id}:${owner ?? ''}`,
    owner ? undefined : 'primary',
  ),
  button(t.support.addNote, 'add_note', `bill:${bill.id}`),
];

const stopButton = ({ t }: Ui, { bill, unchasedBy }: Case) =>
  !unchasedBy && button(t.account.stopChasing, 'stop_chasing', bill.id);

/** Its notes stay out of the channel. */
export function caseAlert(ui: Ui, watched: Case, makeup?: Makeup): Drawing {
  const { support } = ui.t;
  const { bill, owner, followUp, unchasedBy } = watched;
  const open = !isResolved(bill);
  const { text, blocks } = billLead(
    ui,
    bill,
    [],
    [
      owner !== undefined && [support.owner, mention(owner)],
      open && [support.followUp, followUp],
      open && unchasedBy && [ui.t.account.stoppedBy, mention(unchasedBy)],
    ],
  );
  const remedies = CONTRACT_KINDS.filter((kind) => kind.forUnpaid && (kind.moneyless || !bill.currency));
  const { subscriptionId } = bill;
  return {
    text,
    blocks: present([
      ...blocks,
      makeupBlock(ui, makeup),
      actions(...(open ? [...caseButtons(ui, watched), stopButton(ui, watched)] : []), ...waysFrom(ui, bill)),
      open && subscriptionId && actions(...remedies.map((kind) => buttonFor(ui, kind, `${subscriptionId}:${bill.id}`))),
      idsOf(ui, bill),
    ]),
  };
}

export function caseNews(ui: Ui, { event, owner }: Extract<Content, { type: 'case_news' }>, { bill }: Case): Drawing {
  const { support } = ui.t;
  const news =
    event === 'resolved'
      ? bill.status === 'paid'
        ? support.paid
        : support.closed(billStatusOf(ui, bill))
      : support[event];
  return simple(
    md`${mention(owner)} ${news} · ${nameOf(ui, bill.customer)}`,
    section(lines(billLine(ui, bill), troubleOf(ui, bill))),
    idsOf(ui, bill),
  );
}

export function caseEntry(ui: Ui, one: Case, { decide }: Rights): Maybe<Block>[] {
  const { support } = ui.t;
  const { bill, owner, followUp, note, unchasedBy } = one;
  const person = (id: string) => (ui.shared ? id : mention(id));
  return [
    section(
      lines(
        join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]),
        billLine(ui, bill),
        troubleOf(ui, bill),
        join([
          unchasedBy
            ? md`${ui.t.account.stoppedBy} ${person(unchasedBy)}`
            : owner
              ? md`${support.owner} ${person(owner)}`
              : support.noOwner,
          followUp && `${support.followUp} ${followUp}`,
        ]),
        note && !ui.shared && `📝 ${oneLine(note.text, 120)}`,
      ),
    ),
    actions(...caseButtons(ui, one), decide && stopButton(ui, one), ...waysFrom(ui, bill)),
  ];
}

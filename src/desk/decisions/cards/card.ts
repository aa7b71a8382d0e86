import { z } from 'zod';
import { kindOfAction, presentationOf } from '../../../actions/presenters.js';
import { isOpen, type RequestStatus } from '../../../domain/request.js';
import type { Db } from '../../../store/schema.js';
import { billLine } from '../../../ui/bill.js';
import {
  actions,
  type Block,
  context,
  customerButton,
  facts,
  type Maybe,
  type RenderedMessage,
  renderMessage,
  section,
  warning,
} from '../../../ui/blocks.js';
import { dateTime, oneLine, requestStatusOf, type Ui } from '../../../ui/format.js';
import { bold, join, lines, md } from '../../../ui/markup.js';
import { quoted, quoteNotes, requestFacts, titleOf } from '../../../ui/request.js';
import { channelFor, type Desk } from '../../core/context.js';
import type { Priority } from '../../core/outbox.js';
import { defineTopic, queueMessage } from '../../core/topic.js';
import { accountLine } from '../../customers/account-view.js';
import { caveatOf, evidenceNote, peopleOf, stateOf } from '../operations/view.js';
import { words as operationWords } from '../operations/words.js';
import { type CardState, shownCardOf } from './card-state.js';
import { requestButtons, requestLead, summaryOf } from './request-view.js';
import type { RequestWithOperation } from './requests-sql.js';
import { words } from './words.js';

const ICONS: Record<RequestStatus, string> = {
  pending: '🔔',
  awaiting_customer: '🕓',
  approved: '✅',
  rejected: '🚫',
  withdrawn: '↩️',
  closed: '☑️',
  unknown: '❓',
};

/** Shows a request's status: its outcome, the operation in progress, or the last attempt that failed. */
export function statusBlocks(ui: Ui, card: CardState): Maybe<Block>[] {
  const { request, live, setback } = card;
  return [
    request.status !== 'pending' && section(outcomeOf(ui, card)),
    request.status === 'approved' && request.kind === 'signup' && firstBillOf(ui, card),
    warning(card.repeatsEnding && words[ui.locale].endedOnce),
    live && section(stateOf(ui, live)),
    live?.state === 'proposed' && facts(...(presentationOf(ui, live).facts ?? [])),
    !live && setback && request.status === 'pending' && context(stateOf(ui, setback)),
  ];
}

function firstBillOf(ui: Ui, { account }: CardState) {
  const { firstBill, noFirstBill } = words[ui.locale];
  return account?.firstBill
    ? section(join([bold(firstBill), billLine(ui, { ...account.firstBill, cycle: undefined })]))
    : context(noFirstBill);
}

function outcomeOf(ui: Ui, { request, decision, decidedAt, setback }: CardState) {
  const text = words[ui.locale];
  const headline = md`${ICONS[request.status]} ${bold(requestStatusOf(ui, request))}`;
  if (request.status === 'unknown') return lines(headline, text.noAction);
  const who = decision
    ? [
        md`${kindOfAction(decision.action).words[ui.locale].by ?? operationWords[ui.locale].by} ${peopleOf(decision)}`,
        dateTime(ui, decision.settledAt),
        evidenceNote(ui, decision),
      ]
    : [
        setback?.mayHaveArrived ? text.unattributed : text.elsewhere,
        request.decidedBy && oneLine(request.decidedBy),
        dateTime(ui, request.decidedAt ?? decidedAt),
      ];
  const reason = request.status === 'rejected' && (decision?.action.reason ?? request.rejectReason);
  const caveat = decision && caveatOf(ui, decision);
  return lines(headline, join(who), caveat && `⚠️ ${caveat}`, reason && `${text.rejectReason}: ${oneLine(reason, 300)}`);
}

function card(ui: Ui, state: CardState): RenderedMessage {
  const { request, live } = state;
  const pending = request.status === 'pending';
  const text = join([!pending && requestStatusOf(ui, request), titleOf(ui, request), summaryOf(ui, state)]);
  return renderMessage(text, [
    requestLead(ui, state),
    isOpen(request.status) && accountLine(ui, state.account),
    ...quoteNotes(ui, request),
    requestFacts(ui, request, state),
    quoted(request.reason),
    ...statusBlocks(ui, state),
    pending && request.currency && context(ui.t.money.wonOnly),
    pending && (ui.dryRun || live?.dryRun) && context(`🧪 ${ui.t.card.dryRun}`),
    actions(...requestButtons(ui, state, { more: [customerButton(ui, request.customer)] })),
  ]);
}

export const cardTopic = defineTopic({
  type: 'card',
  fields: { requestKey: z.string() },
  load: (desk, { requestKey }) => shownCardOf(desk, requestKey),
  view: card,
  isWaiting: ({ request }) => isOpen(request.status),
  essentialButtons: (ui, state) => requestButtons(ui, state),
});

/** Queues a request's card for posting. Does nothing if the request already has a card. */
export const queueCard = (
  desk: Desk,
  tx: Db,
  { key, request, waitingSince }: RequestWithOperation,
  priority: Priority,
) =>
  queueMessage(desk, tx, cardTopic.of({ requestKey: key }), {
    key,
    channel: channelFor(desk, request.kind),
    priority,
    position: waitingSince,
  });

import { z } from 'zod';
import { decisionsOffText, presentationOf } from '../../../actions/presenters.js';
import { cancelsDebt, isOpen } from '../../../domain/request.js';
import type { Db } from '../../../store/schema.js';
import { billLine } from '../../../ui/bill.js';
import {
  actions,
  type Block,
  context,
  customerButton,
  factTexts,
  type Maybe,
  present,
  type RenderedMessage,
  renderMessage,
  section,
  warning,
} from '../../../ui/blocks.js';
import {
  cycleOf,
  dateTime,
  inQuotes,
  intervalOf,
  nameOf,
  requestStatusOf,
  subscriptionStatusOf,
  type Ui,
} from '../../../ui/format.js';
import { headline, plainHeadline } from '../../../ui/headline.js';
import { join, lines, md } from '../../../ui/markup.js';
import { decideBy, headingOf, quoteNotes, recipientLine } from '../../../ui/request.js';
import { channelFor, type Desk } from '../../core/context.js';
import type { Priority } from '../../core/outbox.js';
import { defineTopic, queueMessage } from '../../core/topic.js';
import { debtLine, unknownDebtIn } from '../../customers/account-view.js';
import { caveatOf, stateOf } from '../operations/view.js';
import { type CardState, shownCardOf } from './card-state.js';
import { decidedByLine, ICONS, outcomeLine, outcomeOf, rejectionReasonOf } from './outcome.js';
import { requestButtons, requestMoneyRow } from './request-view.js';
import type { RequestWithOperation } from './requests-sql.js';
import { words } from './words.js';

/** How much of a reason a card shows. Details has all of it. */
const REASON_ON_CARD = 150;

function firstBillOf(ui: Ui, { request, account }: CardState) {
  if (request.status !== 'approved' || request.kind !== 'signup') return undefined;
  const { firstBill, noFirstBill } = words[ui.locale];
  return account?.firstBill
    ? md`${firstBill}: ${billLine(ui, { ...account.firstBill, cycle: undefined })}`
    : noFirstBill;
}

/** The lines that only some requests have: doubts about a decision, the operation in progress, or a failed attempt. */
function progressBlocks(ui: Ui, { request, decision, live, setback, repeatsEnding }: CardState): Maybe<Block>[] {
  const proposal = live?.state === 'proposed' ? live : undefined;
  const reason = proposal?.action.reason;
  const terms = proposal
    ? [...factTexts(presentationOf(ui, proposal).facts), reason && inQuotes(reason, REASON_ON_CARD)]
    : [];
  return [
    warning(decision && caveatOf(ui, decision)),
    warning(repeatsEnding && words[ui.locale].endedOnce),
    live && section(join([stateOf(ui, live), ...terms])),
    !live && setback && request.status === 'pending' && context(stateOf(ui, setback)),
  ];
}

/** Shows where a request stands, for a screen other than its card. */
export function statusBlocks(ui: Ui, card: CardState): Maybe<Block>[] {
  const isDecided = card.request.status !== 'pending';
  return [
    isDecided && section(lines(outcomeLine(ui, card), decidedByLine(ui, card), card.account && firstBillOf(ui, card))),
    ...progressBlocks(ui, card),
  ];
}

/** The small print of a waiting card. An active contract is the usual case, so only another status is named. */
function smallPrint(ui: Ui, { request, seenAt, account }: CardState) {
  const { t } = ui;
  const { kind, subscriptionStatus: status, interval, requestedAt } = request;
  const due = decideBy(ui, request, seenAt);
  const parts = join([
    due && `${t.card.decideBy} ${due}`,
    kind !== 'signup' && cycleOf(ui, request),
    kind !== 'signup' && status && status !== 'active' && subscriptionStatusOf(ui, { status }),
    interval && (kind === 'signup' || kind === 'transfer') && `${t.label.billed} ${intervalOf(ui, interval)}`,
    request.presumed && requestStatusOf(ui, request),
    account && cancelsDebt(kind) && unknownDebtIn(ui, account),
    requestedAt !== undefined && `${t.label.requested} ${dateTime(ui, requestedAt)}`,
  ]);
  return parts.source !== '' && context(parts);
}

function waitingCard(ui: Ui, state: CardState): RenderedMessage {
  const { request, account, live } = state;
  const [heading, money] = [headingOf(ui, request), requestMoneyRow(ui, state)];
  const off = decisionsOffText(ui);
  return renderMessage(join([plainHeadline(ui, heading), money]), [
    section(
      lines(headline(ui, heading, ICONS.pending), recipientLine(ui, request), money, account && debtLine(ui, account)),
    ),
    ...quoteNotes(ui, request),
    request.reason && section(inQuotes(request.reason, REASON_ON_CARD)),
    smallPrint(ui, state),
    ...progressBlocks(ui, state),
    request.currency && context(ui.t.money.wonOnly),
    off && context(off),
    (ui.dryRun || live?.dryRun) && context(`🧪 ${ui.t.card.dryRun}`),
  ]);
}

function decidedCard(ui: Ui, state: CardState): RenderedMessage {
  const { request, account } = state;
  const { customer } = request;
  const name = state.erased ? `${nameOf(ui, customer)} (${ui.t.erased})` : customer.name;
  const heading = { ...headingOf(ui, request), customer: { ...customer, name } };
  const [reason, decidedBy] = [rejectionReasonOf(state), decidedByLine(ui, state)];
  // Only a sign-up's first bill shows what was charged, so it takes the place of the approved amounts.
  const firstBill = firstBillOf(ui, state);
  const outcome = join([
    outcomeOf(ui, state),
    !(firstBill && account?.firstBill) && requestMoneyRow(ui, state),
    firstBill,
  ]);
  return renderMessage(join([plainHeadline(ui, heading), outcome]), [
    section(
      lines(
        headline(ui, heading, ICONS[request.status]),
        join([outcome, reason && inQuotes(reason, REASON_ON_CARD)]),
        isOpen(request.status) && account && debtLine(ui, account),
      ),
    ),
    ...quoteNotes(ui, request),
    decidedBy && context(decidedBy),
    ...progressBlocks(ui, state),
  ]);
}

function card(ui: Ui, state: CardState): RenderedMessage {
  const { request } = state;
  const { text, blocks } = (request.status === 'pending' ? waitingCard : decidedCard)(ui, state);
  const buttons = actions(...requestButtons(ui, state, { more: [customerButton(ui, request.customer)] }));
  return { text, blocks: present([...blocks, buttons]) };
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

import type { Button } from '@slack/types';
import { buttonFor, isOn, REQUEST_ACTIONS } from '../../../actions/presenters.js';
import { moneyOfRequest } from '../../../actions/rules.js';
import { paidOn, wasCollected } from '../../../domain/bill.js';
import { balanceOf, NO_MONEY } from '../../../domain/money.js';
import { isMoot, type Request, type RequestStatus } from '../../../domain/request.js';
import { actions, type Block, button, context, type Maybe, moreMenu, section } from '../../../ui/blocks.js';
import { date, duration, idLine, requestStatusOf, type Ui } from '../../../ui/format.js';
import { headline } from '../../../ui/headline.js';
import { bold, join, lines, type Text } from '../../../ui/markup.js';
import { type MoneyStatus, moneyHeader, moneyRow } from '../../../ui/money.js';
import { decideBy, headingOf, titleOf } from '../../../ui/request.js';
import type { Rights } from '../../core/rights.js';
import { debtLine } from '../../customers/account-view.js';
import { liveButtons, stateLine } from '../operations/view.js';
import type { QueueRow } from './card-state.js';
import type { RequestRow } from './request-details.js';
import type { RequestWithOperation } from './requests-sql.js';
import { words } from './words.js';

export const idsOf = (ui: Ui, { source, id, subscriptionId }: Request) =>
  context(idLine(ui, { request: source === 'request' ? id : undefined, subscription: subscriptionId }));

export const kindsFor = (ui: Ui, request: Request, { inDetailsOnly }: { inDetailsOnly: boolean }) =>
  REQUEST_ACTIONS.filter(
    (kind) =>
      Boolean(kind.inDetailsOnly) === inDetailsOnly &&
      isOn(ui, kind) &&
      kind.allows(request.status) &&
      !kind.obstacle?.(ui, request),
  );

/** Whether a private screen offers a request's buttons. A proposer can do nothing while it has an operation. */
export const mayAnswer = ({ decide, propose }: Rights, { live }: Pick<RequestWithOperation, 'live'>) =>
  decide || (propose && !live);

/** The buttons for a request in its current state. Every screen that shows a request uses this function. */
export function requestButtons(
  ui: Ui,
  { key, request, live, readAt }: RequestWithOperation,
  { withDetails = true, more = [] }: { withDetails?: boolean; more?: Maybe<Button>[] } = {},
) {
  const { t } = ui;
  // Until a request's details have been fetched, its amounts are unknown, so no decision is offered.
  const decidable = readAt !== undefined && (!live || live.state === 'proposed');
  const decisions = (decidable ? kindsFor(ui, request, { inDetailsOnly: false }) : []).map((kind) => {
    const label = kind.buttonOn?.(ui, request);
    return label ? button(label, kind.verb, key) : buttonFor(ui, kind, key);
  });
  const links = [withDetails && button(t.button.details, 'details', key), ...more];
  if (!live) return [...decisions, ...links];
  // An operation in progress adds its own buttons. Some buttons move into the menu so that the row fits on a phone.
  const operationControls = liveButtons(ui, live);
  return decidable
    ? [...decisions, ...moreMenu(...operationControls, ...links)]
    : [...operationControls, ...moreMenu(...links)];
}

const MONEY_STATUSES: Partial<Record<RequestStatus, MoneyStatus>> = {
  rejected: 'void',
  withdrawn: 'void',
  closed: 'unsure',
  unknown: 'unsure',
};

/** A request whose contract has ended shows no amounts, which could be mistaken for what the ending charged. */
const moneyIn = ({ request, live, decision }: RequestRow) =>
  isMoot(request) ? NO_MONEY : moneyOfRequest(request, decision ?? (request.status === 'pending' ? live : undefined));

/**
 * How to qualify a request's amounts: `void` if they will never move, `unsure` if they may not have, and undefined to
 * show them plainly. An approval is unsure if the contract had already ended, or, for a sign-up, if its first bill does
 * not match.
 */
function moneyStatusOf(state: RequestRow): MoneyStatus {
  const { request, account, repeatsEnding } = state;
  if (request.status !== 'approved') return MONEY_STATUSES[request.status];
  if (request.kind !== 'signup') return repeatsEnding ? 'unsure' : undefined;
  const bill = account?.firstBill;
  const money = moneyIn(state);
  if (money.timing === 'later') return bill?.status === 'due' ? undefined : 'unsure';
  return bill && wasCollected(bill) && paidOn(bill) === balanceOf(money) ? undefined : 'unsure';
}

/** A request's amounts in full, for Details. */
export const requestLead = (ui: Ui, state: RequestRow) =>
  moneyHeader(ui, headline(ui, headingOf(ui, state.request)), moneyIn(state), moneyStatusOf(state));

/**
 * A request's money on one line, for every screen but Details. Pass its `decision`, since an approval may have changed
 * the quote. A request that was closed without an approval has none, and neither has a decided one that moved no money.
 */
export function requestMoneyRow(ui: Ui, state: RequestRow) {
  const { status } = state.request;
  const money = moneyIn(state);
  const hasOnlyAPrice = status !== 'pending' && money.lines.every(({ part }) => part === 'price');
  return MONEY_STATUSES[status] || hasOnlyAPrice ? undefined : moneyRow(ui, money, moneyStatusOf(state));
}

export function dueLine(ui: Ui, { request, seenAt }: RequestWithOperation) {
  const due = decideBy(ui, request, seenAt);
  return due && (due < date(ui, ui.now) ? `🚨 ${words[ui.locale].overdueSince(due)}` : `${ui.t.card.decideBy} ${due}`);
}

/** Renders a request as one row of the queue. */
export function queueEntry(
  ui: Ui,
  row: QueueRow,
  { withButtons, thread }: { withButtons: boolean; thread?: Text | false },
): Maybe<Block>[] {
  const { request, live, waitingSince } = row;
  const waited = `${words[ui.locale].waiting} ${duration(ui, ui.now - waitingSince)}`;
  const details = button(ui.t.button.details, 'details', row.key);
  return [
    section(
      lines(
        headline(ui, headingOf(ui, request)),
        isMoot(request) ? `ℹ️ ${ui.t.card.contractEnded}` : requestMoneyRow(ui, row),
        row.account && debtLine(ui, row.account),
        join([request.status === 'pending' ? waited : requestStatusOf(ui, request), dueLine(ui, row), thread]),
        live && stateLine(ui, live),
      ),
    ),
    withButtons ? actions(...requestButtons(ui, row)) : actions(details),
  ];
}

const OPEN_REQUESTS_SHOWN = 5;

export const openRequestBlocks = (ui: Ui, open: QueueRow[], rights: Rights) =>
  open
    .slice(0, OPEN_REQUESTS_SHOWN)
    .flatMap((tracked, index) => [
      section(
        lines(
          index === 0 && bold(words[ui.locale].openRequests),
          join([titleOf(ui, tracked.request), requestStatusOf(ui, tracked.request)]),
          requestMoneyRow(ui, tracked),
          tracked.live && stateLine(ui, tracked.live),
        ),
      ),
      mayAnswer(rights, tracked)
        ? actions(...requestButtons(ui, tracked))
        : actions(button(ui.t.button.details, 'details', tracked.key)),
      index === OPEN_REQUESTS_SHOWN - 1 &&
        open.length > OPEN_REQUESTS_SHOWN &&
        context(ui.t.andMore(open.length - OPEN_REQUESTS_SHOWN)),
    ]);

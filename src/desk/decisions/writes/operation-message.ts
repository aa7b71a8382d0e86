import { z } from 'zod';
import { nameOfAction } from '../../../actions/presenters.js';
import { makesPlan, moneyOf, subscriptionRulesOf } from '../../../actions/rules.js';
import { asApproved, stoppedShort } from '../../../actions/series.js';
import type { Account } from '../../../domain/account.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import { withoutContacts } from '../../../domain/mask.js';
import { followerIdOf, isLive, isSettled, type Operation } from '../../../domain/operation.js';
import {
  actions,
  button,
  context,
  customerButton,
  lookupButton,
  moreMenu,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../../ui/blocks.js';
import { nameOf, oneLine, type Ui } from '../../../ui/format.js';
import { plainHeadline } from '../../../ui/headline.js';
import { join, lines } from '../../../ui/markup.js';
import { moneyRow } from '../../../ui/money.js';
import { titleOf } from '../../../ui/request.js';
import type { Desk } from '../../core/context.js';
import { defineTopic } from '../../core/topic.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import { debtLine } from '../../customers/account-view.js';
import { type CardState, shownCardOf } from '../cards/card-state.js';
import { outcomeLine } from '../cards/outcome.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { operationIdIn, successorLine } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import {
  actionLead,
  headingOfAction,
  moneyStatusOf,
  operationButtons,
  ownStateLine,
  seriesProgress,
  stateLine,
  stateOf,
  stateText,
  termsOf,
} from '../operations/view.js';
import { words } from './words.js';

/** The account of the subscription that an action affects. Undefined if the action's request is no longer stored. */
export async function accountFor(desk: Desk, action: Action): Promise<Account | undefined> {
  if (isOnRequest(action)) {
    const tracked = await trackedRequests.get(desk.db, subjectOf(action));
    return tracked && accountOf(desk, holderOfRequest(tracked.request));
  }
  const { id: subscriptionId, customer } = action.contract;
  const recipientId = subscriptionRulesOf(action).explanation?.recipientId;
  return accountOf(desk, { subscriptionId, customerId: customer.id, recipientId });
}

/** What an operation's message shows besides the operation. */
interface Surroundings {
  /** The subscription's account, while the operation is a proposal. */
  account?: Account;
  /** The card of the request that the operation filed. */
  filed?: CardState;
  /** The operation that took the place of this proposal. */
  successor?: Operation;
  /** The plan that the operation left behind, such as a pause's resumption. */
  follower?: Operation;
}

/** The ops channel's message for an action on a subscription. */
export function operationMessage(
  ui: Ui,
  latest: Operation,
  { account, filed, successor, follower }: Surroundings = {},
): RenderedMessage | undefined {
  const { t } = ui;
  const operation = asApproved(latest);
  const { action, state } = operation;
  if (isOnRequest(action)) return undefined;
  const outcome = filed && filed.request.status !== 'pending' ? outcomeLine(ui, filed) : undefined;
  const status = outcome ? join([outcome, words[ui.locale].filed]) : ownStateLine(ui, operation);
  const text = join([
    plainHeadline(ui, headingOfAction(ui, action)),
    outcome ?? (stoppedShort(operation) ? stateLine(ui, operation) : stateText(ui, operation)),
    moneyRow(ui, moneyOf(operation), moneyStatusOf(operation)),
  ]);
  const filedId = operation.result?.filed?.id;
  const links = [
    lookupButton(t.button.subscription, { type: 'subscription', id: action.contract.id }),
    customerButton(ui, action.contract.customer),
  ];
  const buttons = operationButtons(ui, follower ?? operation);
  return renderMessage(text, [
    section(lines(actionLead(ui, operation, action), account && debtLine(ui, account))),
    seriesProgress(ui, operation),
    section(lines(stateOf(ui, operation, status), successor && successorLine(ui, successor))),
    follower && section(lines(stateOf(ui, follower, stateLine(ui, follower)), termsOf(ui, follower))),
    operation.dryRun && state !== 'rehearsed' && context(`🧪 ${t.card.dryRun}`),
    actions(
      ...buttons,
      filedId && button(words[ui.locale].request, 'lookup_request', JSON.stringify({ type: 'request', id: filedId })),
      ...(buttons.some(Boolean) || isLive(state) ? moreMenu(...links) : links),
    ),
  ]);
}

export const operationTopic = defineTopic({
  type: 'operation',
  fields: { operationId: z.string() },
  async load(desk, { operationId }) {
    const operation = await operations.latestOfSeries(desk.db, operationId);
    const account = operation?.state === 'proposed' ? await accountFor(desk, operation.action) : undefined;
    const filedId = operation?.result?.filed?.id;
    const filed = filedId ? await shownCardOf(desk, `request:${filedId}`) : undefined;
    const successor = operation?.successorId ? await operations.get(desk.db, operation.successorId) : undefined;
    const follower =
      operation && makesPlan(operation.action) ? await operations.get(desk.db, followerIdOf(operation)) : undefined;
    return operation && { operation, account, filed, successor, follower };
  },
  view: (ui, { operation, ...surroundings }: Surroundings & { operation: Operation }) =>
    operationMessage(ui, operation, surroundings),
  isWaiting: ({ operation, follower = operation }) => !isSettled(follower.state),
  essentialButtons: (ui, { operation, follower = operation }) => operationButtons(ui, follower),
});

/** Names the request or subscription that a card or an operation's message is about, customer first. */
export async function nameThread({ db }: Desk, ui: Ui, parentKey: string) {
  const { request, action } = withoutContacts({
    request: (await trackedRequests.get(db, parentKey))?.request,
    action: (await operations.get(db, operationIdIn(parentKey)))?.action,
  });
  if (request) return [nameOf(ui, request.customer), titleOf(ui, request)];
  return action && !isOnRequest(action)
    ? [
        nameOf(ui, action.contract.customer),
        join([nameOfAction(ui, action), action.contract.product && oneLine(action.contract.product)]),
      ]
    : undefined;
}

import { z } from 'zod';
import { moneyOf, subscriptionRulesOf } from '../../../actions/rules.js';
import { asApproved, stoppedShort } from '../../../actions/series.js';
import type { Account } from '../../../domain/account.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import { withoutContacts } from '../../../domain/mask.js';
import { isLive, type Operation } from '../../../domain/operation.js';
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
import { nameOf, type Ui } from '../../../ui/format.js';
import { join } from '../../../ui/markup.js';
import { moneyRow } from '../../../ui/money.js';
import { titleOf } from '../../../ui/request.js';
import type { Desk } from '../../core/context.js';
import { defineTopic } from '../../core/topic.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import { accountLine } from '../../customers/account-view.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { operationIdIn } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import {
  moneyStatusOf,
  operationButtons,
  stateLine,
  stateOf,
  stateText,
  subscriptionActionBlocks,
  subscriptionTitle,
} from '../operations/view.js';
import { words as operationWords } from '../operations/words.js';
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

/** The ops channel's message for an action on a subscription. */
export function operationMessage(ui: Ui, latest: Operation, account?: Account): RenderedMessage | undefined {
  const { t } = ui;
  const operation = asApproved(latest);
  const { action, state } = operation;
  if (isOnRequest(action)) return undefined;
  const text = join([
    subscriptionTitle(ui, action),
    nameOf(ui, action.contract.customer),
    state === 'proposed'
      ? stateText(ui, operation)
      : stoppedShort(operation)
        ? stateLine(ui, operation)
        : operationWords[ui.locale].state[state],
    moneyRow(ui, moneyOf(operation), moneyStatusOf(operation)),
  ]);
  const filedId = operation.result?.filed?.id;
  const links = [
    lookupButton(t.button.subscription, { type: 'subscription', id: action.contract.id }),
    customerButton(ui, action.contract.customer),
  ];
  return renderMessage(text, [
    ...subscriptionActionBlocks(ui, operation, action),
    accountLine(ui, account),
    section(stateOf(ui, operation)),
    operation.dryRun && state !== 'rehearsed' && context(`🧪 ${t.card.dryRun}`),
    actions(
      ...operationButtons(ui, operation),
      filedId && button(words[ui.locale].request, 'lookup_request', JSON.stringify({ type: 'request', id: filedId })),
      ...(isLive(state) ? moreMenu(...links) : links),
    ),
  ]);
}

export const operationTopic = defineTopic({
  type: 'operation',
  fields: { operationId: z.string() },
  async load(desk, { operationId }) {
    const operation = await operations.latestOfSeries(desk.db, operationId);
    const account = operation?.state === 'proposed' ? await accountFor(desk, operation.action) : undefined;
    return operation && { operation, account };
  },
  view: (ui, { operation, account }) => operationMessage(ui, operation, account),
  isWaiting: ({ operation }) => isLive(operation.state),
  essentialButtons: (ui, { operation }) => operationButtons(ui, operation),
});

/** Names the request or subscription that a card or an operation's message is about. */
export async function nameThread({ db }: Desk, ui: Ui, parentKey: string) {
  const { request, action } = withoutContacts({
    request: (await trackedRequests.get(db, parentKey))?.request,
    action: (await operations.get(db, operationIdIn(parentKey)))?.action,
  });
  if (request) return [titleOf(ui, request), nameOf(ui, request.customer)];
  return action && !isOnRequest(action)
    ? [subscriptionTitle(ui, action), nameOf(ui, action.contract.customer)]
    : undefined;
}

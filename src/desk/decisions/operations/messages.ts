import { z } from 'zod';
import { isDisputed, moneyOf } from '../../../actions/rules.js';
import { asApproved, stoppedShort } from '../../../actions/series.js';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import {
  approversOf,
  authorsOf,
  isLive,
  type Operation,
  OperationState,
  waitingAuthorsOf,
} from '../../../domain/operation.js';
import { actions, button, renderMessage, section, simpleMessage } from '../../../ui/blocks.js';
import { addressed, lines, md, mention } from '../../../ui/markup.js';
import { moneyRow } from '../../../ui/money.js';
import { channelFor, type Desk } from '../../core/context.js';
import { approversBesides, orEscalationContacts } from '../../core/recipients.js';
import { defineTopic } from '../../core/topic.js';
import * as operations from './operations-sql.js';
import { callOf, causeOf, SECOND_APPROVAL, seriesProgress, stateLine, termsOf } from './view.js';
import { words } from './words.js';

const operationMessageKey = (operationId: string) => `operation:${operationId}`;
export const operationIdIn = (messageKey: string) => messageKey.replace(/^operation:/, '');

export const messageKeyOf = (operation: Operation) =>
  isOnRequest(operation.action)
    ? subjectOf(operation.action)
    : operationMessageKey(operation.series?.id ?? operation.id);

export function channelOf(desk: Desk, { action }: Operation): string {
  return isOnRequest(action) ? channelFor(desk, action.seen.kind) : desk.settings.SLACK_CHANNEL_ID;
}

/**
 * Who can act on a waiting operation: the other approvers for a proposal, or its own approvers for an unconfirmed
 * write.
 */
export function nextToAct(desk: Desk, operation: Operation): Promise<string[]> {
  const approvers = approversOf(operation).map(({ id }) => id);
  return operation.state === 'proposed'
    ? approversBesides(desk, authorsOf(operation))
    : desk.access.present(approvers, 'decide');
}

const needsNothing = (operation: Operation) =>
  (operation.state === 'applied' && !isDisputed(operation) && !stoppedShort(operation)) ||
  operation.state === 'cancelled' ||
  operation.state === 'dropped';

async function recipientsOfNews(desk: Desk, operation: Operation): Promise<string[]> {
  const { state, disproved, handledBy = [] } = operation;
  if (disproved)
    return orEscalationContacts(
      desk,
      await desk.access.present([...new Set([authorsOf(operation), handledBy].flat())], 'propose'),
    );
  if (needsNothing(operation)) return desk.access.present(waitingAuthorsOf(operation), 'propose');
  const people = await desk.access.present(authorsOf(operation), 'propose');
  // Only an approver can resolve a write that Bootpay has not confirmed, so an approver is notified as well as the
  // authors.
  const deciders = isLive(state) ? await orEscalationContacts(desk, await nextToAct(desk, operation)) : [];
  return orEscalationContacts(desk, [...new Set([...people, ...deciders])]);
}

/**
 * The thread reply that asks approvers for a proposal's next approval. It repeats the card's Approve button, because
 * Slack's notification opens this reply and not the card. `approvals` is how many the proposal had when this was
 * queued.
 */
export const approvalWantedTopic = defineTopic({
  type: 'approval_wanted',
  fields: { operationId: z.string(), approvals: z.number() },
  async load(desk, { operationId, approvals }, { ts }) {
    const operation = await operations.get(desk.db, operationId);
    const isWanted = operation?.state === 'proposed' && approversOf(operation).length === approvals;
    if (!operation || !(ts || isWanted)) return undefined;
    const canBeGiven = !isWanted || (await approversBesides(desk, authorsOf(operation))).length > 0;
    return { operation, approvals, isWanted, canBeGiven };
  },
  async recipients(desk, { operation }) {
    const authors = authorsOf(operation);
    return orEscalationContacts(desk, await approversBesides(desk, authors), authors);
  },
  cannotAct: ({ operation }) => authorsOf(operation),
  view(ui, { operation, approvals, isWanted, canBeGiven }, to) {
    const text = words[ui.locale];
    const { action, id } = operation;
    const giver = approversOf(operation)[approvals];
    if (!isWanted) return simpleMessage(giver ? md`☑️ ${text.givenBy} ${mention(giver.id)}` : text.noLongerWanted);
    const asked = addressed(to, `✋ ${approvals === 0 ? text.firstWanted : text.secondWanted}`);
    return renderMessage(asked, [
      section(lines(asked, moneyRow(ui, moneyOf(operation)), !canBeGiven && `ℹ️ ${text.nobodyElse}`)),
      actions(
        button(
          ui.t.button.approve,
          SECOND_APPROVAL,
          isOnRequest(action) ? subjectOf(action) : `operation:${id}`,
          'primary',
        ),
      ),
    ]);
  },
});

/**
 * The thread reply that says that an operation has ended, or needs a person. Once posted, it keeps the state that it
 * told of.
 */
export const operationNewsTopic = defineTopic({
  type: 'operation_news',
  fields: { operationId: z.string(), state: OperationState },
  async load({ db }, { operationId, state }, { ts }) {
    const operation = await operations.get(db, operationId);
    return operation && (ts || state === operation.state) ? { ...operation, state } : undefined;
  },
  recipients: recipientsOfNews,
  isPersonal: (operation, userId) =>
    (!operation.disproved && needsNothing(operation)) || userId === operation.proposer?.id,
  view(ui, operation, to) {
    const { approverProblem, state } = operation;
    const headline = addressed(to, stateLine(ui, asApproved(operation)));
    return renderMessage(headline, [
      section(
        lines(
          headline,
          state !== 'unconfirmed' && causeOf(ui, operation),
          approverProblem && words[ui.locale].approverProblem[approverProblem],
          isDisputed(operation) && state === 'applied' && termsOf(ui, operation),
        ),
      ),
      seriesProgress(ui, operation),
      callOf(ui, operation),
    ]);
  },
});

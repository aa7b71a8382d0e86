import { isDisputed, moneyOf } from '../../../actions/rules.js';
import { asApproved } from '../../../actions/series.js';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import type { Operation } from '../../../domain/operation.js';
import type { Content } from '../../../slack/delivery/content.js';
import { actions, button, type RenderedMessage, renderMessage, section, simpleMessage } from '../../../ui/blocks.js';
import type { Ui } from '../../../ui/format.js';
import { addressed, lines } from '../../../ui/markup.js';
import { moneyRow } from '../../../ui/money.js';
import { channelFor, type Desk } from '../../core/context.js';
import { seriesProgress } from './series-view.js';
import { callOf, operationSummaryBlocks, SECOND_APPROVAL, stateLine, whyNotSent } from './view.js';

export type ContentOf<Type extends Content['type']> = Extract<Content, { type: Type }>;

/**
 * The thread reply that asks approvers for a proposal's next approval. It repeats the card's Approve button, because
 * Slack's notification opens this reply and not the card.
 */
export function approvalWanted(
  ui: Ui,
  { operation, approvals, isWanted, canBeGiven }: ContentOf<'approval_wanted'>,
  to: string[],
): RenderedMessage {
  const { button: labels } = ui.t;
  const { action, id } = operation;
  if (!isWanted) return simpleMessage(ui.t.news.noLongerWanted);
  const asked = addressed(to, `✋ ${approvals === 0 ? ui.t.news.firstWanted : ui.t.news.secondWanted}`);
  return renderMessage(asked, [
    section(lines(asked, moneyRow(ui, moneyOf(operation)), !canBeGiven && `⚠️ ${ui.t.news.nobodyElse}`)),
    actions(
      button(labels.approve, SECOND_APPROVAL, isOnRequest(action) ? subjectOf(action) : `operation:${id}`, 'primary'),
    ),
  ]);
}

/** The notification that an operation has ended or needs a person's attention. */
export function operationNews(ui: Ui, operation: Operation, to: string[]): RenderedMessage {
  const { failure, approverProblem, state } = operation;
  const headline = addressed(to, stateLine(ui, asApproved(operation)));
  return renderMessage(headline, [
    section(
      lines(
        headline,
        failure && state !== 'unconfirmed' && whyNotSent(ui, failure),
        approverProblem && ui.t.operationNote.approverProblem[approverProblem],
      ),
    ),
    ...(isDisputed(operation) && state === 'applied' ? operationSummaryBlocks(ui, operation).slice(0, -1) : []),
    seriesProgress(ui, operation),
    callOf(ui, operation),
  ]);
}

export const operationMessageKey = (operationId: string) => `operation:${operationId}`;
export const operationIdIn = (messageKey: string) => messageKey.replace(/^operation:/, '');

export const messageKeyOf = (operation: Operation) =>
  isOnRequest(operation.action)
    ? subjectOf(operation.action)
    : operationMessageKey(operation.series?.id ?? operation.id);

export function channelOf(desk: Desk, { action }: Operation): string {
  return isOnRequest(action) ? channelFor(desk, action.seen.kind) : desk.settings.SLACK_CHANNEL_ID;
}

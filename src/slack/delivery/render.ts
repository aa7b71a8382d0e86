// Views turn loaded data into Slack blocks, with no I/O. This folder has the views for channel messages and those that
// several screens share. This file picks the view for each kind of outbox message.

import { ledgerNews } from '../../desk/books/ledger-news.js';
import { billSummary, caseAlert, caseNews, casesNews } from '../../desk/cases/messages.js';
import type { DeliveryFallback } from '../../desk/core/outbox.js';
import { isDirect } from '../../desk/core/outbox.js';
import { card } from '../../desk/decisions/cards/card.js';
import { statusNews, termsNews } from '../../desk/decisions/cards/news.js';
import { requestButtons } from '../../desk/decisions/cards/request-view.js';
import { approvalWanted, operationNews } from '../../desk/decisions/operations/messages.js';
import { operationButtons, subscriptionTitle } from '../../desk/decisions/operations/view.js';
import { operationMessage } from '../../desk/decisions/pipeline/operation-message.js';
import { manyUnsettledNews, overdueNews, unsettledNews } from '../../desk/decisions/reminders/messages.js';
import { statsSheet } from '../../desk/digest/view.js';
import { incidentNews, recoveryNews } from '../../desk/health/view.js';
import { isOnRequest } from '../../domain/action.js';
import { withoutContacts } from '../../domain/mask.js';
import type { Block } from '../../ui/blocks.js';
import {
  actions,
  context,
  present,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { nameOf } from '../../ui/format.js';
import type { Text } from '../../ui/markup.js';
import { channelLink, join, Markup, md } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import type { Content, MessageSubject } from './content.js';

function draw(ui: Ui, content: Content, to: string[]): RenderedMessage | undefined {
  switch (content.type) {
    case 'card':
      return card(ui, content.card);
    case 'operation':
      return operationMessage(ui, content.operation, content.account);
    case 'operation_news':
      return operationNews(ui, content.operation, to);
    case 'approval_wanted':
      return approvalWanted(ui, content, to);
    case 'many_unsettled':
      return manyUnsettledNews(ui, content, to);
    case 'follow_ups':
    case 'cases_unowned':
      return casesNews(ui, content, to);
    case 'status_news':
      return statusNews(ui, content);
    case 'terms_news':
      return termsNews(ui, content);
    case 'ledger_news':
      return ledgerNews(ui, content);
    case 'overdue':
      return overdueNews(ui, content, to);
    case 'unsettled':
      return unsettledNews(ui, content, to);
    case 'bill':
      return content.cases[0] && caseAlert(ui, content.cases[0], content.breakdown);
    case 'case_news':
      return content.cases[0] && caseNews(ui, content, content.cases[0], to);
    case 'bill_summary':
      return billSummary(ui, content);
    case 'digest':
      return statsSheet(ui, content.stats, { digest: true, week: content.week });
    case 'trouble':
      return incidentNews(ui, content);
    case 'unreadable_rows':
      return simpleMessage(`⚠️ ${ui.t.news.unreadableRows(content.count)}`);
    case 'recovered':
      return recoveryNews(ui, content);
  }
}

function nameOfSubject(ui: Ui, subject: MessageSubject): Text[] {
  if ('request' in subject) {
    const { request } = subject;
    return [titleOf(ui, request), nameOf(ui, request.customer)];
  }
  const { action } = subject.operation;
  return isOnRequest(action)
    ? [action.request.id]
    : [subscriptionTitle(ui, action), nameOf(ui, action.contract.customer)];
}

const fallbackNote = ({ t }: Ui, { code, from }: DeliveryFallback) =>
  context(from ? md`↪️ ${t.health.movedFrom} ${channelLink(from)} (${code})` : `↪️ ${t.health.redrawnAs} (${code})`);

/**
 * Renders an outbox message with contact details masked. `to` lists the users to mention. A thread reply also names its
 * request or subscription, because the delivery fallback may post the reply outside its thread.
 */
export function channelMessage(
  ui: Ui,
  raw: Content,
  to: string[],
  fallback?: DeliveryFallback,
): RenderedMessage | undefined {
  const content = withoutContacts(raw);
  const drawn = draw(ui, content, to);
  const name = content.subject ? nameOfSubject(ui, content.subject) : [];
  return (
    drawn &&
    renderMessage(join([new Markup(drawn.text), ...name]), [
      ...drawn.blocks,
      name.length > 0 && context(join(name)),
      fallback && !isDirect(fallback.from ?? '') && fallbackNote(ui, fallback),
    ])
  );
}

const isChart = ({ type }: Block) => type === 'data_visualization';

export const withoutChart = ({ text, blocks }: RenderedMessage): RenderedMessage => ({
  text,
  blocks: blocks.filter((block) => !isChart(block)),
});

/**
 * A smaller version of a message whose blocks Slack rejected, since Slack has undocumented limits. Drops the chart if
 * there is one; otherwise keeps only the summary line and the buttons.
 */
export function minimalMessage(ui: Ui, content: Content, full: RenderedMessage): RenderedMessage {
  if (full.blocks.some(isChart)) return withoutChart(full);
  const blocks = [
    section(new Markup(full.text)),
    content.type === 'card' && actions(...requestButtons(ui, content.card)),
    content.type === 'operation' && actions(...operationButtons(ui, content.operation)),
    context(ui.t.card.tooLarge),
  ];
  return { text: full.text, blocks: present(blocks) };
}

import type { Content } from '../../desk/outbox.js';
import { actions, context, type Drawing, masked, present, section, simple } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { Markup } from '../../ui/markup.js';
import { billSheet, billSummary } from './bills.js';
import { card } from './card.js';
import { operationNews, overdueNews, recoveryNews, statusNews, termsNews, troubleNews } from './news.js';
import { operationMessage } from './operation.js';
import { requestButtons } from './request.js';
import { statsSheet } from './stats.js';

function draw(ui: Ui, content: Content, escalateTo: string[]): Drawing | undefined {
  switch (content.type) {
    case 'card':
      return card(ui, content.card);
    case 'operation':
      return operationMessage(ui, content.operation);
    case 'operation_news':
      return operationNews(ui, content.operation);
    case 'status_news':
      return statusNews(ui, content);
    case 'terms_news':
      return termsNews(ui, content);
    case 'overdue':
      return overdueNews(ui, content, escalateTo);
    case 'bill':
      return content.bills[0] && billSheet(ui, content.bills[0], { alert: true });
    case 'bill_summary':
      return billSummary(ui, content.bills, content.predatesStart);
    case 'digest':
      return statsSheet(ui, content.stats, { digest: true });
    case 'trouble':
      return troubleNews(ui, content);
    case 'unreadable_rows':
      return simple(`⚠️ ${ui.t.news.unreadableRows(content.count)}`);
    case 'recovered':
      return recoveryNews(ui, content);
  }
}

export function channelMessage(ui: Ui, content: Content, escalateTo: string[]): Drawing | undefined {
  const drawn = draw(ui, content, escalateTo);
  return drawn && masked(drawn);
}

/** Slack has size limits it does not document. What it rejects is sent again as one line that can still be acted on. */
export const minimal = (ui: Ui, content: Content, { text }: Drawing): Drawing => ({
  text,
  blocks: present([
    section(new Markup(text)),
    content.type === 'card' && actions(...requestButtons(ui, content.card)),
    context(ui.t.card.tooLarge),
  ]),
});

import { lineOf } from '../../../domain/money.js';
import { moneyOfTerms } from '../../../domain/request-money.js';
import { type Fact, facts, type RenderedMessage, renderMessage, simpleMessage } from '../../../ui/blocks.js';
import { requestStatusOf, type Ui } from '../../../ui/format.js';
import { moneyHeader } from '../../../ui/money.js';
import type { ContentOf } from '../operations/messages.js';

export function statusNews(ui: Ui, { status, was }: ContentOf<'status_news'>): RenderedMessage {
  const { news, unknown } = ui.t;
  if (status === 'pending') return simpleMessage(news.reopened);
  if (status === 'approved' && was === 'awaiting_customer') return simpleMessage(news.customerConfirmed);
  return simpleMessage(news.status(status === 'unknown' ? unknown : requestStatusOf(ui, { status })));
}

export function termsNews(ui: Ui, { before, after }: ContentOf<'terms_news'>): RenderedMessage {
  const { t } = ui;
  const [was, now] = [moneyOfTerms(before), moneyOfTerms(after)];
  const money = { ...now, lines: now.lines.map((line) => ({ ...line, quoted: lineOf(was, line.part)?.quoted })) };
  const recipient: Fact = before.recipientId !== after.recipientId && [t.label.recipient, after.recipientId];
  return renderMessage(t.news.repriced, [moneyHeader(ui, t.news.repriced, money), facts(recipient)]);
}

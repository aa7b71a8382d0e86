import type { Content } from '../../desk/outbox.js';
import type { Operation } from '../../domain/operation.js';
import { SETTLEMENT_PARTS } from '../../domain/subscription.js';
import { actions, type Drawing, drawing, type Fact, facts, lookupButton, section, simple } from '../../ui/blocks.js';
import { dateTime, duration, explain, requestStatusOf, type Ui, won } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import { callOf, peopleOf, stateLine } from './operation.js';
import { summaryOf } from './request.js';

type Of<Type extends Content['type']> = Extract<Content, { type: Type }>;

/** Mentions the people whose operation did not simply go through. */
export function operationNews(ui: Ui, operation: Operation): Drawing {
  const { failure, state } = operation;
  const told = md`${peopleOf(operation)} ${stateLine(ui, operation)}`;
  return drawing(told, [
    section(lines(told, failure && state !== 'unconfirmed' && explain(ui, failure))),
    callOf(ui, operation),
  ]);
}

export function statusNews(ui: Ui, { status, was }: Of<'status_news'>): Drawing {
  const { news, unknown } = ui.t;
  if (status === 'pending') return simple(news.reopened);
  if (status === 'approved' && was === 'awaiting_customer') return simple(news.customerConfirmed);
  return simple(news.status(status === 'unknown' ? unknown : requestStatusOf(ui, { status })));
}

export function termsNews(ui: Ui, { before, after }: Of<'terms_news'>): Drawing {
  const { t } = ui;
  const amounts = [...SETTLEMENT_PARTS, 'price' as const].map(
    (part): Fact =>
      before[part] !== after[part] && [t.label[part], `${won(ui, before[part])} → ${won(ui, after[part])}`],
  );
  const recipient: Fact = before.recipientId !== after.recipientId && [t.label.recipient, after.recipientId];
  return simple(t.news.repriced, facts(...amounts, recipient));
}

export function overdueNews(
  ui: Ui,
  { escalated, count, requestKeys, requests }: Of<'overdue'>,
  escalateTo: string[],
): Drawing {
  const { t } = ui;
  const lead = escalated ? md`🚨 ${t.news.escalated}: ${join(escalateTo.map(mention), ' ')}` : '⏰';
  const [only] = requests;
  if (only && requestKeys.length === 1)
    return simple(md`${lead} ${t.news.waited(duration(ui, ui.now - only.waitingSince))}`);
  const headline = md`${lead} ${bold(t.news.manyWaiting(count))}`;
  const entries = requests.map(({ request, waitingSince }) =>
    join([`• ${titleOf(ui, request)}`, summaryOf(ui, request), duration(ui, ui.now - waitingSince)]),
  );
  return drawing(headline, [
    section(lines(headline, ...entries, count > requests.length && t.news.andMore(count - requests.length))),
    actions(lookupButton(t.button.queue, { type: 'pending' })),
  ]);
}

export const troubleNews = (ui: Ui, { since, failure }: Of<'trouble'>) =>
  simple(lines(`🔌 ${ui.t.news.trouble(dateTime(ui, since))}`, explain(ui, failure)));

export const recoveryNews = (ui: Ui, { since }: Of<'recovered'>) =>
  simple(`✅ ${ui.t.news.recovered(dateTime(ui, since))}`);

import type { Content } from '../../desk/outbox.js';
import { lineOf } from '../../domain/money.js';
import type { Operation } from '../../domain/operation.js';
import { moneyOfTerms } from '../../domain/request-money.js';
import { actions, type Drawing, drawing, type Fact, facts, lookupButton, section, simple } from '../../ui/blocks.js';
import { dateTime, duration, explain, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { lead } from '../../ui/money.js';
import { titleOf } from '../../ui/request.js';
import { callOf, operationBrief, peopleOf, stateLine } from './operation.js';
import { summaryOf } from './request.js';

type Of<Type extends Content['type']> = Extract<Content, { type: Type }>;

/** Mentions the people whose operation did not simply go through. */
export function operationNews(ui: Ui, operation: Operation): Drawing {
  const { failure, state } = operation;
  const told = md`${peopleOf(operation)} ${stateLine(ui, operation)}`;
  return drawing(told, [
    section(lines(told, failure && state !== 'unconfirmed' && explain(ui, failure))),
    ...(state === 'applied' ? operationBrief(ui, operation).slice(0, -1) : []),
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
  const [was, now] = [moneyOfTerms(before), moneyOfTerms(after)];
  const money = { ...now, lines: now.lines.map((line) => ({ ...line, quoted: lineOf(was, line.part)?.quoted })) };
  const recipient: Fact = before.recipientId !== after.recipientId && [t.label.recipient, after.recipientId];
  return drawing(t.news.repriced, [lead(ui, t.news.repriced, money), facts(recipient)]);
}

export function overdueNews(
  ui: Ui,
  { escalated, count, requestKeys, requests }: Of<'overdue'>,
  escalateTo: string[],
): Drawing {
  const { t } = ui;
  const alarm = escalated ? md`🚨 ${t.news.escalated}: ${join(escalateTo.map(mention), ' ')}` : '⏰';
  const [only] = requests;
  if (only && requestKeys.length === 1)
    return simple(md`${alarm} ${t.news.waited(duration(ui, ui.now - only.waitingSince))}`);
  const headline = md`${alarm} ${bold(t.news.manyWaiting(count))}`;
  const entries = requests.map((held) =>
    join([`• ${titleOf(ui, held.request)}`, summaryOf(ui, held), duration(ui, ui.now - held.waitingSince)]),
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

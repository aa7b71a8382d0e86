import type { Content } from '../../desk/outbox/content.js';
import { lineOf } from '../../domain/money.js';
import type { Operation } from '../../domain/operation.js';
import { waitingSinceOf } from '../../domain/operation.js';
import { moneyOfTerms } from '../../domain/request-money.js';
import { debtText } from '../../ui/account.js';
import { actions, type Drawing, drawing, type Fact, facts, lookupButton, section, simple } from '../../ui/blocks.js';
import { duration, requestStatusOf, type Ui, won } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { adjusted, lead } from '../../ui/money.js';
import { titleOf } from '../../ui/request.js';
import { callOf, operationBrief, peopleOf, stateLine, whyNotSent } from './operation.js';
import { summaryOf } from './request.js';

type Of<Type extends Content['type']> = Extract<Content, { type: Type }>;

/** Mentions the people whose operation did not simply go through. */
export function operationNews(ui: Ui, operation: Operation): Drawing {
  const { failure, approverProblem, state } = operation;
  const told = md`${peopleOf(operation)} ${stateLine(ui, operation)}`;
  return drawing(told, [
    section(
      lines(
        told,
        failure && state !== 'unconfirmed' && whyNotSent(ui, failure),
        approverProblem && ui.t.operationNote.approverProblem[approverProblem],
      ),
    ),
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

export function ledgerNews(ui: Ui, { event, before, amount, debt }: Of<'ledger_news'>): Drawing {
  const { news, endedOnce } = ui.t.account;
  switch (event) {
    case 'ended_once':
      return simple(`⚠️ ${endedOnce}`);
    case 'written_off':
      return simple(`⚠️ ${news.written_off(debt ? debtText(ui, debt) : ui.t.unknown)}`);
    case 'declined':
      return simple(`🔴 ${news.declined(won(ui, amount))}`);
    case 'collected':
      return simple(`✅ ${news.collected(won(ui, amount))}`);
    default:
      return simple(`📒 ${news[event](`${adjusted(ui, before)} → ${adjusted(ui, amount)}`)}`);
  }
}

const alarmFor = ({ t }: Ui, escalated: boolean, escalateTo: string[]) =>
  escalated ? md`🚨 ${t.news.escalated}: ${join(escalateTo.map(mention), ' ')}` : '⏰';

export function unsettledNews(ui: Ui, { operation, escalated, at }: Of<'unsettled'>, escalateTo: string[]): Drawing {
  const age = duration(ui, at - waitingSinceOf(operation));
  return simple(
    md`${alarmFor(ui, escalated, escalateTo)} ${peopleOf(operation)} ${ui.t.news.unsettled(age)}`,
    section(stateLine(ui, operation)),
  );
}

export function overdueNews(
  ui: Ui,
  { escalated, count, requestKeys, requests, at }: Of<'overdue'>,
  escalateTo: string[],
): Drawing {
  const { t } = ui;
  const alarm = alarmFor(ui, escalated, escalateTo);
  const [only] = requests;
  if (only && requestKeys.length === 1)
    return simple(md`${alarm} ${t.news.waited(duration(ui, at - only.waitingSince))}`);
  const headline = md`${alarm} ${bold(t.news.manyWaiting(count))}`;
  const entries = requests.map((held) =>
    join([`• ${titleOf(ui, held.request)}`, summaryOf(ui, held), duration(ui, at - held.waitingSince)]),
  );
  return drawing(headline, [
    section(lines(headline, ...entries, count > requests.length && t.news.andMore(count - requests.length))),
    actions(lookupButton(t.button.queue, { type: 'pending' })),
  ]);
}

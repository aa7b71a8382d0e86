import { isDisputed, moneyOf } from '../../../actions/rules.js';
import { asApproved } from '../../../actions/series.js';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import { lineOf } from '../../../domain/money.js';
import type { Operation } from '../../../domain/operation.js';
import { waitingSinceOf } from '../../../domain/operation.js';
import { moneyOfTerms } from '../../../domain/request-money.js';
import type { Content } from '../../../slack/delivery/content.js';
import {
  actions,
  button,
  type Fact,
  facts,
  lookupButton,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../../ui/blocks.js';
import { duration, requestStatusOf, type Ui, won } from '../../../ui/format.js';
import { bold, join, lines, md, mentions, type Text } from '../../../ui/markup.js';
import { adjustmentAmountText, moneyHeader, moneyRow } from '../../../ui/money.js';
import { titleOf } from '../../../ui/request.js';
import { debtText } from '../../customers/account-view.js';
import { summaryOf } from '../cards/request-view.js';
import { seriesProgress } from './series-view.js';
import { callOf, operationSummaryBlocks, SECOND_APPROVAL, stateLine, whyNotSent } from './view.js';

type ContentOf<Type extends Content['type']> = Extract<Content, { type: Type }>;

/** Prefixes a text with mentions of the users in `to`. */
export const addressed = (to: string[], text: Text) => join([to.length > 0 && mentions(to), text], ' ');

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

export function ledgerNews(ui: Ui, { event, before, amount, debt }: ContentOf<'ledger_news'>): RenderedMessage {
  const { news, endedOnce } = ui.t.account;
  switch (event) {
    case 'ended_once':
      return simpleMessage(`⚠️ ${endedOnce}`);
    case 'written_off':
      return simpleMessage(`⚠️ ${news.written_off(debt ? debtText(ui, debt) : ui.t.unknown)}`);
    case 'declined':
      return simpleMessage(`🔴 ${news.declined(won(ui, amount))}`);
    case 'collected':
      return simpleMessage(`✅ ${news.collected(won(ui, amount))}`);
    default:
      return simpleMessage(
        `📒 ${news[event](`${adjustmentAmountText(ui, before)} → ${adjustmentAmountText(ui, amount)}`)}`,
      );
  }
}

const alarmFor = ({ t }: Ui, escalated: boolean, to: string[]) =>
  join([escalated ? `🚨 ${t.news.escalated}:` : '⏰', to.length > 0 && mentions(to)], ' ');

export function unsettledNews(
  ui: Ui,
  { operation, escalated, at }: ContentOf<'unsettled'>,
  to: string[],
): RenderedMessage {
  const age = duration(ui, at - waitingSinceOf(operation));
  return simpleMessage(
    md`${alarmFor(ui, escalated, to)} ${ui.t.news.unsettled(age)}`,
    section(stateLine(ui, operation)),
  );
}

export const manyUnsettledNews = (ui: Ui, { operations, escalated }: ContentOf<'many_unsettled'>, to: string[]) =>
  simpleMessage(
    md`${alarmFor(ui, escalated, to)} ${ui.t.news.manyUnsettled(operations.length)}`,
    actions(lookupButton(ui.t.myWork.title, { type: 'mine' })),
  );

export function overdueNews(
  ui: Ui,
  { escalated, count, requestKeys, requests, at }: ContentOf<'overdue'>,
  to: string[],
): RenderedMessage {
  const { t } = ui;
  const alarm = alarmFor(ui, escalated, to);
  const [only] = requests;
  if (only && requestKeys.length === 1)
    return simpleMessage(md`${alarm} ${t.news.waited(duration(ui, at - only.waitingSince))}`);
  const headline = md`${alarm} ${bold(t.news.manyWaiting(count))}`;
  const entries = requests.map((row) =>
    join([`• ${titleOf(ui, row.request)}`, summaryOf(ui, row), duration(ui, at - row.waitingSince)]),
  );
  return renderMessage(headline, [
    section(lines(headline, ...entries, count > requests.length && t.news.andMore(count - requests.length))),
    actions(lookupButton(t.button.queue, { type: 'pending' })),
  ]);
}

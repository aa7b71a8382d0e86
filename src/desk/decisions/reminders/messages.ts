import { authorsOf, type Operation, waitingSinceOf } from '../../../domain/operation.js';
import {
  actions,
  lookupButton,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../../ui/blocks.js';
import { duration, type Ui } from '../../../ui/format.js';
import { bold, join, lines, md, mentions } from '../../../ui/markup.js';
import { titleOf } from '../../../ui/request.js';
import type { Desk } from '../../core/context.js';
import { approversBesides, escalationContacts, orEscalationContacts } from '../../core/recipients.js';
import { summaryOf } from '../cards/request-view.js';
import type { ContentOf } from '../operations/messages.js';
import { nextToAct } from '../operations/recipients.js';
import { stateLine } from '../operations/view.js';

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

export async function recipientsOfReminder(
  desk: Desk,
  waiting: (Operation | undefined)[],
  escalated: boolean,
): Promise<string[]> {
  const [only] = waiting;
  const excluded = waiting.length === 1 && only?.state === 'proposed' ? authorsOf(only) : [];
  if (escalated) return orEscalationContacts(desk, await escalationContacts(desk, excluded));
  const lists = await Promise.all(
    waiting.map(async (one) =>
      orEscalationContacts(desk, await (one ? nextToAct(desk, one) : approversBesides(desk)), excluded),
    ),
  );
  return orEscalationContacts(desk, [...new Set(lists.flat())]);
}

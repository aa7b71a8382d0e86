// What the channel is told about requests, besides their cards.

import { z } from 'zod';
import { lineOf } from '../../../domain/money.js';
import { RequestStatus, Terms } from '../../../domain/request.js';
import { moneyOfTerms } from '../../../domain/request-money.js';
import { type Fact, facts, renderMessage, simpleMessage } from '../../../ui/blocks.js';
import { requestStatusOf } from '../../../ui/format.js';
import { moneyHeader } from '../../../ui/money.js';
import { asStored, defineTopic } from '../../core/topic.js';
import { words } from './words.js';

export const statusNewsTopic = defineTopic({
  type: 'status_news',
  fields: { status: RequestStatus, was: RequestStatus },
  load: asStored,
  view(ui, { status, was }) {
    const text = words[ui.locale];
    const { unknown } = ui.t;
    if (status === 'pending') return simpleMessage(text.reopened);
    if (status === 'approved' && was === 'awaiting_customer') return simpleMessage(text.customerConfirmed);
    return simpleMessage(text.status(status === 'unknown' ? unknown : requestStatusOf(ui, { status })));
  },
});

export const termsNewsTopic = defineTopic({
  type: 'terms_news',
  fields: { before: Terms, after: Terms },
  load: asStored,
  view(ui, { before, after }) {
    const { t } = ui;
    const [was, now] = [moneyOfTerms(before), moneyOfTerms(after)];
    const money = { ...now, lines: now.lines.map((line) => ({ ...line, quoted: lineOf(was, line.part)?.quoted })) };
    const recipient: Fact = before.recipientId !== after.recipientId && [t.label.recipient, after.recipientId];
    return renderMessage(words[ui.locale].repriced, [
      moneyHeader(ui, words[ui.locale].repriced, money),
      facts(recipient),
    ]);
  },
});

export const unreadableRowsTopic = defineTopic({
  type: 'unreadable_rows',
  fields: { count: z.number() },
  load: asStored,
  view: (ui, { count }) => simpleMessage(`🔌 ${words[ui.locale].unreadableRows(count)}`),
});

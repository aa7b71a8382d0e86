import { z } from 'zod';
import { decisionsOffText } from '../../../actions/presenters.js';
import { authorsOf, isLive, type Operation, waitingSinceOf } from '../../../domain/operation.js';
import { actions, lookupButton, renderMessage, section, simpleMessage } from '../../../ui/blocks.js';
import { duration, type Ui } from '../../../ui/format.js';
import { plainHeadline } from '../../../ui/headline.js';
import { bold, join, lines, md, mentions } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { Desk } from '../../core/context.js';
import { approversBesides, escalationContacts, orEscalationContacts } from '../../core/recipients.js';
import { defineTopic } from '../../core/topic.js';
import { requestMoneyRow } from '../cards/request-view.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { nextToAct } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import { stateLine } from '../operations/view.js';
import { words } from './words.js';

export const alarmFor = ({ locale }: Ui, escalated: boolean, to: string[]) =>
  join([escalated ? `🚨 ${words[locale].escalated}:` : '⏰', to.length > 0 && mentions(to)], ' ');

/** The people who can decide none of the waiting work, because they are an author of every proposal in it. */
function authorsOfAll(waiting: (Operation | undefined)[]): string[] {
  const [first = [], ...others] = waiting.map((one) => (one?.state === 'proposed' ? authorsOf(one) : []));
  return first.filter((id) => others.every((authors) => authors.includes(id)));
}

async function recipientsOfReminder(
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

/** The reminder in the thread of one proposal or unconfirmed write. */
export const unsettledTopic = defineTopic({
  type: 'unsettled',
  fields: { operationId: z.string(), escalated: z.boolean() },
  async load({ db }, { operationId, escalated }, { ts, position: at = 0 }) {
    const operation = await operations.get(db, operationId);
    return operation && (ts || isLive(operation.state)) ? { operation, escalated, at } : undefined;
  },
  recipients: (desk, { operation, escalated }) => recipientsOfReminder(desk, [operation], escalated),
  cannotAct: ({ operation }) => authorsOfAll([operation]),
  alsoInChannel: true,
  view(ui, { operation, escalated, at }, to) {
    const age = duration(ui, at - waitingSinceOf(operation));
    return simpleMessage(
      md`${alarmFor(ui, escalated, to)} ${words[ui.locale].unsettled(age)}`,
      section(stateLine(ui, operation)),
    );
  },
});

export const manyUnsettledTopic = defineTopic({
  type: 'many_unsettled',
  fields: { operationIds: z.array(z.string()), escalated: z.boolean() },
  async load({ db }, { operationIds, escalated }, { ts }) {
    const listed = await Promise.all(operationIds.map((id) => operations.get(db, id)));
    const waiting = listed.flatMap((one) => (one && (ts || isLive(one.state)) ? one : []));
    return waiting.length > 0 ? { waiting, escalated } : undefined;
  },
  recipients: (desk, { waiting, escalated }) => recipientsOfReminder(desk, waiting, escalated),
  cannotAct: ({ waiting }) => authorsOfAll(waiting),
  view: (ui, { waiting, escalated }, to) =>
    simpleMessage(
      md`${alarmFor(ui, escalated, to)} ${words[ui.locale].manyUnsettled(waiting.length)}`,
      actions(lookupButton(ui.t.label.myWork, { type: 'mine' })),
    ),
});

/**
 * The reminder of requests that have waited too long. `count` is the total, and `requestKeys` holds only the first few.
 */
export const overdueTopic = defineTopic({
  type: 'overdue',
  fields: { escalated: z.boolean(), count: z.number(), requestKeys: z.array(z.string()) },
  async load({ db }, fields, { ts, position: at = 0 }) {
    const tracked = await Promise.all(fields.requestKeys.map((key) => trackedRequests.get(db, key)));
    const waiting = tracked.flatMap((one) => (one && (ts || one.request.status === 'pending') ? [one] : []));
    const count = fields.count - (tracked.length - waiting.length);
    return count > 0 ? { ...fields, count, waiting, at } : undefined;
  },
  recipients: (desk, { waiting, escalated }) =>
    recipientsOfReminder(
      desk,
      waiting.map(({ live }) => live),
      escalated,
    ),
  cannotAct: ({ waiting }) => authorsOfAll(waiting.map(({ live }) => live)),
  alsoInChannel: true,
  view(ui, { escalated, count, requestKeys, waiting, at }, to) {
    const { t } = ui;
    const alarm = alarmFor(ui, escalated, to);
    const [only] = waiting;
    if (only && requestKeys.length === 1)
      return simpleMessage(
        lines(md`${alarm} ${words[ui.locale].waited(duration(ui, at - only.waitingSince))}`, decisionsOffText(ui)),
      );
    const headline = md`${alarm} ${bold(words[ui.locale].manyWaiting(count))}`;
    const entries = waiting.map((row) =>
      join([
        md`• ${plainHeadline(ui, headingOf(ui, row.request))}`,
        requestMoneyRow(ui, row),
        duration(ui, at - row.waitingSince),
      ]),
    );
    return renderMessage(headline, [
      section(
        lines(headline, ...entries, count > waiting.length && t.andMore(count - waiting.length), decisionsOffText(ui)),
      ),
      actions(lookupButton(t.button.queue, { type: 'pending' })),
    ]);
  },
});

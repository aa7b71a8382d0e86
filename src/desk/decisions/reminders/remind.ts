import { isOnRequest } from '../../../domain/action.js';
import { groupBy } from '../../../domain/group-by.js';
import { type Operation, waitingSinceOf } from '../../../domain/operation.js';
import { isMoot } from '../../../domain/request.js';
import { hoursToMs, MINUTE } from '../../../domain/time.js';
import { currentShift, workingTimeAgo } from '../../../domain/working-hours.js';
import { channelFor, commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority } from '../../core/outbox.js';
import { queueMessage } from '../../core/topic.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { channelOf, messageKeyOf } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import { manyUnsettledTopic, overdueTopic, unsettledTopic } from './messages.js';

/** When at least this many reminders are due at once, one channel message replaces the separate thread replies. */
export const MANY = 3;
export const LISTED = 10;
/**
 * The minimum time between a request's card, its reminder and its escalation, for a request that is already old when
 * first seen.
 */
export const MIN_GAP = 30 * MINUTE;

type Stage = 'reminded_at' | 'escalated_at';

export async function remind(desk: Desk): Promise<void> {
  const { REMIND_AFTER_HOURS, ESCALATE_AFTER_HOURS, ESCALATE_TO, workingHours } = desk.settings;
  if (!currentShift(desk.clock.now(), workingHours)) return;
  for (const remindOf of [remindOfRequests, remindOfOperations]) {
    if (REMIND_AFTER_HOURS !== undefined) await remindOf(desk, 'reminded_at', hoursToMs(REMIND_AFTER_HOURS));
    if (ESCALATE_TO.length > 0) await remindOf(desk, 'escalated_at', hoursToMs(ESCALATE_AFTER_HOURS));
  }
}

/**
 * Sends reminders or escalations for proposals and unconfirmed writes. A proposal on a request is skipped, because the
 * request's own reminder covers it.
 */
async function remindOfOperations(desk: Desk, stage: Stage, after: number) {
  const now = desk.clock.now();
  const since = workingTimeAgo(now, after, desk.settings.workingHours);
  const late = (await operations.liveIn(desk.db, ['proposed', 'unconfirmed'])).filter(
    (one) => waitingSinceOf(one) <= since && !(one.state === 'proposed' && isOnRequest(one.action)),
  );
  if (late.length === 0) return;
  const escalated = stage === 'escalated_at';
  await commit(desk, async (tx) => {
    const queued: { key: string; operation: Operation }[] = [];
    for (const operation of late) {
      const topic = unsettledTopic.of({ operationId: operation.id, escalated });
      const [key, parentKey] = [`${stage}:${operation.id}:${waitingSinceOf(operation)}`, messageKeyOf(operation)];
      if (!(await queueMessage(desk, tx, topic, { key, parentKey, channel: channelOf(desk, operation) }))) continue;
      await messages.touch(tx, [parentKey], Priority.news, { checkLiveness: true });
      queued.push({ key, operation });
    }
    if (queued.length < MANY) return;
    // The individual reminders are kept but never sent. They record that each operation has had its reminder.
    for (const { key } of queued) await messages.mark(tx, key, { due_at: null });
    const topic = manyUnsettledTopic.of({ operationIds: queued.map(({ operation }) => operation.id), escalated });
    await queueMessage(desk, tx, topic, { key: `many:${queued[0]?.key}` });
  });
}

async function remindOfRequests(desk: Desk, stage: Stage, after: number) {
  const now = desk.clock.now();
  const since = workingTimeAgo(now, after, desk.settings.workingHours);
  const overdue = await trackedRequests.overdue(desk.db, stage, since, now - Math.min(MIN_GAP, after));
  const undecided = overdue.filter(({ request, live }) => !isMoot(request) && (!live || live.state === 'proposed'));
  for (const [channel, group] of groupBy(undecided, ({ request }) => channelFor(desk, request.kind))) {
    const keys = group.map(({ key }) => key);
    await commit(desk, async (tx) => {
      await trackedRequests.mark(tx, keys, { [stage]: now });
      // Run a liveness check on the cards, so that a card that was deleted unnoticed is posted again with its reminder.
      await messages.touch(tx, keys, keys.length >= MANY ? Priority.backlog : Priority.news, { checkLiveness: true });
      for (const covered of keys.length >= MANY ? [keys] : keys.map((key) => [key])) {
        const topic = overdueTopic.of({
          escalated: stage === 'escalated_at',
          count: covered.length,
          requestKeys: covered.slice(0, LISTED),
        });
        const parentKey = covered.length === 1 ? covered[0] : undefined;
        const reopenedAt = group.find(({ key }) => key === covered[0])?.reopenedAt;
        const key = [stage, covered[0], reopenedAt].filter(Boolean).join(':');
        await queueMessage(desk, tx, topic, { key, channel, parentKey });
      }
    });
  }
}

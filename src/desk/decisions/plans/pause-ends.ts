// When a paused subscription resumes, as far as the desk knows, and the reminder for a date that no plan will keep.

import { z } from 'zod';
import { buttonFor, SUBSCRIPTION_ACTIONS } from '../../../actions/presenters.js';
import { subscriptionRulesOf } from '../../../actions/rules.js';
import { isOnRequest, scheduleOf } from '../../../domain/action.js';
import { groupBy } from '../../../domain/group-by.js';
import { authorsOf, isAtRisk, isSettled, type Operation } from '../../../domain/operation.js';
import type { Subscription } from '../../../domain/subscription.js';
import { dateIn } from '../../../domain/time.js';
import { currentShift } from '../../../domain/working-hours.js';
import { keyValue } from '../../../store/key-values.js';
import { actions, customerButton, simpleMessage } from '../../../ui/blocks.js';
import { addressed } from '../../../ui/markup.js';
import { commit, type Desk } from '../../core/context.js';
import { orEscalationContacts } from '../../core/recipients.js';
import { defineTopic, queueMessage } from '../../core/topic.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import { messageKeyOf } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import { words } from './words.js';

export interface PauseDates {
  /** The operation with which this desk paused the subscription, and when. */
  operationId?: string;
  pausedAt?: number;
  /** When a plan resumes the subscription. */
  resumesAt?: number;
  /** In place of `resumesAt`, the time of a plan that will not be sent as things stand. */
  blockedAt?: number;
  /** The day that the pause is expected to end, if no plan will end it. A person has to keep this date. */
  expectedOn?: string;
}

export type WithPause = Subscription & { pause?: PauseDates };

const rulesOf = ({ action }: Operation) => (isOnRequest(action) ? undefined : subscriptionRulesOf(action));

/** `history` holds the subscription's operations. */
function datesOf(subscription: Subscription, history: Operation[], zone: string): PauseDates {
  const real = history.filter(({ dryRun }) => !dryRun);
  const resumptions = real.filter((one) => one.plan && rulesOf(one)?.statusAfter === 'active');
  // A resumption that found the subscription running ends the desk's pause as surely as one that was sent.
  const latest = real
    .filter(
      (one) =>
        (one.state === 'applied' && rulesOf(one)?.statusAfter) ||
        one.difference === 'already' ||
        one.difference === 'early',
    )
    .toSorted((a, b) => (a.settledAt ?? 0) - (b.settledAt ?? 0))
    .at(-1);
  const pause = latest && rulesOf(latest)?.statusAfter === 'paused' ? latest : undefined;
  const waiting = resumptions.find(({ state }) => !isSettled(state));
  // Once a resumption has been scheduled, the pause's own date says nothing more, even if that plan was cancelled.
  const wasPlanned = waiting || (pause && resumptions.some(({ createdAt }) => createdAt >= (pause.settledAt ?? 0)));
  const { resumesAt } = subscription;
  const expectedOn = resumesAt === undefined ? pause && rulesOf(pause)?.resumesOn : dateIn(resumesAt, zone);
  const plannedAt = waiting && scheduleOf(waiting.action)?.at;
  return {
    operationId: pause?.id,
    pausedAt: pause?.sentAt,
    ...(waiting && isAtRisk(waiting) ? { blockedAt: plannedAt } : { resumesAt: plannedAt }),
    expectedOn: wasPlanned ? undefined : expectedOn,
  };
}

/** Adds the pause's dates to each subscription that is paused. */
export async function withPauseDates({ db, settings }: Desk, rows: Subscription[]): Promise<WithPause[]> {
  const paused = rows.filter(({ status }) => status === 'paused').map(({ id }) => id);
  const history = groupBy(await operations.onSubscriptions(db, paused), ({ subscriptionId }) => subscriptionId);
  return rows.map((row) => ({
    ...row,
    pause: row.status === 'paused' ? datesOf(row, history.get(row.id) ?? [], settings.TIME_ZONE) : undefined,
  }));
}

export const pauseEndTopic = defineTopic({
  type: 'pause_end',
  fields: { operationId: z.string(), date: z.string() },
  async load({ db }, { operationId, date }, { ts }) {
    const pause = await operations.get(db, operationId);
    const subscription = await subscriptions.get(db, pause?.subscriptionId ?? '');
    return pause && subscription && (ts || subscription.status === 'paused')
      ? { pause, subscription, date }
      : undefined;
  },
  recipients: async (desk, { pause }) =>
    orEscalationContacts(desk, await desk.access.present(authorsOf(pause), 'propose')),
  view(ui, { subscription, date }, to) {
    const waysBack = SUBSCRIPTION_ACTIONS.filter((kind) => kind.allows('paused') && !kind.allows('active'));
    return simpleMessage(
      addressed(to, `⏰ ${words[ui.locale].stillPaused(date)}`),
      actions(
        ...waysBack.map((kind) => buttonFor(ui, kind, subscription.id)),
        customerButton(ui, subscription.customer),
      ),
    );
  },
  alsoInChannel: true,
});

const lastReminderDay = keyValue('pause_ends_day', z.string());

/** Once each working day, reminds people of the pauses from release 0.3 whose date has come, since no plan ends those. */
export async function remindOfPauseEnds(desk: Desk): Promise<void> {
  const { db, clock, settings } = desk;
  const today = dateIn(clock.now(), settings.TIME_ZONE);
  if (!currentShift(clock.now(), settings.workingHours) || (await lastReminderDay.get(db)) === today) return;
  for await (const batch of subscriptions.all(db, { statuses: ['paused'] }))
    for (const { pause: { operationId, expectedOn: date } = {} } of await withPauseDates(desk, batch)) {
      const pause = operationId && date && date <= today && (await operations.get(db, operationId));
      if (!pause) continue;
      const place = { key: `pause_end:${operationId}`, parentKey: messageKeyOf(pause) };
      await commit(desk, (tx) => queueMessage(desk, tx, pauseEndTopic.of({ operationId, date }), place));
    }
  await lastReminderDay.set(db, today);
}

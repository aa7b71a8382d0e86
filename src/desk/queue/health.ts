import type { Failure } from '../../domain/failure.js';
import { Priority, type Topic } from '../../domain/message.js';
import { MINUTE } from '../../domain/time.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import { commit, type Desk } from '../context.js';

const TELL_AFTER = 3 * MINUTE;

/** Tells the channel once when sweeps have been failing for a while, and once when they work again. */
export async function recordSweep(
  desk: Desk,
  { failure, unreadable }: { failure?: Failure; unreadable: number },
): Promise<void> {
  const now = desk.clock.now();
  if (failure)
    desk.log.warn(
      { failure: failure.kind, status: failure.httpStatus, code: failure.code },
      'sweep failed; subsdesk doctor says more',
    );
  await commit(desk, async (tx) => {
    const health = (await marks.health.get(tx)) ?? {};
    const since = health.trouble?.since ?? now;
    const tell = (topic: Topic, began: number) =>
      messages.queue(
        tx,
        { key: `${topic.type}:${began}`, topic, channel: desk.settings.channel, priority: Priority.arrival },
        now,
      );
    if (failure) {
      const told = now - since >= TELL_AFTER;
      if (told) await tell({ type: 'trouble', since, failure }, since);
      return marks.health.set(tx, { ...health, trouble: { since, failure, told } });
    }
    if (health.trouble?.told) await tell({ type: 'recovered', since }, since);
    // A row without an id can have no card, so without this it would wait unseen.
    const unreadableSince = unreadable > 0 ? (health.unreadableSince ?? now) : undefined;
    if (unreadableSince && now - unreadableSince >= TELL_AFTER)
      await tell({ type: 'unreadable_rows', count: unreadable }, unreadableSince);
    return marks.health.set(tx, { sweptAt: now, unreadableSince });
  });
}

/** Whether the stored queue can be trusted to be Bootpay's. */
export type Freshness = { fresh: true } | { fresh: false; sweptAt?: number; failure?: Failure };

export async function freshnessOf(desk: Desk): Promise<Freshness & { sweptAt?: number }> {
  const { sweptAt, trouble } = (await marks.health.get(desk.db)) ?? {};
  const recent = sweptAt !== undefined && desk.clock.now() - sweptAt <= sweepAllowance(desk);
  return recent && !trouble ? { fresh: true, sweptAt } : { fresh: false, sweptAt, failure: trouble?.failure };
}

/** How old the last good sweep may be before the desk counts as behind. */
export const sweepAllowance = ({ settings }: Desk) => Math.max(MINUTE, 3 * settings.pollInterval);

export async function gaugesOf({ db }: Desk) {
  return {
    pending: await requests.countOpen(db, 'pending'),
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
    undelivered: await messages.countDue(db),
  };
}

import { type Fault, type Health, QUEUE_SOURCES, Source, type Trouble, type Troubles } from '../../domain/health.js';
import { Priority, type Topic } from '../../domain/message.js';
import { MINUTE } from '../../domain/time.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import { commit, type Desk } from '../context.js';

export const TELL_AFTER = 3 * MINUTE;

export const tellChannel = ({ settings, clock }: Desk, tx: Db, key: string, topic: Topic) =>
  messages.queue(tx, { key, topic, channel: settings.channel, priority: Priority.arrival }, clock.now());

const isDown = (trouble: Trouble | undefined) =>
  trouble !== undefined && !trouble.missing && trouble.failure.kind !== 'incomplete';

function isWorthTelling(source: Source, { since, missing }: Trouble, all: Troubles, now: number): boolean {
  // The channel is not to be reached, and each message that goes elsewhere says why.
  if (source === 'posting' || source === 'channel') return false;
  const isList = QUEUE_SOURCES.includes(source);
  // One notice covers an outage of all Bootpay.
  if (!isList && source !== 'socket' && QUEUE_SOURCES.every((list) => isDown(all[list]))) return false;
  return (isList && missing === true) || now - since >= TELL_AFTER;
}

/**
 * The one place where a source says how it is: a fault, or undefined when it works. The channel hears once of a fault
 * that lasts, and once of its end. Sources that report together share a message.
 */
export async function report(desk: Desk, outcomes: Partial<Record<Source, Fault | undefined>>): Promise<void> {
  const now = desk.clock.now();
  const sources = Source.options.filter((source) => source in outcomes);
  const before = await marks.troubles(desk.db);
  const after = { ...before };
  for (const source of sources) {
    const fault = outcomes[source];
    after[source] = fault && { ...fault, since: before[source]?.since ?? now, told: before[source]?.told };
  }
  const begun = sources.filter(
    (source) => after[source] && !after[source].told && isWorthTelling(source, after[source], after, now),
  );
  const changed = sources.filter(
    (source) => begun.includes(source) || stateOf(before[source]) !== stateOf(after[source]),
  );
  if (changed.length === 0) return;
  const wasFelt = (source: Source) =>
    before[source]?.told || (source === 'posting' && now - (before[source]?.since ?? now) >= TELL_AFTER);
  const ended = changed.filter((source) => !after[source] && wasFelt(source));
  await commit(desk, async (tx) => {
    for (const source of changed) {
      const trouble = after[source];
      const mark = marks.troubleOf(source);
      await (trouble
        ? mark.set(tx, { trouble: { ...trouble, told: trouble.told || begun.includes(source) } })
        : mark.clear(tx));
      const { kind, code, httpStatus } = trouble?.failure ?? {};
      if (trouble)
        desk.log.warn(
          { source, failure: kind, status: httpStatus, code },
          'a source is failing; subsdesk doctor says more',
        );
    }
    for (const group of [
      begun.filter((source) => isDown(after[source])),
      ...begun.filter((source) => !isDown(after[source])).map((source) => [source]),
    ]) {
      const first = group[0] && after[group[0]];
      if (!first) continue;
      const { since, failure, missing } = first;
      await tellChannel(desk, tx, `trouble:${group}:${since}`, {
        type: 'trouble',
        since,
        failure,
        missing,
        sources: group,
      });
    }
    const since = ended[0] && before[ended[0]]?.since;
    if (since !== undefined)
      await tellChannel(desk, tx, `recovered:${ended}:${since}`, { type: 'recovered', since, sources: ended });
  });
}

const stateOf = (trouble: Trouble | undefined) =>
  trouble && [trouble.failure.kind, trouble.failure.code, trouble.missing].join();

export async function healthOf({ db, clock, settings }: Pick<Desk, 'db' | 'clock' | 'settings'>): Promise<Health> {
  const { sweptAt } = (await marks.sweep.get(db)) ?? {};
  return {
    troubles: await marks.troubles(db),
    sweptAt,
    current: sweptAt !== undefined && clock.now() - sweptAt <= Math.max(MINUTE, 3 * settings.pollInterval),
    billsWereRead: (await marks.billsWatchedSince.get(db)) !== undefined,
  };
}

export async function gaugesOf({ db }: Desk) {
  return {
    pending: await requests.countOpen(db, 'pending'),
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
    undelivered: await messages.countDue(db),
  };
}

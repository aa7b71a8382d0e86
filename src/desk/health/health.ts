import { type Fault, type Health, QUEUE_SOURCES, Source, type Trouble, type Troubles } from '../../domain/health.js';
import { Priority, type Topic } from '../../domain/message.js';
import { RECORD_KINDS } from '../../domain/shop.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import * as feeds from '../../store/shop/feeds.js';
import { commit, type Desk } from '../context.js';
import { failureFeeds, failuresAreLoaded } from '../sync/feeds.js';

export const TELL_AFTER = 3 * MINUTE;
const SYNCED_SOURCES: Source[] = [...QUEUE_SOURCES, 'bills', 'customers'];

export const tellChannel = ({ settings, clock }: Desk, tx: Db, key: string, topic: Topic) =>
  messages.queue(tx, { key, topic, channel: settings.channel, priority: Priority.arrival }, clock.now());

const OWN_CATEGORY = ['incomplete', 'other_project', 'vanished', 'keys', 'firewall'];

/** Groups failures by what the reader has to do about them, so that each category alerts once. */
function formOf({ missing, failure: { kind } }: Fault): string {
  return missing ? 'missing' : OWN_CATEGORY.includes(kind) ? kind : 'down';
}

const isDown = (trouble: Trouble | undefined) =>
  trouble !== undefined && !['missing', 'incomplete'].includes(formOf(trouble));

const toldAs = (trouble: Trouble) => trouble.toldAs ?? (trouble.told ? ['down'] : []);

/** Lists that went down together share one notice, which speaks for all of Bootpay. */
function isOneOutage(all: Troubles): boolean {
  const lists = QUEUE_SOURCES.map((list) => all[list]);
  return lists.every(isDown) && new Set(lists.map((list) => list?.changedAt ?? list?.since)).size === 1;
}

function isWorthTelling(source: Source, all: Troubles, now: number): boolean {
  const trouble = all[source];
  // The channel is not to be reached, and each message that goes elsewhere says why.
  if (!trouble || source === 'posting' || source === 'channel' || toldAs(trouble).includes(formOf(trouble)))
    return false;
  // The sync reads the same routes as these sources, so their notice already covers its failure.
  if (source === 'sync' && SYNCED_SOURCES.some((other) => all[other] && !all[other].missing)) return false;
  const isList = QUEUE_SOURCES.includes(source);
  if (!isList && source !== 'socket' && isOneOutage(all)) return false;
  return (isList && trouble.missing === true) || now - (trouble.changedAt ?? trouble.since) >= TELL_AFTER;
}

function carriedOn(before: Trouble | undefined, fault: Fault, now: number): Trouble {
  const changedAt = before?.told && formOf(before) !== formOf(fault) ? now : before?.changedAt;
  return { ...fault, since: before?.since ?? now, told: before?.told, toldAs: before?.toldAs, changedAt };
}

const stateOf = (trouble: Trouble | undefined) =>
  trouble && [trouble.failure.kind, trouble.failure.code, trouble.missing].join();

/**
 * The one place where a source says how it is: a fault, or undefined when it works. The channel hears once of a fault
 * that lasts, again if it takes another form, and once of its end.
 */
export async function report(desk: Desk, outcomes: Partial<Record<Source, Fault | undefined>>): Promise<void> {
  const now = desk.clock.now();
  const sources = Source.options.filter((source) => source in outcomes);
  const before = await marks.troubles(desk.db);
  const after = { ...before };
  for (const source of sources) after[source] = outcomes[source] && carriedOn(before[source], outcomes[source], now);
  const begun = sources.filter((source) => isWorthTelling(source, after, now));
  const changed = sources.filter(
    (source) => begun.includes(source) || stateOf(before[source]) !== stateOf(after[source]),
  );
  if (changed.length === 0) return;
  await commit(desk, async (tx) => {
    for (const source of changed) await store(desk, tx, source, after[source], begun.includes(source));
    await tellOfTrouble(desk, tx, begun, after);
    await tellOfRecovery(
      desk,
      tx,
      changed.filter((source) => !after[source]),
      before,
    );
  });
}

function store({ log }: Desk, tx: Db, source: Source, trouble: Trouble | undefined, isBeingTold: boolean) {
  if (!trouble) return marks.troubleOf(source).clear(tx);
  const { kind, code, httpStatus } = trouble.failure;
  log.warn({ source, failure: kind, status: httpStatus, code }, 'a source is failing; subsdesk doctor says more');
  const telling = isBeingTold && { told: true, toldAs: [...toldAs(trouble), formOf(trouble)] };
  return marks.troubleOf(source).set(tx, { trouble: { ...trouble, ...telling } });
}

/** Sources that are down together share a message. */
async function tellOfTrouble(desk: Desk, tx: Db, begun: Source[], troubles: Troubles) {
  const down = begun.filter((source) => isDown(troubles[source]));
  for (const sources of [down, ...begun.filter((source) => !down.includes(source)).map((source) => [source])]) {
    const trouble = sources[0] && troubles[sources[0]];
    if (!trouble) continue;
    const { failure, missing, since, changedAt = since } = trouble;
    await tellChannel(desk, tx, `trouble:${sources}:${changedAt}`, {
      type: 'trouble',
      since: changedAt,
      failure,
      missing,
      sources,
    });
  }
}

async function tellOfRecovery(desk: Desk, tx: Db, ended: Source[], troubles: Troubles) {
  // Nobody could be told that nothing could be posted, so that is said afterwards.
  const wasFelt = (source: Source, { told, since }: Trouble) =>
    told || (source === 'posting' && desk.clock.now() - since >= TELL_AFTER);
  const sources = ended.filter((source) => troubles[source] && wasFelt(source, troubles[source]));
  const since = sources[0] && troubles[sources[0]]?.since;
  if (since !== undefined)
    await tellChannel(desk, tx, `recovered:${sources}:${since}`, { type: 'recovered', since, sources });
}

export async function healthOf({ db, clock, settings }: Desk): Promise<Health> {
  const states = (await feeds.all(db)).feeds;
  const { sweptAt, loading } = (await marks.sweep.get(db)) ?? {};
  return {
    troubles: await marks.troubles(db),
    sweptAt,
    current: sweptAt !== undefined && clock.now() - sweptAt <= Math.max(MINUTE, 3 * settings.pollInterval),
    queueIsLoading: loading,
    billsWereRead: failuresAreLoaded(states) && !failureFeeds(states).some((name) => states[name].differs),
  };
}

export async function gaugesOf({ db, clock }: Desk) {
  const { feeds: states, load } = await feeds.all(db);
  const checks = RECORD_KINDS.flatMap((kind) => states[kind].checkedAt ?? []);
  return {
    syncComplete: load.finishedAt !== undefined,
    syncAgeSeconds: checks.length > 0 ? Math.round((clock.now() - Math.min(...checks)) / SECOND) : undefined,
    pending: await requests.countOpen(db, 'pending'),
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
    undelivered: await messages.countDue(db),
  };
}

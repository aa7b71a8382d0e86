// Stores each source's incident, and announces it in the ops channel.

import { z } from 'zod';
import { MINUTE, secondsToMs } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import { commit, type Desk } from '../core/context.js';
import { Priority } from '../core/outbox.js';
import { queueMessage } from '../core/topic.js';
import { type Health, Incident, type Incidents, QUEUE_SOURCES, Source, type SourceFailure } from './sources.js';
import { incidentTopic, recoveryTopic } from './view.js';

/** The state of request polling. `sweptAt` is the stored name for the time of the last successful poll. */
const storedPoll = keyValue(
  'health',
  z.object({ sweptAt: z.number().optional(), unreadableSince: z.number().optional(), loading: z.boolean().optional() }),
);
export const lastPoll = {
  async get(db: Db) {
    const { sweptAt: polledAt, ...rest } = (await storedPoll.get(db)) ?? {};
    return { polledAt, ...rest };
  },
  set: (db: Db, { polledAt, ...rest }: { polledAt?: number; unreadableSince?: number; loading: boolean }) =>
    storedPoll.set(db, { sweptAt: polledAt, ...rest }),
};

/** A source's current incident. `trouble` is the field name in stored JSON, so it cannot be renamed. */
const StoredIncident = z.object({ trouble: Incident });
export const incidentOf = (source: Source) => keyValue(`source:${source}`, StoredIncident);

export async function storedIncidents(db: Db): Promise<Incidents> {
  const names = Source.options.map((source) => `source:${source}`);
  const rows = await db.selectFrom('marks').selectAll().where('name', 'in', names).execute();
  return Object.fromEntries(
    rows.map(({ name, value }) => [name.slice('source:'.length), StoredIncident.parse(JSON.parse(value)).trouble]),
  );
}

/** How long a problem must last before it is announced in the ops channel. */
export const TELL_AFTER = 3 * MINUTE;
const SYNCED_SOURCES: Source[] = [...QUEUE_SOURCES, 'bills', 'customers'];

const OWN_CATEGORY = ['incomplete', 'other_project', 'vanished', 'keys', 'firewall', 'internal'];

/** Groups failures by what the reader has to do about them, so that each category alerts once. */
function categoryOf({ missing, failure: { kind } }: SourceFailure): string {
  return missing ? 'missing' : OWN_CATEGORY.includes(kind) ? kind : 'down';
}

const isDown = (incident: Incident | undefined) =>
  incident !== undefined && !['missing', 'incomplete', 'internal'].includes(categoryOf(incident));

const announcedCategories = (incident: Incident) => incident.toldAs ?? (incident.told ? ['down'] : []);

/**
 * Whether the request list and the sign-up list went down together. That is announced as one outage of all of Bootpay.
 */
function isOneOutage(all: Incidents): boolean {
  const lists = QUEUE_SOURCES.map((list) => all[list]);
  return lists.every(isDown) && new Set(lists.map((list) => list?.changedAt ?? list?.since)).size === 1;
}

function shouldAnnounce(source: Source, all: Incidents, now: number): boolean {
  const incident = all[source];
  // A failure to post cannot be announced in the channel. Each message that is delivered elsewhere explains it instead.
  if (
    !incident ||
    source === 'posting' ||
    source === 'channel' ||
    announcedCategories(incident).includes(categoryOf(incident))
  )
    return false;
  // The sync calls the same routes as these sources, so their alert already covers a sync failure.
  if (source === 'sync' && SYNCED_SOURCES.some((other) => all[other] && !all[other].missing)) return false;
  const isList = QUEUE_SOURCES.includes(source);
  if (!isList && source !== 'socket' && source !== 'jobs' && isOneOutage(all)) return false;
  return (isList && incident.missing === true) || now - (incident.changedAt ?? incident.since) >= TELL_AFTER;
}

function updatedIncident(before: Incident | undefined, fault: SourceFailure, now: number): Incident {
  const changedAt = before?.told && categoryOf(before) !== categoryOf(fault) ? now : before?.changedAt;
  return {
    ...fault,
    since: before?.since ?? fault.since ?? now,
    told: before?.told,
    toldAs: before?.toldAs,
    changedAt,
  };
}

const stateOf = (incident: Incident | undefined) =>
  incident && [incident.failure.kind, incident.failure.code, incident.missing].join();

/**
 * Records the health of the given sources: a failure, or undefined for a source that works. The ops channel is told
 * once of a lasting failure, again if its category changes, and once when it ends.
 */
export async function reportHealth(
  desk: Desk,
  outcomes: Partial<Record<Source, SourceFailure | undefined>>,
): Promise<void> {
  const now = desk.clock.now();
  const sources = Source.options.filter((source) => source in outcomes);
  const before = await storedIncidents(desk.db);
  const after = { ...before };
  for (const source of sources)
    after[source] = outcomes[source] && updatedIncident(before[source], outcomes[source], now);
  const toAnnounce = sources.filter((source) => shouldAnnounce(source, after, now));
  const changed = sources.filter(
    (source) => toAnnounce.includes(source) || stateOf(before[source]) !== stateOf(after[source]),
  );
  if (changed.length === 0) return;
  await commit(desk, async (tx) => {
    for (const source of changed) await storeIncident(desk, tx, source, after[source], toAnnounce.includes(source));
    await announceIncidents(desk, tx, toAnnounce, after);
    await announceRecovery(
      desk,
      tx,
      changed.filter((source) => !after[source]),
      before,
    );
  });
}

function storeIncident(
  { log }: Desk,
  tx: Db,
  source: Source,
  incident: Incident | undefined,
  isBeingAnnounced: boolean,
) {
  if (!incident) return incidentOf(source).clear(tx);
  const { kind, code, httpStatus } = incident.failure;
  log.warn({ source, failure: kind, status: httpStatus, code }, 'a source is failing; subsdesk doctor says more');
  const announced = isBeingAnnounced && {
    told: true,
    toldAs: [...announcedCategories(incident), categoryOf(incident)],
  };
  return incidentOf(source).set(tx, { trouble: { ...incident, ...announced } });
}

/** Queues an alert for each new incident. Sources that are down at the same time share one alert. */
async function announceIncidents(desk: Desk, tx: Db, toAnnounce: Source[], incidents: Incidents) {
  const down = toAnnounce.filter((source) => isDown(incidents[source]));
  for (const sources of [down, ...toAnnounce.filter((source) => !down.includes(source)).map((source) => [source])]) {
    const incident = sources[0] && incidents[sources[0]];
    if (!incident) continue;
    const { failure, missing, since, changedAt = since } = incident;
    await queueMessage(desk, tx, incidentTopic.of({ since: changedAt, failure, missing, sources }), {
      key: `trouble:${sources}:${changedAt}`,
      priority: Priority.arrival,
    });
  }
}

async function announceRecovery(desk: Desk, tx: Db, ended: Source[], incidents: Incidents) {
  // An outage of Slack posting could not be announced while it lasted, so a long one is announced when it ends.
  const wasNoticeable = (source: Source, { told, since }: Incident) =>
    told || (source === 'posting' && desk.clock.now() - since >= TELL_AFTER);
  const sources = ended.filter((source) => incidents[source] && wasNoticeable(source, incidents[source]));
  const since = sources[0] && incidents[sources[0]]?.since;
  if (since !== undefined)
    await queueMessage(desk, tx, recoveryTopic.of({ since, sources }), {
      key: `recovered:${sources}:${since}`,
      priority: Priority.arrival,
    });
}

export async function healthOf({ db, clock, settings }: Desk): Promise<Health> {
  const { polledAt, loading } = await lastPoll.get(db);
  return {
    incidents: await storedIncidents(db),
    polledAt,
    current:
      polledAt !== undefined && clock.now() - polledAt <= Math.max(MINUTE, 3 * secondsToMs(settings.POLL_SECONDS)),
    queueIsLoading: loading,
  };
}

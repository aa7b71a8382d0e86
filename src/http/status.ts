import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import { RECORD_KINDS } from '../bootpay/reads.js';
import type { Desk } from '../desk/core/context.js';
import * as messages from '../desk/core/outbox.js';
import * as trackedRequests from '../desk/decisions/cards/requests-sql.js';
import * as operations from '../desk/decisions/operations/operations-sql.js';
import { healthOf } from '../desk/health/incidents.js';
import { faultOfJobs, hasStalledJob } from '../desk/health/jobs.js';
import { type Incidents, Source } from '../desk/health/sources.js';
import * as feeds from '../desk/shop/sql/feeds.js';
import { isRejection } from '../domain/failure.js';
import { MINUTE, SECOND } from '../domain/time.js';
import { LATE, within } from '../runtime/clock.js';

export interface Probes {
  slackIsUp(): boolean;
  isLeader(): boolean;
}

const DATABASE_WAIT = 2000;

async function fromDatabase<Value>(reading: Promise<Value>): Promise<Value | undefined> {
  const value = await within(DATABASE_WAIT, reading).catch(() => undefined);
  return value === LATE ? undefined : value;
}

/**
 * The body of /readyz. Its keys are public: `sweep` means the request poll, and `troubles` are the current incidents.
 */
export async function readiness(desk: Desk, probes: Probes) {
  const [health, outdated] = await Promise.all([fromDatabase(healthOf(desk)), fromDatabase(desk.isOutdated())]);
  const { polledAt } = health ?? {};
  // The jobs' fault is also taken from memory, since a database that cannot be written cannot store it.
  const ownFault = faultOfJobs(desk);
  const incidents: Incidents = { ...(ownFault && { jobs: ownFault }), ...health?.incidents };
  const now = desk.clock.now();
  const { posting } = incidents;
  const refused = posting && (isRejection(posting.failure) || now - posting.since >= MINUTE);
  const checks = {
    database: health !== undefined,
    schema: outdated !== true,
    slack: probes.slackIsUp() && !refused,
    sweep: health?.current === true,
  };
  const causes = Object.entries(incidents).map(([source, { failure, missing, since }]) => [
    source,
    { cause: failure.code ?? failure.kind, missing, since: new Date(since).toISOString() },
  ]);
  return {
    ready: Object.values(checks).every(Boolean) && !hasStalledJob(desk),
    ...checks,
    sweepAgeSeconds: polledAt === undefined ? null : Math.round((now - polledAt) / 1000),
    leader: probes.isLeader(),
    ...Object.fromEntries(Source.options.map((source) => [source, health !== undefined && !incidents[source]])),
    socket: probes.slackIsUp(),
    troubles: Object.fromEntries(causes),
  };
}

let processMetrics: Registry | undefined;

export async function metricsText(desk: Desk, probes: Probes): Promise<string> {
  // The process metrics start at the first scrape, because their collectors run timers that are wasted if nobody
  // scrapes.
  if (!processMetrics) {
    processMetrics = new Registry();
    collectDefaultMetrics({ register: processMetrics });
  }
  const [state, counts] = await Promise.all([readiness(desk, probes), fromDatabase(gaugesOf(desk))]);
  const registry = Registry.merge([desk.metrics.registry, processMetrics]);
  const gauges: [string, string, number | boolean | null | undefined][] = [
    ['pending_requests', 'Requests waiting for a decision', counts?.pending],
    ['unconfirmed_operations', 'Operations that need a person', counts?.unconfirmed],
    ['undelivered_messages', 'Messages waiting to be posted or redrawn', counts?.undelivered],
    ['sweep_age_seconds', 'Time since the last good poll of Bootpay', state.sweepAgeSeconds],
    ['sync_complete', 'Whether the first load of the local copy is done', counts?.syncComplete],
    [
      'sync_age_seconds',
      'Time since the least recently checked list of the local copy was checked',
      counts?.syncAgeSeconds,
    ],
    ['ready', 'Whether /readyz answers 200', state.ready],
    ['database_up', 'Whether the database answers', state.database],
    ['slack_up', 'Whether Slack is connected and takes our calls', state.slack],
    ['leader', 'Whether this replica runs the background jobs', state.leader],
  ];
  for (const [name, help, value] of gauges) {
    if (value != null) new Gauge({ name: `subsdesk_${name}`, help, registers: [registry] }).set(Number(value));
  }
  const sourceUp = new Gauge({
    name: 'subsdesk_source_up',
    help: 'Whether each source works',
    labelNames: ['source'],
    registers: [registry],
  });
  for (const source of state.database ? Source.options : [])
    sourceUp.set({ source }, Number(!(source in state.troubles)));
  return registry.metrics();
}

async function gaugesOf({ db, clock }: Desk) {
  const { feeds: states, load } = await feeds.all(db);
  const checks = RECORD_KINDS.flatMap((kind) => states[kind].checkedAt ?? []);
  return {
    syncComplete: load.finishedAt !== undefined,
    syncAgeSeconds: checks.length > 0 ? Math.round((clock.now() - Math.min(...checks)) / SECOND) : undefined,
    pending: await trackedRequests.countOpen(db, 'pending'),
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
    undelivered: await messages.countDue(db),
  };
}

import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { Desk } from '../desk/context.js';
import { freshnessOf, gaugesOf, sweepAllowance } from '../desk/queue/health.js';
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

export async function readiness(desk: Desk, probes: Probes) {
  const freshness = await fromDatabase(freshnessOf(desk));
  const age = freshness?.sweptAt === undefined ? undefined : desk.clock.now() - freshness.sweptAt;
  const checks = {
    database: freshness !== undefined,
    slack: probes.slackIsUp(),
    sweep: age !== undefined && age <= sweepAllowance(desk),
  };
  const sweepAgeSeconds = age === undefined ? null : Math.round(age / 1000);
  return { ready: Object.values(checks).every(Boolean), ...checks, sweepAgeSeconds, leader: probes.isLeader() };
}

let processMetrics: Registry | undefined;

export async function metricsText(desk: Desk, probes: Probes): Promise<string> {
  // Started by the first scrape: the collectors run timers that a desk nobody scrapes should not pay for.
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
    ['sweep_age_seconds', 'Time since the last good sweep', state.sweepAgeSeconds],
    ['database_up', 'Whether the database answers', state.database],
    ['slack_up', 'Whether the Slack connection is up', state.slack],
    ['leader', 'Whether this replica runs the background jobs', state.leader],
  ];
  for (const [name, help, value] of gauges) {
    if (value != null) new Gauge({ name: `subsdesk_${name}`, help, registers: [registry] }).set(Number(value));
  }
  return registry.metrics();
}

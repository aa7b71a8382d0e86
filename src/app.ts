// Wires the app together: builds the desk and its background jobs, and starts and stops the process's connections.

import type { WebClient } from '@slack/web-api';
import { Bootpay } from './bootpay/client.js';
import { Budget } from './desk/core/budget.js';
import type { Desk, JobName } from './desk/core/context.js';
import { Access } from './desk/core/rights.js';
import { nextPlanAt } from './desk/decisions/plans/open-plans.js';
import { holdIfRestored } from './desk/decisions/writes/restore.js';
import { incidentOf, reportHealth } from './desk/health/incidents.js';
import { logRights } from './desk/records/access-log.js';
import { refuseOtherProject } from './desk/shop/project.js';
import { MINUTE, SECOND, secondsToMs } from './domain/time.js';
import { uniqueMap } from './domain/unique-map.js';
import { FEATURES } from './features.js';
import { createHttpServer } from './http/server.js';
import { type Clock, systemClock } from './runtime/clock.js';
import { close, listen } from './runtime/listen.js';
import { createLogger, type Logger } from './runtime/logger.js';
import { createMetrics } from './runtime/metrics.js';
import { createNetwork, type Fetch, type Network } from './runtime/network.js';
import { OwnFailures } from './runtime/own-failures.js';
import { type Job, Scheduler } from './runtime/scheduler.js';
import { Tasks } from './runtime/tasks.js';
import { words as runtimeWords } from './runtime/words.js';
import { bootpayOptionsOf, deskSettingsOf, secretsOf } from './settings/config.js';
import type { Config } from './settings/schema.js';
import { createSlackClient } from './slack/api.js';
import { ChannelMembers } from './slack/channel-members.js';
import { connectToSlack } from './slack/connection.js';
import type { SlackHealth } from './slack/delivery/context.js';
import { deliveryJobs } from './slack/delivery/jobs.js';
import { Locales, permalinksFrom, slackDirectory } from './slack/directory.js';
import { HomeTabs } from './slack/home-tabs.js';
import { registerListeners } from './slack/listeners.js';
import { routesOf } from './slack/routes.js';
import { userNameFrom } from './slack/user-name.js';
import { lockStore, openStore } from './store/database.js';
import { seekLeadership } from './store/election.js';
import type { Leadership } from './store/leadership.js';
import { watchSchema } from './store/schema-watch.js';

export interface AppOverrides {
  clock?: Clock;
  log?: Logger;
  network?: Network;
  /** The delay between retries of a Bootpay read, in real milliseconds (the injected clock does not affect it). */
  retryDelay?: number;
}

export interface RunningApp {
  port: number;
  isLeader(): boolean;
  /** Resolves when no background job or Slack listener is running. */
  idle(): Promise<void>;
  /** When the soonest scheduled change is to be sent to Bootpay, if there is one. */
  nextPlanAt(): Promise<number | undefined>;
  /** Finishes the work in progress, then closes the Slack connection, the HTTP server and the database. */
  stop(): Promise<void>;
}

interface DeskDependencies
  extends Pick<Desk, 'db' | 'restoreMarker' | 'clock' | 'log' | 'isOutdated' | 'wake' | 'refreshHome'> {
  slack: WebClient;
  fetch: Fetch;
  retryDelay?: number;
}

export function createDesk(config: Config, parts: DeskDependencies): Desk {
  const { db, restoreMarker, slack, clock, log, fetch, retryDelay, isOutdated, wake, refreshHome } = parts;
  const settings = deskSettingsOf(config);
  const metrics = createMetrics();
  const onCall = (kind: string, result: string) => metrics.bootpayCalls.inc({ kind, result });
  const budget = new Budget(config.SYNC_CALLS_PER_SECOND, clock);
  const bootpay = new Bootpay({
    ...bootpayOptionsOf(config),
    fetch: budget.counting(fetch),
    clock,
    retryDelay,
    onCall,
  });
  const access = new Access(settings, slackDirectory(slack), clock, (members) => logRights(desk, members));
  const permalink = permalinksFrom(slack);
  const desk: Desk = {
    db,
    restoreMarker,
    bootpay,
    unstoredReads: bootpay,
    hooks: FEATURES.flatMap(({ hooks }) => hooks ?? []),
    budget,
    access,
    settings,
    clock,
    log,
    failures: new OwnFailures(clock, log),
    metrics,
    permalink,
    userName: (userId) => userNameFrom(slack, userId),
    isOutdated,
    wake,
    refreshHome,
  };
  return desk;
}

export const ROUTES = routesOf(FEATURES);

export function createJobs(
  desk: Desk,
  slack: WebClient,
  socketError: () => string | undefined = () => undefined,
): Map<string, Job> {
  const health: SlackHealth = {
    report: (outcomes) => reportHealth(desk, outcomes),
    isFailing: async (source) => (await incidentOf(source).get(desk.db)) !== undefined,
  };
  const choreInterval = Math.min(MINUTE, 3 * secondsToMs(desk.settings.POLL_SECONDS));
  const groups: Record<string, Job>[] = [
    ...FEATURES.map((feature) => feature.jobs?.(desk) ?? {}),
    deliveryJobs({ desk, slack, routes: ROUTES, health, members: new ChannelMembers(slack, desk.clock) }, socketError),
    { scheduled: { every: choreInterval, run: () => runChores(desk) } },
  ];
  return uniqueMap(
    'job',
    groups.flatMap((jobs) => Object.entries(jobs)).map(([name, job]) => [name, withBackoff(desk, name, job)]),
  );
}

async function runChores(desk: Desk): Promise<void> {
  for (const chore of FEATURES.flatMap(({ chores = [] }) => chores))
    await desk.failures.attempt({ job: 'scheduled', item: chore.name }, () => chore(desk));
}

/** Makes a job that throws back off, even from wake-ups, and count toward an incident. */
const withBackoff = ({ failures }: Desk, name: string, job: Job): Job => ({
  ...job,
  run: async () =>
    (await failures.attempt({ job: name }, job.run))?.value ?? (failures.backoffOf({ job: name }) || undefined),
});

/**
 * Sends up to ten pending message updates at shutdown. Otherwise a card whose write ended during the shutdown would say
 * "Sending" until the next start.
 */
async function showLastOutcomes(update: Job | undefined): Promise<void> {
  for (let left = 10; left > 0; left--) if ((await update?.run()) !== 0) return;
}

/** Creates the Slack connection, and registers the listeners and the background jobs. Starts none of them. */
async function wireSlackAndJobs(
  config: Config,
  desk: Desk,
  slack: WebClient,
  { network, scheduler, tasks }: { network: Network; scheduler: Scheduler; tasks: Tasks },
) {
  const { clock, log } = desk;
  const { fetch } = network;
  const locales = new Locales(slack, clock, config.LOCALE);
  const home = new HomeTabs(desk, slack, locales, ROUTES.homeTab);

  const connection = await connectToSlack(slack, {
    botToken: config.SLACK_BOT_TOKEN,
    appToken: config.SLACK_APP_TOKEN,
    signingSecret: config.SLACK_SIGNING_SECRET,
    url: config.SLACK_API_URL,
    network,
    log,
  });
  const jobs = createJobs(desk, slack, connection.fault);
  for (const [name, job] of jobs) scheduler.add(name, job);
  registerListeners(connection.bolt, { desk, routes: ROUTES, slack, fetch, locales, home }, tasks);
  return { connection, jobs, home };
}

async function startHttpServer(
  config: Config,
  desk: Desk,
  connection: Awaited<ReturnType<typeof connectToSlack>>,
  isLeader: () => boolean,
) {
  const routes = {
    slackEvents: connection.requestListener,
    webhookToken: config.WEBHOOK_TOKEN,
    slackIsUp: () => connection.fault() === undefined,
    isLeader,
  };
  const server = createHttpServer(desk, routes);
  const port = await listen(server, config.PORT, config.HOST, (locale) => runtimeWords[locale].otherPort);
  return { server, port };
}

/**
 * Connects the desk to Slack, Bootpay and the database, and starts it. If starting fails, whatever was opened is
 * closed.
 */
export async function startApp(config: Config, overrides: AppOverrides = {}): Promise<RunningApp> {
  const {
    clock = systemClock,
    log = createLogger(config.LOG_LEVEL, secretsOf(config)),
    network = createNetwork(config.HTTPS_PROXY, config.NO_PROXY),
    retryDelay,
  } = overrides;
  const { fetch } = network;
  const tasks = new Tasks();
  const scheduler = new Scheduler(clock, tasks, log);
  let leadership: Leadership | undefined;
  let stopping = false;
  const wake = (job: JobName) => (scheduler.active ? scheduler.wake(job) : leadership?.wakeLeader(job));

  const cleanups: (() => unknown)[] = [await lockStore(config.DATABASE_URL)];
  const release = async () => {
    for (const step of cleanups.splice(0).reverse()) await step();
  };
  try {
    const store = await openStore(config.DATABASE_URL, log, (db) =>
      refuseOtherProject(db, new Bootpay({ ...bootpayOptionsOf(config), fetch, retryDelay })),
    );
    cleanups.push(() => store.db.destroy());
    const slack = createSlackClient(config.SLACK_BOT_TOKEN, config.SLACK_API_URL, fetch, log, clock);
    const isOutdated = watchSchema(store.db, () => {
      log.error('a newer release has migrated the database; this desk takes no more decisions, so stop it and upgrade');
      stopping = true;
      scheduler.stop();
      // Give up leadership, so that a replica of the newer release can run the jobs.
      if (leadership) tasks.track(leadership.resign());
    });
    scheduler.add('schema', { every: 10 * SECOND, run: isOutdated });
    const refreshHome = (userId: string): void => void tasks.track(home.refresh(userId));
    const desk = createDesk(config, { ...store, slack, clock, log, fetch, retryDelay, isOutdated, wake, refreshHome });
    await holdIfRestored(desk);
    await logRights(desk);
    const { connection, jobs, home } = await wireSlackAndJobs(config, desk, slack, { network, scheduler, tasks });

    const isLeader = () => scheduler.active;
    const { server, port } = await startHttpServer(config, desk, connection, isLeader);
    cleanups.push(
      () => tasks.idle(),
      () => close(server),
      connection.stop,
    );
    await connection.start();

    const events = {
      elected: () => stopping || scheduler.start(),
      deposed: () => scheduler.stop(),
      woken: (job: string) => scheduler.wake(job),
    };
    leadership = await seekLeadership(store, events, log);
    log.info(
      { port, engine: store.engine, mode: config.SLACK_APP_TOKEN ? 'socket' : 'http', dryRun: config.DRY_RUN },
      'subsdesk is running',
    );

    const stop = async () => {
      stopping = true;
      const wasLeader = scheduler.active;
      scheduler.stop();
      // Slack stays connected while running work finishes, so clicks are answered and submits are stored for the next
      // start.
      await tasks.idle();
      if (wasLeader) await showLastOutcomes(jobs.get('update'));
      await leadership?.resign();
      await release();
    };
    return { port, isLeader, idle: () => tasks.idle(), nextPlanAt: () => nextPlanAt(store.db), stop };
  } catch (error) {
    await release();
    throw error;
  }
}

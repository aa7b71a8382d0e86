// Wires the app together: builds the desk and its background jobs, and starts and stops the process's connections.

import type { WebClient } from '@slack/web-api';
import { Bootpay } from './bootpay/client.js';
import { reviewAccounts } from './desk/books/review-accounts.js';
import { hooks } from './desk/cases/open-cases.js';
import { reviewCases } from './desk/cases/review-cases.js';
import { Budget } from './desk/core/budget.js';
import type { Desk, JobName } from './desk/core/context.js';
import { Access } from './desk/core/rights.js';
import { DetailFetcher } from './desk/decisions/cards/fetch-details.js';
import { pollRequests } from './desk/decisions/cards/poll.js';
import { holdIfRestored } from './desk/decisions/pipeline/restore.js';
import { Sender } from './desk/decisions/pipeline/send.js';
import { watchJobs } from './desk/health/jobs.js';
import { logRights } from './desk/records/access-log.js';
import { runScheduledJobs } from './desk/scheduled/index.js';
import { refuseOtherProject } from './desk/shop/project.js';
import { checkBills } from './desk/shop/sync/check-bills.js';
import { Sync } from './desk/shop/sync/sync.js';
import { authorsOf, type Operation } from './domain/operation.js';
import type { Request } from './domain/request.js';
import { MINUTE, SECOND, secondsToMs } from './domain/time.js';
import { createHttpServer } from './http/server.js';
import { type Clock, systemClock } from './runtime/clock.js';
import { close, listen } from './runtime/listen.js';
import { createLogger, type Logger } from './runtime/logger.js';
import { createMetrics } from './runtime/metrics.js';
import { createNetwork, type Fetch, type Network } from './runtime/network.js';
import { OwnFailures } from './runtime/own-failures.js';
import { type Job, Scheduler } from './runtime/scheduler.js';
import { Tasks } from './runtime/tasks.js';
import { TokenBucket } from './runtime/token-bucket.js';
import { bootpayOptionsOf, deskSettingsOf, secretsOf } from './settings/config.js';
import type { Config } from './settings/schema.js';
import { createSlackClient } from './slack/api.js';
import { connectToSlack } from './slack/connection.js';
import { MessageDelivery } from './slack/delivery/delivery.js';
import { slackWatch } from './slack/delivery/watch.js';
import { HomeTabs } from './slack/home-tabs.js';
import { registerListeners } from './slack/listeners.js';
import { Locales, slackDirectory } from './slack/people.js';
import { permalinksFrom } from './slack/permalinks.js';
import { lockStore, openStore } from './store/database.js';
import { seekLeadership } from './store/election.js';
import type { Leadership } from './store/leadership.js';
import type { RestoreMarker } from './store/restore-marker.js';
import type { Db } from './store/schema.js';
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
  /** Finishes the work in progress, then closes the Slack connection, the HTTP server and the database. */
  stop(): Promise<void>;
}

interface DeskDependencies {
  db: Db;
  restoreMarker: RestoreMarker;
  slack: WebClient;
  clock: Clock;
  log: Logger;
  fetch: Fetch;
  retryDelay?: number;
  isOutdated(): Promise<boolean>;
  wake(job: JobName): void;
}

export function createDesk(config: Config, parts: DeskDependencies): Desk {
  const { db, restoreMarker, slack, clock, log, fetch, retryDelay, isOutdated, wake } = parts;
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
    hooks: [hooks],
    budget,
    access,
    settings,
    clock,
    log,
    failures: new OwnFailures(clock, log),
    metrics,
    permalink,
    isOutdated,
    wake,
  };
  return desk;
}

export function createJobs(
  desk: Desk,
  slack: WebClient,
  {
    onOutcome,
    socketError = () => undefined,
  }: { onOutcome?(operation: Operation): void; socketError?(): string | undefined } = {},
): Map<string, Job> {
  const [detailFetcher, sender, delivery] = [
    new DetailFetcher(desk),
    new Sender(desk, onOutcome),
    new MessageDelivery(desk, slack),
  ];
  const sync = new Sync(desk);
  const pollInterval = secondsToMs(desk.settings.POLL_SECONDS);
  const billPollInterval = secondsToMs(desk.settings.BILL_POLL_SECONDS);
  const everRead = new Set<Request['source']>();
  const jobs: Record<JobName, Job> = {
    // Webhooks wake the poll. The token bucket limits those extra polls to a burst of three, then one every two
    // seconds.
    poll: { every: pollInterval, run: () => pollRequests(desk, everRead), wakes: new TokenBucket(3, 2 * SECOND) },
    details: { every: SECOND, run: () => detailFetcher.run(), overlaps: true },
    send: { every: SECOND, run: () => sender.run(), overlaps: true },
    post: { every: SECOND, run: () => delivery.postNext() },
    update: { every: SECOND, run: () => delivery.updateNext() },
    sync: { every: Math.min(10 * SECOND, billPollInterval), run: () => sync.run() },
    bills: { every: billPollInterval, run: () => checkBills(desk), wakes: new TokenBucket(3, 10 * SECOND) },
    cases: { every: billPollInterval, run: () => reviewCases(desk) },
    accounts: { every: SECOND, run: () => reviewAccounts(desk) },
    watch: { every: MINUTE, run: slackWatch(desk, slack, socketError) },
    health: { every: 10 * SECOND, run: watchJobs(desk) },
    scheduled: { every: Math.min(MINUTE, 3 * pollInterval), run: () => runScheduledJobs(desk) },
  };
  return new Map(Object.entries(jobs).map(([name, job]) => [name, withBackoff(desk, name, job)]));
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
  const home = new HomeTabs(desk, slack, locales);
  const refreshHomes = (operation: Operation) => {
    for (const id of authorsOf(operation)) tasks.track(home.refresh(id));
  };

  const connection = await connectToSlack(slack, {
    botToken: config.SLACK_BOT_TOKEN,
    appToken: config.SLACK_APP_TOKEN,
    signingSecret: config.SLACK_SIGNING_SECRET,
    url: config.SLACK_API_URL,
    network,
    log,
  });
  const jobs = createJobs(desk, slack, { onOutcome: refreshHomes, socketError: connection.fault });
  for (const [name, job] of jobs) scheduler.add(name, job);
  registerListeners(connection.bolt, { desk, slack, fetch, locales, home }, tasks);
  return { connection, jobs };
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
  const port = await listen(server, config.PORT, config.HOST, (t) => t.start.otherPort);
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
    const desk = createDesk(config, { ...store, slack, clock, log, fetch, retryDelay, isOutdated, wake });
    await holdIfRestored(desk);
    await logRights(desk);
    const { connection, jobs } = await wireSlackAndJobs(config, desk, slack, { network, scheduler, tasks });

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
    return { port, isLeader, idle: () => tasks.idle(), stop };
  } catch (error) {
    await release();
    throw error;
  }
}

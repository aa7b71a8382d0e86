import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '../../src/app.js';
import { createLogger } from '../../src/runtime/logger.js';
import { readConfig } from '../../src/settings/config.js';
import { ManualClock } from '../support/clock.js';
import { always, createStage, textOf } from '../support/stage.js';
import { databaseWithHistory } from './history.js';
import { createRig, folder, median, ms, report, until } from './rig.js';

const TOKEN = 'a-token-for-the-benchmark';

/** The app runs in this process under a manual clock, so that hours of paced posting take seconds. */
async function drainedQueue(count) {
  const clock = new ManualClock();
  const stage = createStage({ now: clock.now });
  const { bootpay, slack, shop } = stage;
  await Promise.all([bootpay.start(), slack.start()]);
  slack.enforcesRateLimits = true;
  for (let index = 0; index < count; index++) shop.ask('termination');
  // Answering from a cache keeps the sandbox's own cost of listing out of the measurement.
  const pages = new Map();
  const hooks = {};
  const cached = async (proceed) => {
    const call = bootpay.calls.at(-1);
    const key = JSON.stringify(call);
    if (Number(call.query.page) === count / bootpay.quirks.maxPageSize) hooks.onLastPage?.();
    if (!pages.has(key)) pages.set(key, await proceed());
    return pages.get(key);
  };
  bootpay.faults.add(({ query }) => 'page' in query, cached, always);
  const quiet = { POLL_SECONDS: '86400', BILL_POLL_SECONDS: '86400', REMIND_AFTER_HOURS: 'off', DIGEST: 'off' };
  const app = await startApp(
    readConfig({ ...stage.settings(), ...quiet, WEBHOOK_TOKEN: TOKEN, DATABASE_URL: 'file::memory:' }),
    {
      clock,
      log: createLogger('silent'),
    },
  );
  const pass = async (duration) => {
    clock.time += duration;
    do await app.idle();
    while (clock.fire());
  };
  await pass(0);
  for (let second = 0; second < 2 * count && slack.workspace.messages.length < count; second++) await pass(1000);
  const stop = () => app.stop().then(() => Promise.all([bootpay.stop(), slack.stop()]));
  // The jobs that run each minute have just run, so that a webhook's poll is all that is measured.
  await pass(86_400_000);
  const poll = async () => {
    await pass(2000);
    await fetch(`http://127.0.0.1:${app.port}/bootpay/webhook/${TOKEN}`, { method: 'POST' });
    await pass(0);
  };
  for (let second = 0; second < 10; second++) await pass(1000);
  return { ...stage, hooks, poll, stop };
}

export async function measurePolls() {
  const results = [];
  for (const count of [400, 4000]) {
    const queue = await drainedQueue(count);
    const cards = new Set(queue.posts().map(({ blocks }) => blocks[0].block_id));
    const posts = queue.slack.calls.filter(({ method }) => method === 'chat.postMessage').length;
    report(
      `Backlog of ${count} at Slack's limits, simulated time`,
      `${cards.size} cards from ${posts} posts`,
      'none lost',
      cards.size === count && posts === count,
    );
    const [times, heaps] = [[], []];
    for (let poll = 0; poll < 7; poll++) {
      queue.bootpay.calls.length = 0;
      queue.slack.calls.length = 0;
      globalThis.gc();
      const [start, heap] = [performance.now(), process.memoryUsage().heapUsed];
      await queue.poll();
      times.push(performance.now() - start);
      // The heap is measured while the last page is being answered, when the poll still holds all its data.
      queue.hooks.onLastPage = () => {
        globalThis.gc();
        heaps.push((process.memoryUsage().heapUsed - heap) / 2 ** 20);
      };
      await queue.poll();
      queue.hooks.onLastPage = undefined;
    }
    const calls = queue.bootpay.calls.filter(({ path }) => !path.includes('bills'));
    const lists = calls.filter(({ query }) => 'page' in query).length / 2;
    const result = { time: median(times), heap: median(heaps) };
    results.push(result);
    const cost = `${lists} list calls, ${calls.length / 2 - lists} detail reads, ${queue.slack.calls.length} Slack calls`;
    report(
      `Steady sweep of ${count}`,
      `${cost}, ${ms(result.time)}, ${result.heap.toFixed(1)} MB`,
      'N / 50 + a fixed budget',
      lists <= count / 50 + 1 && queue.slack.calls.length === 0,
    );
    await queue.stop();
  }
  const [time, heap] = ['time', 'heap'].map((part) => results[1][part] / results[0][part]);
  report(
    'Sweep growth for 10× the queue',
    `time ${time.toFixed(1)}×, memory ${heap.toFixed(1)}×`,
    'linear (12× at most)',
    time <= 12 && heap <= 12,
  );
}

export async function measureBacklog() {
  const POLL = 2000;
  const rig = await createRig();
  rig.slack.enforcesRateLimits = true;
  for (let index = 0; index < 1000; index++) rig.shop.ask('termination');
  await rig.start('subsdesk', { POLL_SECONDS: `${POLL / 1000}` });
  await until(() => rig.posts().length >= 5);
  const [arrivals, decisions] = [[], []];
  for (const card of rig.posts().slice(0, 5)) {
    const request = rig.shop.ask('termination');
    arrivals.push(await until(() => rig.card(request)));
    await rig.clickToModal(card);
    await rig.submitToAck();
    decisions.push(await until(() => textOf(card).includes('Approved by')));
    await sleep(300);
  }
  const worst = Math.max(...arrivals, ...decisions);
  const result = `new card ${ms(Math.max(...arrivals))}, decision ${ms(Math.max(...decisions))}`;
  report('During a backlog of 1000, worst of 5', result, 'one 2 s poll + 2 s', worst <= POLL + 2000);
  await rig.stop();
}

export async function measureExport() {
  // `resourceUsage().maxRSS` would not do: a child inherits it from this process, which is larger.
  const status = 'process.getBuiltinModule("fs").readFileSync("/proc/self/status","utf8")';
  const peak = `data:text/javascript,process.on("exit",()=>console.log(${status}.match(/VmHWM:\\s*(\\d+)/)[1]))`;
  for (const count of [20_000, 100_000, 500_000]) {
    const env = { DATABASE_URL: await databaseWithHistory(count) };
    for (const command of ['export', 'statement']) {
      const start = performance.now();
      const { stdout, stderr } = spawnSync(
        process.execPath,
        ['--import', peak, resolve('dist/cli.js'), command, '-o', 'rows.csv'],
        { cwd: folder, env, encoding: 'utf8' },
      );
      if (!stderr.includes(`Wrote ${count} entries`)) throw new Error(stderr);
      report(
        `${command} of ${count} entries`,
        `${ms(performance.now() - start)}, peak ${(Number(stdout) / 1024).toFixed(0)} MB`,
        'flat memory',
      );
    }
  }
}

export async function measureWebhook() {
  const rig = await createRig();
  await rig.start('subsdesk', { POLL_SECONDS: '3600', WEBHOOK_TOKEN: 'token' });
  const url = `http://127.0.0.1:${/"port":(\d+)/.exec(rig.output)[1]}/bootpay/webhook/token`;
  const times = [];
  for (let round = 0; round < 5; round++) {
    await sleep(2000);
    const request = rig.shop.ask('termination');
    const [time] = await Promise.all([until(() => rig.card(request)), fetch(url, { method: 'POST' })]);
    times.push(time);
  }
  report('Webhook to card, worst of 5', ms(Math.max(...times)), '1 s', Math.max(...times) < 1000);
  await rig.stop();
}

import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '../../src/app.js';
import { createLogger } from '../../src/runtime/logger.js';
import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { readConfig } from '../../src/settings/config.js';
import { ManualClock } from '../support/clock.js';
import { always, isMethod, MEMBERS, OPS, textOf } from '../support/stage.js';
import { cardFor, createRig, median, ms, newDatabase, report, until } from './rig.js';

const A_YEAR_AGO = new Date(Date.now() - 365 * 86_400_000).toISOString().slice(0, 10);
/** These sum up every customer, so their time grows with the shop and is held to a limit instead. */
const WHOLE_SHOP = ['trend', 'debtors'];
const QUESTIONS = [
  'bills paid last month',
  '지난달 정수기 렌탈 결제 완료',
  `bills ${A_YEAR_AGO}`,
  'bills',
  'bills Sample 7',
  'unpaid',
  'unpaid 30+ days',
  'list',
  'list active',
  'list terminated last month',
  'requests rejected',
  'overview last month',
  ...WHOLE_SHOP,
];
const SIZES = [2000, 20_000];
/** Two shops cover both orders and both ways with filters: the easiest pairing, and the hardest. */
const SHOPS = [
  { dialect: 'sdk', oldestFirst: false, ignoresFilters: false },
  { dialect: 'sdk', oldestFirst: true, ignoresFilters: true },
];
const BOOTPAY_LATENCY = 100;
const HOURS = 3_600_000;

const seconds = (time) => `${(time / 1000).toFixed(1)} s`;
const nameOf = ({ oldestFirst, ignoresFilters }) =>
  `${oldestFirst ? 'oldest' : 'newest'} first, filters ${ignoresFilters ? 'ignored' : 'honoured'}`;

async function openShop(subscriptions, { dialect, ...quirks }) {
  const rig = await createRig({ dialect });
  Object.assign(rig.bootpay.quirks, quirks, { cachesLists: true });
  rig.bootpay.recording = rig.slack.recording = false;
  stockOldShop(rig.shop, Date.now(), { subscriptions });
  const viewer = new SimulatedUser(rig.slack, MEMBERS.viewer);
  const replies = [];
  const noted = async (proceed) => {
    const at = performance.now();
    const outcome = await proceed();
    replies.push({ at, text: textOf(rig.slack.workspace.messages.findLast(({ visibleTo }) => visibleTo)) });
    return outcome;
  };
  rig.slack.faults.add(isMethod('respond'), noted, always);
  const calls = { count: 0, latency: 0 };
  const counted = async (proceed) => {
    calls.count++;
    if (calls.latency > 0) await sleep(calls.latency);
    return proceed();
  };
  rig.bootpay.faults.add(() => true, counted, always);

  return Object.assign(rig, {
    calls,
    database: newDatabase(),
    request: rig.shop.ask('termination'),
    /** Times a command, from its leaving Slack to its reply reaching it. */
    async ask(text) {
      const [start, before] = [performance.now(), replies.length];
      await viewer.command(text, OPS);
      await until(() => replies.length > before, HOURS);
      return { time: replies.at(-1).at - start, text: replies.at(-1).text };
    },
  });
}

/** The slowest ack that a colleague gets, clicking Approve ten times a second while `work` runs. */
async function slowestAckDuring(rig, work) {
  let [slowest, isDone] = [0, false];
  const working = work().finally(() => {
    isDone = true;
  });
  while (!isDone) {
    const start = performance.now();
    await rig.person.click(cardFor(rig.request), 'approve');
    slowest = Math.max(slowest, performance.now() - start);
    await sleep(100);
  }
  await working;
  return slowest;
}

async function firstLoad(rig) {
  await rig.start('subsdesk', { DATABASE_URL: rig.database, SYNC_CALLS_PER_SECOND: '100000' });
  const start = performance.now();
  const ack = await slowestAckDuring(rig, () =>
    until(() => rig.output.includes('first load of the shop is done'), HOURS),
  );
  const load = { time: performance.now() - start, calls: rig.calls.count, ack, memory: rig.peakMegabytes() };
  await rig.stopApp();
  return { ...load, disk: statSync(rig.database.slice('file:'.length)).size / 2 ** 20 };
}

/** Measures lookups, acks and new cards on the built app, at its default settings and in real time. */
async function atWork(rig) {
  rig.calls.latency = BOOTPAY_LATENCY;
  await rig.start('subsdesk', { DATABASE_URL: rig.database });
  await until(async () => (await rig.ask('overview')).text.includes('As of'));
  const { files } = rig.slack.workspace;
  const ack = await slowestAckDuring(rig, async () => {
    for (const text of QUESTIONS) await rig.ask(text);
    await rig.ask('bills csv');
    await until(() => [...files.values()].some(({ content }) => content?.length > 0), HOURS);
  });
  const lines = `${[...files.values()].at(-1).content}`.trimEnd().split('\r\n').length;
  if (lines !== rig.shop.invoices.size + 1) throw new Error(`The CSV has ${lines} lines`);

  // The second request arrives just after the poll that found the first, and so waits longest.
  const cards = [];
  for (const _ of [1, 2]) {
    const request = rig.shop.ask('termination');
    cards.push(await until(() => rig.card(request)));
  }

  // Timed last, when the erasure that follows a first load is over.
  const times = new Map(QUESTIONS.map((text) => [text, []]));
  for (let round = 0; round < 7; round++)
    for (const text of QUESTIONS) times.get(text).push((await rig.ask(text)).time);
  const memory = rig.peakMegabytes();
  await rig.stopApp();
  rig.calls.latency = 0;
  return { times: QUESTIONS.map((text) => median(times.get(text))), ack, card: Math.max(...cards), memory };
}

/** The app runs in this process under a manual clock, so that every call to Bootpay has a known cause. */
async function countCalls(rig) {
  // An idle desk has no card waiting. The sandbox's cached lists are renewed only when a row is added.
  for (const request of [...rig.shop.changes.values()].filter(({ state }) => state === 'pending'))
    rig.shop.reject(request, 'no');
  rig.shop.ask('termination', undefined, { state: 'rejected' });
  const clock = new ManualClock(Date.now());
  const config = readConfig({ ...rig.settings(), DATABASE_URL: rig.database });
  const app = await startApp(config, { clock, log: createLogger('silent') });
  const during = async (work) => {
    rig.calls.count = 0;
    await work();
    return rig.calls.count;
  };
  const pass = async (count) => {
    for (let second = 0; second < count; second++) {
      clock.time += 1000;
      do await app.idle();
      while (clock.fire());
    }
  };
  await pass(60);
  const idle = await during(() => pass(3600));
  let inexact = 0;
  const asking = await during(async () => {
    for (const question of QUESTIONS) {
      const { text } = await rig.ask(question);
      if (!text.includes('\nAs of ') || /at least|about \d/.test(text)) inexact++;
    }
  });
  await app.stop();
  return { idle, asking, inexact };
}

async function measureShop(size, shop) {
  const rig = await openShop(size, shop);
  const result = { load: await firstLoad(rig), work: await atWork(rig), ...(await countCalls(rig)) };
  await rig.stop();
  return result;
}

export async function measureOldShop() {
  for (const shop of SHOPS) {
    const results = [];
    for (const size of SIZES) results.push(await measureShop(size, shop));
    const row = (measure, pick, show, target, most) =>
      report(
        `${measure}, ${nameOf(shop)}`,
        results.map((result) => show(pick(result))).join(' and '),
        target,
        most === undefined ? undefined : results.every((result) => pick(result) <= most),
      );
    const idleLimit = shop.ignoresFilters ? 3000 : 1500;
    const megabytes = (value) => `${value.toFixed(0)} MB`;
    row('First load of 2,000 and 20,000', ({ load }) => load, describeLoad, '');
    row(`Calls for ${QUESTIONS.length} lists and totals`, ({ asking }) => asking, String, '0', 0);
    row('Of those, not exact', ({ inexact }) => inexact, String, '0', 0);
    row('Calls in an idle hour', ({ idle }) => idle, String, `${idleLimit}`, idleLimit);
    row('A new request’s card', ({ work }) => work.card, seconds, 'one 10 s poll + 5 s', 15_000);
    row('Slowest ack in the first load', ({ load }) => load.ack, ms, '250 ms', 250);
    row('Slowest ack beside lookups and a CSV', ({ work }) => work.ack, ms, '250 ms', 250);
    row('Peak memory', ({ load, work }) => Math.max(load.memory, work.memory), megabytes, '170 MB', 170);
    for (const [index, text] of QUESTIONS.entries()) {
      const [small, large] = results.map(({ work }) => work.times[index]);
      const result = `${ms(small)} and ${ms(large)}: ${(large / small).toFixed(1)}×`;
      const [target, isMet] = WHOLE_SHOP.includes(text) ? ['200 ms', large < 200] : ['3×', large <= 3 * small];
      report(`\`${text}\`, ${nameOf(shop)}`, result, target, isMet);
    }
  }
}

const describeLoad = ({ time, calls, memory, disk }) =>
  `${seconds(time)}, ${calls} calls, ${memory.toFixed(0)} MB of memory, ${disk.toFixed(0)} MB of disk`;

export async function measureLargestLoad() {
  const rig = await openShop(200_000, SHOPS[0]);
  const load = await firstLoad(rig);
  report('First load of 200,000', `${describeLoad(load)}, slowest ack ${ms(load.ack)}`, 'linear time, flat memory');
  await rig.stop();
}

import { setTimeout as sleep } from 'node:timers/promises';
import { randomFrom } from '../simulation/random.js';
import { always } from '../support/stage.js';
import { databaseWithHistory } from './history.js';
import { buildEarlier, compareWithEarlier, idleMemory } from './release.js';
import { cardFor, createRig, median, ms, report, until } from './rig.js';

const WARM_UP = 50;
const ROUNDS = 250;
/** Milliseconds between interactions, so that each app can finish the last one's work. */
const PAUSE = 25;

const random = randomFrom(1);
const shuffled = (items) =>
  items
    .map((item) => [random.int(0, 1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

async function deskWithQueue(build, env = {}) {
  const rig = await createRig({ build });
  const requests = Array.from({ length: WARM_UP + ROUNDS + 1 }, () => rig.shop.ask('termination'));
  await rig.start('subsdesk', env);
  await until(() => rig.bootpay.calls.filter(({ path }) => path.includes('requests/')).length >= requests.length);
  await sleep(1000);
  rig.bootpay.faults.add(
    () => true,
    (proceed) => sleep(2000).then(proceed),
    always,
  );
  return Object.assign(rig, { cards: requests.map(cardFor) });
}

async function yardstick(app) {
  const rig = await createRig();
  await rig.start(app);
  return Object.assign(rig, { cards: [] });
}

export async function measureLatency({ against }) {
  const earlier = buildEarlier(against);
  report('The earlier build', against, '');
  const minimal = await yardstick('minimal');
  const durable = await yardstick('durable');
  const aged = await deskWithQueue('.', { DATABASE_URL: await databaseWithHistory(100_000) });
  // The earlier build's desks start between this build's, so that neither build has run for longer.
  const fresh = await deskWithQueue('.');
  const earlierDesks = [await deskWithQueue(earlier), await deskWithQueue(earlier)];
  const currentDesks = [fresh, await deskWithQueue('.')];
  const rigs = [minimal, durable, aged, ...currentDesks, ...earlierDesks];
  const times = new Map(rigs.map((rig) => [rig, { click: [], submit: [], memory: [] }]));
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    // Shuffled, so that no app always follows the same one, whose work may not be over.
    for (const rig of shuffled(rigs)) {
      const click = await rig.clickToModal(rig.cards[round] ?? cardFor({ id: round }));
      await sleep(PAUSE);
      const submit = await rig.submitToAck();
      // Memory rises and falls with each garbage collection, so it is sampled many times.
      if (round >= WARM_UP && round % 10 === 0) times.get(rig).memory.push(rig.residentMegabytes());
      await sleep(PAUSE);
      if (round < WARM_UP) continue;
      times.get(rig).click.push(click);
      times.get(rig).submit.push(submit);
    }
  }
  const compare = (measure, ours, theirs, limit, unit = ms) =>
    report(
      measure,
      `${unit(ours)} against ${unit(theirs)}: ${(ours / theirs).toFixed(2)}×`,
      `${limit}×`,
      ours / theirs <= limit,
    );
  const figuresOf = (rig) => ({
    click: median(times.get(rig).click),
    submit: median(times.get(rig).submit),
    memory: median(times.get(rig).memory),
  });
  const [base, floor, ours, withHistory] = [minimal, durable, fresh, aged].map(figuresOf);
  compare('Click to modal', ours.click, base.click, 1.2);
  compare('Submit to ack', ours.submit, floor.submit, 1.5);
  const megabytes = (size) => `${size.toFixed(1)} MB`;
  compare('Resident memory', ours.memory, base.memory, 1.5, megabytes);
  compare('The same, against the app with SQLite', ours.memory, floor.memory, 1.5, megabytes);
  compare('Click with 100,000 closed requests', withHistory.click, ours.click, 1.1);
  const sideBySide = (part) => [currentDesks, earlierDesks].map((desks) => desks.map((rig) => figuresOf(rig)[part]));
  compareWithEarlier('Click to modal', ...sideBySide('click'), ms);
  compareWithEarlier('Submit to ack', ...sideBySide('submit'), ms);
  compareWithEarlier('Memory under the clicks', ...sideBySide('memory'), megabytes);

  fresh.modalArrivals.length = 0;
  const start = performance.now();
  await Promise.all(Array.from({ length: 200 }, () => fresh.person.click(fresh.cards.at(-1), 'approve')));
  const lastAck = performance.now() - start;
  await until(() => fresh.modalArrivals.length === 200);
  report(
    '200 clicks at once',
    `last ack ${ms(lastAck)}, last modal ${ms(fresh.modalArrivals.at(-1) - start)}`,
    '3 s',
    lastAck < 3000,
  );
  await Promise.all(rigs.map((rig) => rig.stop()));

  compareWithEarlier('Idle memory', ...(await idleMemory(['.', earlier])), megabytes);
}

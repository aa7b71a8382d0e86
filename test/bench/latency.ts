import { fsyncSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { always } from '../support/stage.js';
import { databaseWithHistory } from './history.js';
import { cardFor, createRig, folder, median, ms, report, until } from './rig.js';

const WARM_UP = 50;
const ROUNDS = 250;
/** Lets each app finish what the last interaction started. */
const PAUSE = 25;

async function deskWithQueue(env = {}) {
  const rig = await createRig();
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

/** What the disk alone charges for a durable write the size of a submit's. */
function timeDurableWrite(file) {
  const start = performance.now();
  writeSync(file, Buffer.alloc(16_384));
  fsyncSync(file);
  return performance.now() - start;
}

export async function measureLatency() {
  const minimal = Object.assign(await createRig(), { cards: [] });
  await minimal.start('minimal');
  const fresh = await deskWithQueue();
  const aged = await deskWithQueue({ DATABASE_URL: await databaseWithHistory(100_000) });
  const rigs = [minimal, fresh, aged];
  const times = new Map(rigs.map((rig) => [rig, { click: [], submit: [] }]));
  const probe = openSync(join(folder, 'probe'), 'w');
  const diskTimes = [];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    diskTimes.push(timeDurableWrite(probe));
    // The order rotates, so that no app always follows the same one.
    for (const rig of rigs.map((_, index) => rigs[(index + round) % rigs.length])) {
      const click = await rig.clickToModal(rig.cards[round] ?? cardFor({ id: round }));
      await sleep(PAUSE);
      const submit = await rig.submitToAck();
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
  const [base, ours, withHistory] = rigs.map((rig) => ({
    click: median(times.get(rig).click),
    submit: median(times.get(rig).submit),
  }));
  compare('Click to modal', ours.click, base.click, 1.25);
  compare('Submit to ack', ours.submit, base.submit, 2);
  report('One write and fsync on this disk', ms(median(diskTimes)), '');
  compare(
    'Resident memory',
    fresh.residentMegabytes(),
    minimal.residentMegabytes(),
    1.5,
    (size) => `${size.toFixed(0)} MB`,
  );
  compare('Click with 100,000 closed requests', withHistory.click, ours.click, 1.1);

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
}

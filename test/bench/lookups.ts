import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '../../src/app.js';
import { createLogger } from '../../src/runtime/logger.js';
import { Person } from '../../src/sandbox/local-slack/person.js';
import { readConfig } from '../../src/settings/config.js';
import { ManualClock } from '../support/clock.js';
import { countingRoundTrips, stockLargeShop } from '../support/round-trips.js';
import { always, createStage, isMethod, MEMBERS, OPS } from '../support/stage.js';
import { report } from './rig.js';

const LOOKUPS = [
  'list',
  'list active',
  'list paused',
  'bills',
  'bills failed',
  'bills paid 12월',
  'requests',
  'requests rejected',
  'unpaid',
  'customer Sample',
  '홍길동',
  '홍길동 구독',
  '홍길동 청구',
  '홍길동 요청',
  '홍길동 이력',
  '홍길동 견적',
];

/** Long enough that calls made side by side have all arrived before the first is answered. */
const LATENCY = 60;

async function measureShop(size, dialect, ignoresFilters) {
  const clock = new ManualClock();
  const stage = createStage({ dialect, now: clock.now });
  const { bootpay, slack } = stage;
  await Promise.all([bootpay.start(), slack.start()]);
  const plan = stockLargeShop(bootpay.shop, size);
  const app = await startApp(readConfig({ ...stage.settings(), DATABASE_URL: 'file::memory:' }), {
    clock,
    log: createLogger('silent'),
  });
  await app.idle();
  bootpay.quirks.ignoresFilters = ignoresFilters;
  const screens = [];
  const count = countingRoundTrips(bootpay, () => sleep(screens.length > 0 ? 0 : LATENCY));
  slack.faults.add(isMethod('respond'), (proceed) => screens.push({ ...count }) && proceed(), always);
  const person = new Person(slack, MEMBERS.lead);
  const firsts = [];
  for (const text of [...LOOKUPS, plan.id]) {
    count.reset();
    screens.length = 0;
    await person.command(text, OPS);
    await app.idle();
    firsts.push({ text, ...screens[0] });
  }
  await app.stop();
  await Promise.all([bootpay.stop(), slack.stop()]);
  return firsts;
}

export async function measureLookups() {
  for (const ignoresFilters of [false, true]) {
    for (const size of [2000, 20_000]) {
      const firsts = [
        ...(await measureShop(size, 'docs', ignoresFilters)),
        ...(await measureShop(size, 'sdk', ignoresFilters)),
      ];
      const worst = (part) => firsts.reduce((most, one) => (one[part] > most[part] ? one : most));
      report(
        `First screen of ${LOOKUPS.length + 1} lookups, shop of ${size}, filters ${ignoresFilters ? 'ignored' : 'honoured'}`,
        `at most ${worst('depth').depth} round trips (${worst('depth').text}), ${worst('calls').calls} calls, ${worst('widest').widest} at once`,
        '4 round trips',
        worst('depth').depth <= 4,
      );
    }
  }
}

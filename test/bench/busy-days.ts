import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { HOUR, MINUTE, SECOND } from '../../src/domain/time.js';
import { isUnpaid } from '../../src/sandbox/local-bootpay/records.js';
import { loadedDesk } from './in-process.js';
import { median, ms, report } from './rig.js';

/** The lookups that read the most rows. */
const WIDEST = [
  'overview all',
  'overview last year',
  'trend all',
  'debtors',
  'bills',
  'bills paid',
  'bills paid 정수기 렌탈',
  'bills over 30000',
  'refunded',
  'unpaid',
  'list',
  'list active 정수기 렌탈',
  'requests',
  'stats all',
  'statement all',
  'audit',
  'audit sample7@example.com',
  'Sample',
];

/** Measures the longest time for which each lookup keeps the event loop from turning. */
export async function measureThreadHold() {
  const desk = await loadedDesk(20_000);
  const holds = [];
  for (const line of WIDEST) {
    const times = [];
    for (let round = 0; round < 5; round++) {
      const delay = monitorEventLoopDelay({ resolution: 1 });
      delay.enable();
      await sleep(5);
      await desk.ask(line);
      await sleep(5);
      delay.disable();
      times.push(delay.max / 1e6);
    }
    holds.push({ line, time: median(times) });
  }
  for (const { line, time } of holds.sort((a, b) => b.time - a.time))
    report(`Longest hold of the thread by \`${line}\`, at 20,000`, ms(time), '250 ms', time <= 250);
  await desk.stop();
}

/** About a quarter of an old shop's subscriptions have ended. */
const WITH_2000_RUNNING = 2720;

/** Every running contract falls due in the same minute. Bootpay charges each, some fail, and each gets its next bill. */
export async function measureBillingDay() {
  for (const dialect of ['sdk', 'docs']) {
    let dueAt;
    const desk = await loadedDesk(WITH_2000_RUNNING, {
      dialect,
      prepare(shop, clock) {
        dueAt = clock.time + 2 * HOUR;
        for (const bill of shop.invoices.values()) if (bill.state === 'due') bill.dueAt = dueAt;
        for (const [index, plan] of [...shop.plans.values()].entries())
          Object.assign(plan, { nextBillingAt: dueAt, declines: index % 30 === 0 });
      },
    });
    const { shop, bootpay, clock } = desk;
    while (clock.time < dueAt - MINUTE) await desk.pass(MINUTE);
    const due = [...shop.invoices.values()].filter(({ state }) => state === 'due').length;
    clock.time = dueAt;
    // The sandbox's billing is slow, and Slack's socket would time out if it ran in one go.
    for (const plan of shop.plans.values()) await setImmediate(shop.billing.run(plan));
    bootpay.calls.length = 0;

    const bills = [...shop.invoices.values()];
    const owing = bills.filter((bill) => isUnpaid(bill) && bill.state !== 'due');
    const truths = {
      bills: bills.length,
      'bills paid': bills.filter(({ state }) => state === 'paid').length,
      unpaid: owing.length,
    };
    const isExact = async ([line, count]) => (await desk.ask(line)).includes(`· ${count.toLocaleString('en')} in all`);
    const areExact = async () => {
      for (const truth of Object.entries(truths)) if (!(await isExact(truth))) return false;
      return true;
    };
    while (!(await areExact()) && clock.time < dueAt + 2 * HOUR)
      for (let second = 0; second < 5; second++) await desk.pass(SECOND);

    const [calls, isDone] = [bootpay.calls.length, await areExact()];
    const took = `${calls} calls in ${Math.round((clock.time - dueAt) / SECOND)} s`;
    const measure = `Billing day, ${due} contracts due, \`${dialect}\`: until totals are exact`;
    report(measure, isDone ? took : `still not after ${took}`, '300 calls', isDone && calls <= 300);
    await desk.stop();
  }
}

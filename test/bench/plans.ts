import { DAY, MINUTE } from '../../src/domain/time.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { always, MEMBERS, OPS } from '../support/stage.js';
import { loadedDesk } from './in-process.js';
import { median, ms, report } from './rig.js';

const [PLANS, DAYS] = [200, 3];

/**
 * Counts the calls that name a subscription while its plan waits, against as many subscriptions with no plan, and times
 * the lookups that sum up the whole shop while the plans wait.
 */
export async function measurePlans() {
  const desk = await loadedDesk(20_000);
  const lead = new SimulatedUser(desk.slack, MEMBERS.lead);
  const running = [...desk.shop.plans.values()].filter(({ state }) => state === 'active');
  const [planned, others] = [0, 1].map((half) => running.filter((_, at) => at % 2 === half).slice(0, PLANS));
  for (const [at, { id }] of planned.entries()) {
    await lead.command(`${at % 2 ? 'pause' : 'terminate'} ${id} in 20 days`, OPS);
    await desk.idle();
    for (let step = 0; step < 3 && lead.modal?.submit; step++) await lead.submit();
    if (lead.modal) throw new Error(`The plan for ${id} was not accepted`);
    await desk.pass(2000);
  }
  await desk.pass(10 * MINUTE);
  if (!(await desk.ask('scheduled')).includes(`${PLANS} in all`)) throw new Error('Some plans are not waiting');

  const calls = [];
  const note = ({ path, query }) => calls.push(JSON.stringify([path, query]));
  desk.bootpay.faults.add(note, (proceed) => proceed(), always);
  for (let passed = 0; passed < DAYS * DAY; passed += 5 * MINUTE) await desk.pass(5 * MINUTE);
  const naming = (some) => calls.filter((call) => some.some(({ id }) => call.includes(id))).length;
  const added = (naming(planned) - naming(others)) / PLANS / DAYS;
  report(`Calls a day for each of ${PLANS} waiting plans, at 20,000`, added.toFixed(2), '1', added <= 1);

  for (const line of ['scheduled', 'debtors', 'trend']) {
    const [times, before] = [[], calls.length];
    for (let round = 0; round < 7; round++) {
      const start = performance.now();
      await desk.ask(line);
      times.push(performance.now() - start);
    }
    const [time, made] = [median(times), calls.length - before];
    report(`\`${line}\` beside them`, `${ms(time)}, ${made} calls`, '200 ms, no call', time < 200 && made === 0);
  }
  await desk.stop();
}

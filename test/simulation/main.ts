import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { hasPlans } from './calendar.js';

const { values } = parseArgs({
  options: {
    from: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '10000' },
    jobs: { type: 'string', default: '1' },
    'keep-going': { type: 'boolean' },
    'only-plans': { type: 'boolean' },
  },
});
const [from, seeds, jobs] = [values.from, values.seeds, values.jobs].map(Number);
if (![from, seeds, jobs].every(Number.isInteger) || seeds < 1 || jobs < 1)
  throw new Error('--from, --seeds and --jobs take whole numbers');

/** A seed makes much short-lived garbage, and each worker should keep to one core. */
const WORKER_FLAGS = ['--max-semi-space-size=64', '--single-threaded-gc'];

const totals = { crashes: 0, effects: 0, entries: 0, calls: 0 };
const tallies = { midSync: {}, glitches: {}, shownTotals: {}, money: {}, plans: {}, outcomes: {} };
const add = (sums, counts) => {
  for (const [name, count] of Object.entries(counts)) sums[name] = (sums[name] ?? 0) + count;
};
/** Where each outcome or glitch was first reached, for choosing the seeds of simulation.slow.test.ts. */
const firstSeeds = {};
const failed = [];
let [next, done] = [from, 0];

function count(seed, result) {
  const counts = { ...result.midSync, ...result.glitches, ...result.money, ...result.plans };
  const happened = Object.keys(counts).filter((name) => counts[name] > 0);
  for (const name of [...result.states, ...happened]) firstSeeds[name] = Math.min(firstSeeds[name] ?? seed, seed);
  for (const name of Object.keys(totals)) totals[name] += result[name];
  add(tallies.midSync, result.midSync);
  add(tallies.glitches, result.glitches);
  add(tallies.shownTotals, result.totals);
  add(tallies.money, result.money);
  add(tallies.plans, result.plans);
  for (const state of result.states) add(tallies.outcomes, { [state]: 1 });
}

async function work() {
  const worker = fork(new URL('worker.ts', import.meta.url), { execArgv: [...process.execArgv, ...WORKER_FLAGS] });
  const died = (code) => {
    throw new Error(`A worker ended with code ${code}`);
  };
  worker.on('exit', died);
  await once(worker, 'message');
  while (next < from + seeds && (failed.length === 0 || values['keep-going'])) {
    const seed = next++;
    if (values['only-plans'] && !hasPlans(seed)) continue;
    worker.send(seed);
    const [{ result, failure }] = await once(worker, 'message');
    if (result) count(seed, result);
    else {
      console.error(failure);
      failed.push(seed);
    }
    if (++done % 1000 === 0) console.log(`${done} seeds`);
  }
  worker.off('exit', died).disconnect();
}

await Promise.all(Array.from({ length: jobs }, work));
const lateFirstSeeds = Object.fromEntries(Object.entries(firstSeeds).filter(([, seed]) => seed >= from + 30));
const verdict = failed.length > 0 ? `failed at ${failed.join(', ')}` : 'kept every invariant';
const pace = `${((jobs * performance.now()) / 1000 / done).toFixed(2)} s a seed`;
console.log(`Seeds ${from} to ${next - 1} ${verdict}, at ${pace}.`, { ...totals, ...tallies, lateFirstSeeds });
process.exitCode = failed.length > 0 ? 1 : 0;

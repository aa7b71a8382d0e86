import { parseArgs } from 'node:util';
import { simulate } from './simulation.js';

const { values } = parseArgs({
  options: {
    from: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '10000' },
    'keep-going': { type: 'boolean' },
  },
});
const [from, seeds] = [Number(values.from), Number(values.seeds)];
if (!Number.isInteger(from) || !(seeds >= 1)) throw new Error('--from and --seeds take whole numbers');

const totals = { crashes: 0, effects: 0, entries: 0, calls: 0 };
const [outcomes, midSync, shownTotals] = [{}, {}, {}];
const add = (sums, counts) => {
  for (const [name, count] of Object.entries(counts)) sums[name] = (sums[name] ?? 0) + count;
};
const failed = [];
for (let seed = from; seed < from + seeds; seed++) {
  const result = await simulate(seed).catch((error) => {
    console.error(error.invariant ? error.message : error);
    if (!values['keep-going']) process.exit(1);
    failed.push(seed);
  });
  if (!result) continue;
  for (const name of Object.keys(totals)) totals[name] += result[name];
  add(midSync, result.midSync);
  add(shownTotals, result.totals);
  for (const state of result.states) outcomes[state] = (outcomes[state] ?? 0) + 1;
  if ((seed - from + 1) % 1000 === 0) console.log(`${seed - from + 1} seeds`);
}
const verdict = failed.length > 0 ? `failed at ${failed.join(', ')}` : 'kept every invariant';
console.log(`Seeds ${from} to ${from + seeds - 1} ${verdict}.`, { ...totals, midSync, shownTotals }, outcomes);
process.exitCode = failed.length > 0 ? 1 : 0;

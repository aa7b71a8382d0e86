import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureBillingDay, measureThreadHold } from './busy-days.js';
import { measureInputs } from './inputs.js';
import { measureLatency } from './latency.js';
import { measureLargestLoad, measureOldShop } from './old-shop.js';
import { measurePlans } from './plans.js';
import { LAST_RELEASE } from './release.js';
import { measureBacklog, measureExport, measurePolls, measureWebhook } from './scale.js';

const PARTS = {
  latency: measureLatency,
  lookups: measureOldShop,
  inputs: measureInputs,
  hold: measureThreadHold,
  billing: measureBillingDay,
  plans: measurePlans,
  webhook: measureWebhook,
  backlog: measureBacklog,
  sweep: measurePolls,
  export: measureExport,
  load: measureLargestLoad,
};
const { values: options, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { against: { type: 'string', default: LAST_RELEASE } },
});
// The largest load takes longer than all the rest, so it runs only by name.
const chosen = named.length > 0 ? named : Object.keys(PARTS).filter((name) => name !== 'load');
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`"${unknown}" is not a part. The parts are ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| Measure | Result | Target | |\n|---|---|---|---|');
for (const name of chosen) {
  const start = performance.now();
  await PARTS[name](options);
  console.error(`${name} took ${((performance.now() - start) / 60_000).toFixed(1)} min`);
}
process.exit(0);

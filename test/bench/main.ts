import { availableParallelism, cpus } from 'node:os';
import { measureBillingDay, measureThreadHold } from './busy-days.js';
import { measureInputs } from './inputs.js';
import { measureLatency } from './latency.js';
import { measureLargestLoad, measureOldShop } from './old-shop.js';
import { measurePlans } from './plans.js';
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
// The largest load takes longer than all the rest, so it runs only by name.
const named = process.argv.slice(2);
const chosen = named.length > 0 ? named : Object.keys(PARTS).filter((name) => name !== 'load');

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| Measure | Result | Target | |\n|---|---|---|---|');
for (const [name, measure] of Object.entries(PARTS)) if (chosen.includes(name)) await measure();
process.exit(0);

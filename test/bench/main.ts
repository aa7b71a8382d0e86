import { availableParallelism, cpus } from 'node:os';
import { measureLatency } from './latency.js';
import { measureLookups } from './lookups.js';
import { measureBacklog, measureExport, measureSweeps, measureWebhook } from './scale.js';

const PARTS = {
  latency: measureLatency,
  lookups: measureLookups,
  webhook: measureWebhook,
  backlog: measureBacklog,
  sweep: measureSweeps,
  export: measureExport,
};
const chosen = process.argv.slice(2);

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| Measure | Result | Target | |\n|---|---|---|---|');
for (const [name, measure] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await measure();
process.exit(0);

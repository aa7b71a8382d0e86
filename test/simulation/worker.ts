import { simulate } from './simulation.js';

// Runs the seeds that main.ts sends it, one at a time.
process.on('message', (seed) =>
  simulate(seed).then(
    (result) => process.send({ result }),
    (error) => process.send({ failure: error.invariant ? error.message : `${error.message}\n${error.stack}` }),
  ),
);
process.on('disconnect', () => process.exit());
process.send('ready');

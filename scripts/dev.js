// Runs the demo from source. Only the demo page's scripts are compiled, because a browser cannot run TypeScript.

import { execFileSync } from 'node:child_process';

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/sandbox/page', '--noCheck'], {
  stdio: 'inherit',
});

// A fixed port keeps an open browser tab working across restarts.
process.env.PORT ??= '3210';
process.argv.splice(2, 0, 'demo');
await import('../src/cli.js');

import { execFileSync } from 'node:child_process';

// Runs the demo from source. Only the page's scripts are compiled, because a browser cannot run TypeScript.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/sandbox/page', '--noCheck'], {
  stdio: 'inherit',
});

// A fixed port lets an open browser tab carry on after each restart.
process.env.PORT ??= '3210';
process.argv.splice(2, 0, 'demo');
await import('../src/cli.js');

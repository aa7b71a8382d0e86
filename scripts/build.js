// Builds `dist/`: the server, then the demo page and its static files.

import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';

const tsc = (project) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
tsc('.');
// The demo page is compiled separately, so that server code cannot use browser (DOM) types.
tsc('src/sandbox/page');
for (const file of ['index.html', 'style.css']) copyFileSync(`src/sandbox/page/${file}`, `dist/sandbox/page/${file}`);
chmodSync('dist/cli.js', 0o755);

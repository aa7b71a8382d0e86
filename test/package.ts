import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createStage } from './support/stage.js';

// Installs subsdesk as a user would, from the tarball and from the last commit, and runs it there.

const scratch = mkdtempSync(join(tmpdir(), 'subsdesk-package-'));
const children = [];
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true });
});

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });

async function until(what, read) {
  for (let attempt = 0; attempt < 600; attempt++) {
    const value = await read();
    if (value) return value;
    await sleep(50);
  }
  assert.fail(`Never saw ${what}`);
}

async function tryInstalled(name, spec) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  npm(cwd, 'install', '--prefix', cwd, spec);
  const subsdesk = (...args) => {
    const child = spawn(join(cwd, 'node_modules/.bin/subsdesk'), args, {
      cwd,
      env: { PATH: process.env.PATH },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const run = { child, output: '', exit: once(child, 'close').then(([code]) => code) };
    children.push(child);
    child.stdout.on('data', (text) => {
      run.output += text;
    });
    return run;
  };
  const stop = async (run) => {
    run.child.kill('SIGTERM');
    assert.equal(await run.exit, 0);
  };

  const demo = subsdesk('demo');
  const url = await until('the demo’s URL', () => /http:\S+/.exec(demo.output)?.[0]);
  for (const path of ['/', '/main.js', '/style.css']) assert.equal((await fetch(url + path)).status, 200, path);
  await until('a card in the demo', async () => (await (await fetch(`${url}/scene?as=U0LEAD`)).json()).messages.length);
  await stop(demo);

  const stage = createStage();
  await Promise.all([stage.bootpay.start(), stage.slack.start()]);
  const request = stage.shop.ask('termination');
  writeFileSync(
    join(cwd, '.env'),
    Object.entries(stage.settings())
      .map((pair) => pair.join('='))
      .join('\n'),
  );
  const doctor = subsdesk('doctor');
  assert.equal(await doctor.exit, 0, doctor.output);
  const desk = subsdesk('start');
  await until('the first card', () => stage.card(request));
  await stop(desk);
  await Promise.all([stage.bootpay.stop(), stage.slack.stop()]);
  console.log(`Installed from the ${name}: demo, doctor and start work.`);
}

npm('.', 'pack', '--pack-destination', scratch);
await tryInstalled('tarball', join(scratch, readdirSync(scratch)[0]));
await tryInstalled('repository', `git+${pathToFileURL('.').href}`);

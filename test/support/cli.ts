import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { freshDatabase, tempFolder } from './database.js';
import { createStage, MEMBERS } from './stage.js';

/** Retries `check` until it stops throwing. For tests of child processes, which run in real time. */
export const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

const FROM_SOURCE = [
  '--import',
  pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
  resolve('src/cli.ts'),
];

/**
 * Node's arguments for running subsdesk: the build in the `slow` project, and the source elsewhere.
 * `--no-opt` is there because such a short process gains nothing from V8's optimiser.
 */
export const COMMAND = ['--no-opt', ...(process.env.TEST_BUILT ? [resolve('dist/cli.js')] : FROM_SOURCE)];

/** Starts subsdesk as a child process, by default in an empty folder. It inherits no environment variables. */
export function launch(args, env = {}, cwd = tempFolder()) {
  const child = spawn(process.execPath, [...COMMAND, ...args], {
    cwd,
    env: { TZ: 'America/Los_Angeles', ...env },
  });
  const run = { child, cwd, stdout: '', stderr: '', exit: once(child, 'close').then(([code]) => code) };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      run[stream] += text;
    });
  }
  onTestFinished(() => {
    child.kill('SIGKILL');
    return run.exit;
  });
  return run;
}

export async function cli(args, env = {}, cwd = undefined) {
  const run = launch(args, env, cwd);
  const code = await run.exit;
  return { ...run, code };
}

/** Starts the local Bootpay and Slack in this process. `start()` runs a desk against them as a child process. */
export async function liveStage({ dialect = 'docs', transport = 'socket', engine = 'sqlite' } = {}) {
  const stage = createStage({ dialect });
  await Promise.all([stage.bootpay.start(), stage.slack.start()]);
  onTestFinished(() => Promise.all([stage.bootpay.stop(), stage.slack.stop()]));
  const env = { ...stage.settings(transport), POLL_SECONDS: '1', DATABASE_URL: await freshDatabase(engine) };
  const lead = new SimulatedUser(stage.slack, MEMBERS.lead);
  return {
    ...stage,
    env,
    lead,
    async start(more = {}) {
      const run = launch(['start'], { ...env, ...more });
      const port = await eventually(() => /"port":(\d+).*is running/.exec(run.stdout)[1]);
      if (transport === 'http') stage.slack.link.requestUrls = [`http://127.0.0.1:${port}/slack/events`];
      return Object.assign(run, { port: Number(port) });
    },
    async approve(record) {
      await eventually(() => stage.card(record).ts);
      await lead.click(stage.card(record), 'approve');
      await eventually(() => lead.modal.id);
      await lead.submit();
    },
  };
}

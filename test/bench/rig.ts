import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { always, createStage, isMethod, MEMBERS } from '../support/stage.js';

export const folder = mkdtempSync(join(tmpdir(), 'subsdesk-bench-'));
const children = new Set();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;

export function report(measure, result, target, met) {
  console.log(`| ${measure} | ${result} | ${target} | ${met === undefined ? '' : met ? 'met' : 'MISSED'} |`);
}

export async function until(condition, limit = 120_000) {
  const start = performance.now();
  while (!(await condition())) {
    if (performance.now() - start > limit) throw new Error(`Timed out waiting for ${condition}`);
    await sleep(5);
  }
  return performance.now() - start;
}

let databases = 0;
export const newDatabase = () => `file:${join(folder, `${++databases}.db`)}`;

const appsIn = (build) => ({
  subsdesk: [resolve(build, 'dist/cli.js'), 'start'],
  minimal: [resolve('test/bench/minimal-app.js')],
  durable: [resolve('test/bench/minimal-app.js'), join(folder, 'yardstick.db')],
});

/** One app in a process of its own, with its own pair of sandboxes in this one. `build` is subsdesk's folder. */
export async function createRig({ build = '.', ...options } = {}) {
  const stage = createStage(options);
  await Promise.all([stage.bootpay.start(), stage.slack.start()]);
  const person = new SimulatedUser(stage.slack, MEMBERS.lead);
  const modalArrivals = [];
  let onModal = () => undefined;
  stage.slack.faults.add(
    isMethod('views.open'),
    async (proceed) => {
      const at = performance.now();
      modalArrivals.push(at);
      const outcome = await proceed();
      onModal(at);
      return outcome;
    },
    always,
  );
  let child;
  return {
    ...stage,
    person,
    modalArrivals,
    output: '',

    async start(app, env = {}) {
      this.output = '';
      child = spawn(process.execPath, appsIn(build)[app], {
        cwd: folder,
        env: { ...stage.settings(), DATABASE_URL: newDatabase(), ...env },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      children.add(child);
      child.stdout.on('data', (text) => {
        this.output += text;
      });
      await until(() => this.output.includes('is running'));
    },

    /** The time from the click leaving Slack to `views.open` reaching it. */
    async clickToModal(card) {
      const arrival = new Promise((resolve) => {
        onModal = resolve;
      });
      const start = performance.now();
      await person.click(card, 'approve');
      return (await arrival) - start;
    },

    async submitToAck() {
      const start = performance.now();
      await person.submit();
      if (person.modal) throw new Error('A submit was not accepted');
      return performance.now() - start;
    },

    // Prefers /proc: forking `ps` slows this process for a while, which would pull the latency ratios towards 1.
    residentMegabytes() {
      const status = `/proc/${child.pid}/status`;
      const kilobytes = existsSync(status)
        ? /VmRSS:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]
        : execFileSync('ps', ['-o', 'rss=', '-p', `${child.pid}`]);
      return Number(kilobytes) / 1024;
    },

    /** Linux only. */
    peakMegabytes: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,

    async stopApp(signal = 'SIGTERM') {
      if (child.kill(signal)) await once(child, 'exit');
    },

    async stop() {
      await this.stopApp('SIGKILL');
      await Promise.all([stage.bootpay.stop(), stage.slack.stop()]);
    },
  };
}

/** A stand-in card with only an Approve button, since real cards are posted at only one a second. */
export const cardFor = ({ id }) => ({
  channel: 'C0OPS',
  ts: '1.1',
  blocks: [{ type: 'actions', elements: [{ type: 'button', action_id: 'approve', value: `request:${id}` }] }],
});

import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spawn as spawnInTerminal } from '@lydell/node-pty';
import { expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { close, listen } from '../../src/runtime/listen.js';
import { eventually } from '../support/cli.js';
import { tempFolder } from '../support/database.js';

const { CONTAINER_ENGINE = 'docker', BASE_IMAGE } = process.env;
const IS_PODMAN = CONTAINER_ENGINE === 'podman';
const [COMPOSE, ...COMPOSE_ARGS] = IS_PODMAN ? ['docker-compose'] : ['docker', 'compose'];
export const IMAGE = 'localhost/subsdesk-test';

/** Compose prefers the shell's variables to those in .env, so the shell's own settings are left out. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:PORT|DRY_RUN|POSTGRES_PASSWORD|COMPOSE_.*)$/.test(name)),
);
env.SUBSDESK_IMAGE = IMAGE;

function attempt(command, args, { input = '', ...options } = {}) {
  return new Promise((done) => {
    const child = execFile(command, args, { env, maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      done({ code: error ? error.code : 0, stdout, output: `${stdout}${stderr}` }),
    );
    // A command that reads no input may have ended before it is written.
    child.stdin.on('error', () => undefined).end(input);
  });
}

async function stdoutOf(running) {
  const { code, stdout, output } = await running;
  expect(code, output).toBe(0);
  return stdout;
}

export const tryEngine = (...args) => attempt(CONTAINER_ENGINE, args);
export const engine = (...args) => stdoutOf(tryEngine(...args));

/** Builds the image. Podman is told to use Docker's format, since its own drops the health check. */
export const build = () =>
  engine(
    ...['build', '--network=host', '--tag', IMAGE],
    ...(IS_PODMAN ? ['--format=docker'] : []),
    ...(BASE_IMAGE ? ['--build-arg', `BASE_IMAGE=${BASE_IMAGE}`] : []),
    '.',
  );

/** Podman has no daemon, so this starts its API service for Compose. Returns a function that stops it. */
export async function serveCompose() {
  if (!IS_PODMAN) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'subsdesk-podman-'));
  const socket = join(folder, 'podman.sock');
  const service = spawn('podman', ['system', 'service', '--time=0', `unix://${socket}`], { stdio: 'ignore' });
  await eventually(() => expect(existsSync(socket)).toBe(true));
  env.DOCKER_HOST = `unix://${socket}`;
  // Podman times its health checks with systemd, which a test machine may not be running.
  const checks = setInterval(async () => {
    const { stdout } = await tryEngine('ps', '--quiet', '--filter=name=subsdesk-test-.*-postgres');
    for (const id of stdout.split('\n').filter(Boolean)) await tryEngine('healthcheck', 'run', id);
  }, 2000);
  return async () => {
    clearInterval(checks);
    service.kill();
    await once(service, 'exit');
    rmSync(folder, { recursive: true });
  };
}

export async function freePort() {
  const server = createServer();
  const port = await listen(server, 0, '127.0.0.1');
  await close(server);
  return port;
}

/** An operator's folder with the real compose.yaml, and `services` in an override file. */
export function project(services = {}) {
  const cwd = tempFolder();
  copyFileSync('compose.yaml', join(cwd, 'compose.yaml'));
  writeFileSync(join(cwd, 'compose.override.yaml'), stringify({ services }));
  // The operator should be neither root nor the image's user.
  if (process.getuid() === 0) chownSync(cwd, 4321, 4321);
  const name = `subsdesk-test-${randomUUID().slice(0, 8)}`;
  const named = [...COMPOSE_ARGS, '--project-name', name];
  const tryCompose = (line, options = {}) =>
    attempt(COMPOSE, [...named, ...(Array.isArray(line) ? line : line.split(' '))], { cwd, ...options });
  const compose = (line, options) => stdoutOf(tryCompose(line, options));
  // No test uses `run --rm`, with which Podman 4 reports every exit code as 0, so their containers are removed here.
  onTestFinished(() =>
    compose('--profile * down --volumes --remove-orphans', { env: { ...env, POSTGRES_PASSWORD: 'any' } }),
  );
  return {
    cwd,
    file: join(cwd, '.env'),
    compose,
    tryCompose,
    desk: async () => JSON.parse(await engine('inspect', `${name}-desk-1`))[0],

    /** Runs `init` in a terminal, and types each answer once its question has been printed. */
    async init(answers = []) {
      const child = spawnInTerminal(COMPOSE, [...named, 'run', 'init', '--locale', 'en'], { cwd, env });
      let printed = '';
      child.onData((text) => {
        printed += text;
      });
      const exit = new Promise((done) => child.onExit(({ exitCode }) => done(exitCode)));
      onTestFinished(() => child.kill());
      for (const [question, keys] of answers) {
        await eventually(() => expect(printed).toMatch(new RegExp(`◆[^◇]*${question}`, 'i')));
        printed = '';
        child.write(`${keys}\r`);
      }
      expect(await exit, printed).toBe(0);
      return printed;
    },
  };
}

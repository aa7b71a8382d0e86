import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import { eventually, liveStage } from '../support/cli.js';
import { isWrite, textOf } from '../support/stage.js';
import { holding } from '../support/world.js';
import { build, engine, freePort, IMAGE, project, serveCompose, tryEngine } from './engine.js';

beforeAll(async () => {
  await build();
  return serveCompose();
});

const linesOf = (settings) =>
  Object.entries(settings)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');

/** The sandbox listens on this machine's loopback, so the containers share its network, on ports that are free. */
async function operator() {
  const stage = await liveStage();
  const [PORT, PGPORT] = [await freePort(), await freePort()];
  const { SLACK_API_URL, BOOTPAY_API_URL, DATABASE_URL: _, ...settings } = stage.env;
  const environment = { SLACK_API_URL, BOOTPAY_API_URL, HOST: '127.0.0.1', PORT, PGPORT };
  const here = () => ({ network_mode: 'host', extra_hosts: ['postgres:127.0.0.1'], environment: { ...environment } });
  const folder = project({
    desk: here(),
    init: here(),
    postgres: { network_mode: 'host', environment: { PGPORT }, command: ['postgres', '-h', '127.0.0.1'] },
  });
  return {
    ...stage,
    ...folder,
    url: `http://127.0.0.1:${PORT}`,
    async setUp(more = {}) {
      writeFileSync(folder.file, linesOf({ ...settings, PORT, DRY_RUN: false, ...more }));
      await folder.init();
    },
    showsApproval: (request) =>
      eventually(() => expect(stage.cardsOf(request).map(textOf)).toEqual([expect.stringContaining('Approved by')])),
  };
}

const healthCheck = ({ Id, Config }) => tryEngine('exec', Id, ...Config.Healthcheck.Test.slice(1));

test('after Compose was run before init: init, a dry run, going live, an approval, a clean stop and a restore', async () => {
  const { init, compose, tryCompose, desk, file, cwd, ...stage } = await operator();
  const { env, url, shop, bootpay, card, approve, showsApproval } = stage;
  await tryCompose('create');
  await compose('down');
  const advice = await init([
    ['bot token', env.SLACK_BOT_TOKEN],
    ['app.* token', env.SLACK_APP_TOKEN],
    ['channel', 'ops'],
    ['approve', 'lead'],
    ['else', ''],
    ['client key', env.BOOTPAY_CLIENT_KEY],
    ['secret key', env.BOOTPAY_SECRET_KEY],
    ['propos', ''],
    ['look', ''],
    ['second', ''],
    ['failed bills', ''],
  ]);
  expect(advice).toContain('docker compose up -d');
  expect(statSync(file)).toMatchObject({ uid: statSync(cwd).uid, mode: 0o100640 });

  const request = shop.ask('termination');
  await compose('up -d');
  await eventually(() => expect(textOf(card(request))).toContain('🧪'));
  expect((await healthCheck(await desk())).code).toBe(0);
  const inDesk = (script) => compose(['exec', '-T', 'desk', 'sh', '-c', script]);
  expect(await inDesk('id -u')).toBe('10001\n');
  expect(await inDesk('cat /proc/mounts')).toMatch(/^\S+ \/ \S+ ro,/m);
  expect(await inDesk('grep CapBnd /proc/self/status')).toMatch(/\s0+\n/);

  writeFileSync(file, readFileSync(file, 'utf8').replace('DRY_RUN=true', 'DRY_RUN=false'));
  await compose('up -d');
  await eventually(() => expect(textOf(card(request))).not.toContain('🧪'));
  await eventually(async () => expect((await fetch(`${url}/readyz`)).status).toBe(200));

  const { fault, release } = holding();
  bootpay.faults.add(isWrite, fault);
  await approve(request);
  await eventually(() => expect(bootpay.writes).toHaveLength(1));
  const stopping = compose('stop');
  await eventually(async () => expect(await compose('logs desk')).toContain('stopping'));
  release();
  await stopping;
  expect((await desk()).State.ExitCode).toBe(0);
  await showsApproval(request);

  await compose('up -d');
  await compose('exec -T desk subsdesk backup --force data/backup.db');
  await compose('cp desk:/var/lib/subsdesk/data/backup.db backup.db');
  expect(statSync(`${cwd}/backup.db`).mode & 0o777).toBe(0o600);
  const backup = readFileSync(`${cwd}/backup.db`);
  const shell = (script, options) => compose(['run', '-T', '--entrypoint', 'sh', 'desk', '-c', script], options);
  await compose('down --volumes --remove-orphans');
  const [, restore] = /--entrypoint sh desk -c '(.*)'/.exec(readFileSync('docs/deploy.md', 'utf8'));
  await shell(restore, { input: backup });
  await compose('up -d');
  await eventually(async () => expect((await fetch(`${url}/readyz`)).status).toBe(200));
  expect(await compose('run -T desk export')).toContain(request.id);
  expect(await compose('run -T desk doctor --verbose')).toMatch(/sqlite.*up to date/i);
  expect(await compose('logs desk')).toContain('was restored');
  expect(await init()).toContain('Dry run is off');
  expect(bootpay.writes).toHaveLength(1);
});

test('the desk reads quotes, $ and # in .env as it does outside a container', async () => {
  const { setUp, compose, shop, card, lead } = await operator();
  await setUp({ REJECT_REASONS: '"Owes $fee #1|Two\\tthings" # a comment' });
  const request = shop.ask('termination');
  await compose('up -d');
  await eventually(() => card(request).ts);
  await lead.click(card(request), 'reject');
  await eventually(() => expect(JSON.stringify(lead.modal)).toContain('"Owes $fee #1"'));
  expect(JSON.stringify(lead.modal)).toContain(JSON.stringify('Two\\tthings'));
});

test('a database outside the volume, or one that the profile would hide, stops the start', async () => {
  const { setUp, tryCompose, file } = await operator();
  await setUp();
  appendFileSync(file, 'DATABASE_URL=file:/tmp/subsdesk.db\n');
  const refusal = (text) => ({ code: 1, output: expect.stringContaining(text) });
  expect(await tryCompose('run -T desk')).toMatchObject(refusal('outside the volume'));
  appendFileSync(file, 'POSTGRES_PASSWORD=secret\n');
  expect(await tryCompose('run -T desk')).toMatchObject(refusal('is hidden by another'));
});

test('the postgres profile starts nothing without a password, and with one the desk never uses SQLite', async () => {
  const { setUp, compose, tryCompose, file, shop, bootpay, approve, showsApproval } = await operator();
  await setUp({ POSTGRES_PASSWORD: '' });
  expect(await tryCompose('--profile postgres up -d')).toMatchObject({
    code: 1,
    output: expect.stringContaining('undefined secret POSTGRES_PASSWORD'),
  });
  appendFileSync(file, "POSTGRES_PASSWORD='p@ss/w#rd?$x'\n");
  expect(await tryCompose('run -T desk')).toMatchObject({ code: 1, output: expect.stringMatching(/postgres/i) });

  appendFileSync(file, 'COMPOSE_PROFILES=postgres\n');
  const request = shop.ask('termination');
  await compose('up -d');
  await approve(request);
  await showsApproval(request);
  expect(bootpay.writes).toHaveLength(1);
  expect(
    await compose(['exec', '-T', 'postgres', 'psql', '-U', 'subsdesk', '-Atc', 'select state from operations']),
  ).toBe('applied\n');
  expect(await compose('exec -T desk ls -A data')).toBe('');
  expect(await compose('exec -T postgres pg_dump -U subsdesk')).toContain(request.id);
});

test('a desk moves from SQLite to the postgres profile, and keeps its cards', async () => {
  const { setUp, compose, file, shop, card, approve, showsApproval } = await operator();
  await setUp();
  const request = shop.ask('termination');
  await compose('up -d');
  await eventually(() => card(request).ts);
  appendFileSync(file, 'COMPOSE_PROFILES=postgres\nPOSTGRES_PASSWORD=secret\n');
  await compose('stop desk');
  await compose('run -T desk copy-db file:./data/subsdesk.db postgres://subsdesk@postgres/subsdesk');
  await compose('up -d');
  await eventually(async () => expect(await compose('logs desk')).toMatch(/postgres.*is running/));
  await approve(request);
  await showsApproval(request);
});

test('PORT in .env moves only the published port, which is on loopback', async () => {
  const { compose, file } = project();
  writeFileSync(file, 'PORT=8080\nHOST=192.0.2.1\n');
  const { ports, environment } = JSON.parse(await compose('config --format json')).services.desk;
  expect(ports).toMatchObject([{ host_ip: '127.0.0.1', published: '8080', target: 3000 }]);
  expect(Object.keys(environment)).toEqual(['DATABASE_URL', 'PGPASSWORD', 'SUBSDESK_UNDER_COMPOSE']);
  const [{ Config }] = JSON.parse(await engine('inspect', IMAGE));
  expect(Config.Env).toEqual(expect.arrayContaining(['HOST=0.0.0.0', 'PORT=3000']));
});

test('nothing else from the folder enters the image', async () => {
  const listing = await engine('run', '--rm', '--network=none', '--entrypoint=ls', IMAGE, '-A', '/opt/subsdesk');
  expect(listing).toBe('LICENSE\ndeploy\ndist\nmanifest.yml\nnode_modules\npackage.json\n');
});

test('the health check fails where no desk is running', async () => {
  expect(
    await tryEngine('run', '--rm', '--network=none', '--entrypoint=/opt/subsdesk/deploy/healthcheck.sh', IMAGE),
  ).toMatchObject({ code: 1, output: expect.stringContaining('refused') });
});

test('the demo answers on its published port, to a loopback Host only', async () => {
  const { compose, file } = project();
  const port = await freePort();
  writeFileSync(file, `DEMO_PORT=${port}\n`);
  await compose('up -d demo');
  const url = `http://127.0.0.1:${port}`;
  await eventually(async () => expect(await (await fetch(`${url}/scene`)).text()).toContain('"approve"'));
  expect((await fetch(`${url}/main.js`)).status).toBe(200);
  const foreign = await new Promise((done) => get(url, { headers: { host: 'shop.example' } }, done));
  expect(foreign.resume().statusCode).toBe(403);
});

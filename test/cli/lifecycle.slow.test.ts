import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listen } from '../../src/runtime/listen.js';
import { fault } from '../../src/sandbox/faults.js';
import { cli, eventually, liveStage } from '../support/cli.js';
import { HAS_POSTGRES, tempFolder } from '../support/database.js';
import { always, isMethod, isWrite, OPS, textOf } from '../support/stage.js';
import { holding } from '../support/world.js';

const showsApproval = (stage, request) =>
  eventually(() => expect(stage.cardsOf(request).map(textOf)).toEqual([expect.stringContaining('Approved by')]));

async function killed(desk) {
  desk.child.kill('SIGKILL');
  await desk.exit;
}

test('kill -9 during a write: the next start reads it back and does not repeat it', async () => {
  const stage = await liveStage();
  const request = stage.shop.ask('termination');
  stage.bootpay.faults.add(isWrite, holding({ afterApplying: true }).fault);
  const desk = await stage.start();
  await stage.approve(request);
  await eventually(() => expect(stage.bootpay.effects).toHaveLength(1));
  await killed(desk);
  await stage.start();
  await showsApproval(stage, request);
  expect(stage.bootpay.writes).toHaveLength(1);
});

test('kill -9 during a post: the next start finds the card', async () => {
  const stage = await liveStage();
  const request = stage.shop.ask('termination');
  stage.slack.faults.add(isMethod('chat.postMessage'), holding({ afterApplying: true }).fault);
  const desk = await stage.start();
  await eventually(() => stage.card(request).ts);
  await killed(desk);
  await stage.start();
  await stage.approve(request);
  await showsApproval(stage, request);
});

test('a start redraws every waiting card that an older release drew, with no setting changed', async () => {
  const stage = await liveStage();
  // The liveness check resends up to five cards anyway, so only a sixth proves that the start redraws them.
  const waiting = Array.from({ length: 6 }, () => stage.shop.ask('termination'));
  const desk = await stage.start();
  for (const request of waiting)
    await eventually(() => expect(textOf(stage.card(request)), request.id).not.toContain('not known yet'));
  const db = new DatabaseSync(stage.env.DATABASE_URL.replace('file:', ''));
  onTestFinished(() => db.close());
  const countMessages = (where) => db.prepare(`select count(*) as n from messages where ${where}`).get().n;
  await eventually(() => expect(countMessages('due_at is not null')).toBe(0));
  await killed(desk);

  db.exec("update messages set drawn_hash = 'older release'");
  await stage.start();
  await eventually(() => expect(countMessages("drawn_hash = 'older release' and topic like '%\"card\"%'")).toBe(0));
});

test('SIGTERM finishes the write in flight, shows it, and exits 0, with JSON logs and a private database', async () => {
  const stage = await liveStage();
  const request = stage.shop.ask('termination');
  const { fault: hold, release } = holding();
  stage.bootpay.faults.add(isWrite, hold);
  const desk = await stage.start();
  await stage.approve(request);
  await eventually(() => expect(stage.bootpay.writes).toHaveLength(1));
  const file = stage.env.DATABASE_URL.slice('file:'.length);
  for (const path of [file, `${file}-wal`]) expect(statSync(path).mode & 0o777, path).toBe(0o600);
  desk.child.kill('SIGTERM');
  await eventually(() => expect(desk.stdout).toContain('stopping'));
  release();
  expect(await desk.exit).toBe(0);
  expect(textOf(stage.card(request))).toContain('Approved by');
  expect(
    desk.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ state: 'applied' }));
  expect(desk.stderr).toBe('');
  expect(desk.stdout).not.toMatch(/Sample|example\.com|sandbox-|xoxb|xapp/);
});

const opening = (reply) => (slack) => slack.faults.add(isMethod('apps.connections.open'), reply, always);
const handshake = (how) => (slack) => Object.assign(slack.link, { handshake: how });

test.each([
  {
    cause: 'missing_scope',
    arrange: opening(fault.reply({ ok: false, error: 'missing_scope' })),
    advice: 'connections:write',
  },
  {
    cause: 'token_revoked',
    arrange: opening(fault.reply({ ok: false, error: 'token_revoked' })),
    advice: 'SLACK_APP_TOKEN (token_revoked)',
  },
  { cause: 'HTTP 403', arrange: opening(fault.reply({}, 403)), advice: 'HTTP 403' },
  {
    cause: 'Socket Mode off',
    arrange: (slack) => Object.assign(slack.link, { socketModeIsOn: false }),
    advice: 'Turn on Socket Mode',
  },
  { cause: 'a refused handshake', arrange: handshake('refused'), advice: 'WebSocket was refused' },
  { cause: 'a handshake that hangs', arrange: handshake('ignored'), advice: 'did not open in time' },
])('a start that meets $cause exits 1 with advice', async ({ arrange, advice }) => {
  const stage = await liveStage();
  arrange(stage.slack);
  expect(await cli(['start'], stage.env)).toMatchObject({ code: 1, stderr: expect.stringContaining(advice) });
});

test('a reconnection whose handshake hangs is abandoned and retried', async () => {
  const stage = await liveStage();
  await stage.start();
  const { link, calls } = stage.slack;
  link.handshake = 'ignored';
  link.dropSockets();
  await eventually(() => expect(calls.filter(isMethod('apps.connections.open'))).toHaveLength(3));
  link.handshake = 'accepted';
  await eventually(() => expect(link.sockets).toHaveLength(1));
});

test('a second desk on one SQLite file is refused, until the first has gone', async () => {
  const stage = await liveStage();
  const desk = await stage.start();
  expect(await cli(['start'], stage.env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Another subsdesk is running'),
  });
  const { headers } = await fetch(`http://127.0.0.1:${desk.port}/healthz`);
  expect(headers.get('keep-alive')).toBe('timeout=620');
  await killed(desk);
  await stage.start();
});

test('a dropped socket comes back, even when the first attempt fails', async () => {
  const stage = await liveStage();
  const desk = await stage.start();
  stage.slack.faults.add(isMethod('apps.connections.open'), fault.badGateway);
  stage.slack.link.dropSockets();
  const slackIsUp = async () => (await (await fetch(`http://127.0.0.1:${desk.port}/readyz`)).json()).slack;
  await eventually(async () => expect(await slackIsUp()).toBe(false));
  await eventually(async () => expect(await slackIsUp()).toBe(true));
  const request = stage.shop.ask('termination');
  await stage.approve(request);
  await showsApproval(stage, request);
});

test.each(['socket', 'http'])('malformed HTTP gets a 4xx and the process keeps running (%s)', async (transport) => {
  const desk = await (await liveStage({ transport })).start({ WEBHOOK_TOKEN: 'token' });
  const statusOf = async (line, rest = '\r\n') => {
    const socket = connect(desk.port, '127.0.0.1').on('error', () => undefined);
    socket.write(`${line} HTTP/1.1\r\nHost: x\r\n${rest}`);
    const [reply] = await once(socket, 'data');
    socket.destroy();
    return Number(reply.toString().split(' ')[1]);
  };
  const malformed = [
    { line: 'GET //' },
    { line: 'GET /%' },
    { line: 'POST /bootpay/webhook/%zz' },
    { line: 'GET http://[' },
    { line: 'NONSENSE' },
    { line: 'POST /slack/events', rest: 'Content-Length: 1\r\n\r\n{' },
    { line: 'POST /slack/events', rest: 'Content-Length: 99999999\r\n\r\n' },
    {
      line: 'POST /slack/events',
      rest: `Transfer-Encoding: chunked\r\n\r\n200000\r\n${'x'.repeat(0x200000)}\r\n0\r\n\r\n`,
    },
  ];
  for (const { line, rest } of malformed) {
    const status = await statusOf(line, rest);
    const request = `${line} ${rest?.split('\r')[0] ?? ''}`;
    expect(status, request).toBeGreaterThanOrEqual(400);
    expect(status, request).toBeLessThanOrEqual(499);
  }
  expect(await statusOf('GET /healthz')).toBe(200);
});

test('HTTPS_PROXY carries API calls, replies, uploads and the socket', async () => {
  const stage = await liveStage();
  const carried = [];
  const ours = [stage.bootpay.url, stage.slack.url].map((url) => new URL(url).host);
  const proxy = createServer().on('connect', (request, client) => {
    if (!ours.includes(request.url)) return client.destroy();
    const upstream = connect(Number(request.url.split(':')[1]), '127.0.0.1', () =>
      client.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    for (const socket of [client, upstream]) socket.on('error', () => undefined);
    client.on('data', (bytes) => carried.push(...bytes.toString().matchAll(/^(?:GET|POST) \/(\w+)/gm)));
    client.pipe(upstream).pipe(client);
  });
  onTestFinished(() => void proxy.close());
  await stage.start({ HTTPS_PROXY: `http://127.0.0.1:${await listen(proxy, 0, '127.0.0.1')}` });
  await stage.lead.command('export', OPS);
  await eventually(() =>
    expect([...new Set(carried.map((match) => match[1]))].sort()).toEqual(['api', 'respond', 'socket', 'upload', 'v1']),
  );
  expect(Buffer.from([...stage.slack.workspace.files.values()][0].content).toString()).toContain('entry,time,actor');
});

test.each([
  {
    cause: 'a wrong bot token',
    more: { SLACK_BOT_TOKEN: 'xoxb-wrong' },
    advice: 'Slack이 SLACK_BOT_TOKEN 값을 거부했어요 (invalid_auth)',
  },
  {
    cause: 'a wrong app token',
    more: { SLACK_APP_TOKEN: 'xapp-wrong' },
    advice: 'Slack이 SLACK_APP_TOKEN 값을 거부했어요 (invalid_auth)',
  },
  {
    cause: 'two bad settings',
    more: { APPROVERS: '', WORK_DAYS: 'x' },
    advice: /APPROVERS 값이 없어요.*\n.*WORK_DAYS 값\("x"\)이 올바르지 않아요/,
  },
  {
    cause: 'a database that cannot be opened',
    more: { DATABASE_URL: 'file:/dev/null/desk.db' },
    advice: '데이터베이스를 열 수 없어요',
  },
  {
    cause: 'an unreadable line in .env',
    lines: 'dry run please\n',
    advice: '.env 1번째 줄의 DRY_RUN 설정을 읽을 수 없어요',
  },
])(
  'a start with $cause ends with advice in the LOCALE of .env, and no stack trace',
  async ({ more = {}, lines = '', advice }) => {
    const folder = tempFolder();
    writeFileSync(join(folder, '.env'), `${lines}LOCALE=ko\n`);
    const { code, stdout, stderr } = await cli(['start'], { ...(await liveStage()).env, ...more }, folder);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^(?:.*실제 운영.*\n)?$/);
    expect(stderr).toMatch(advice);
    expect(stderr).not.toMatch(/\n\s+at /);
  },
);

test.each([
  { more: { DRY_RUN: 'true', LOG_LEVEL: 'error' }, logged: [/^DRY RUN: /] },
  { more: { DRY_RUN: '', LOG_LEVEL: 'warn' }, logged: [/^LIVE: /, /^DRY_RUN is empty in the environment/] },
  { lines: 'STORE_CONTACTS=false\nSTORE_CONTACTS=', logged: [/^LIVE: /, /^Line 2 of .env sets STORE_CONTACTS/] },
  { more: { ACTIONS_OFF: 'price', LOG_LEVEL: 'error' }, logged: [/^LIVE: /, /^Switched off: price$/] },
  { more: { LOG_LEVEL: 'silent' }, logged: [] },
])(
  'a start logs its mode, then its warnings, before it opens anything: $logged',
  async ({ more, lines = '', logged }) => {
    const folder = tempFolder();
    writeFileSync(join(folder, '.env'), lines);
    const env = {
      ...(await liveStage()).env,
      DATABASE_URL: 'file:/dev/null/desk.db',
      HOLIDAYS: 'off',
      LOG_LEVEL: 'info',
      ...more,
    };
    const { stdout } = await cli(['start'], env, folder);
    const messages = stdout.match(/.+/g)?.map((line) => JSON.parse(line).msg) ?? [];
    expect(messages).toEqual(logged.map((pattern) => expect.stringMatching(pattern)));
  },
);

describe.runIf(HAS_POSTGRES)('when the leading replica', () => {
  test.each([
    ['is killed', 'SIGKILL'],
    ['freezes', 'SIGSTOP'],
  ])('%s in the middle of a write, another takes over and settles it', async (_, signal) => {
    const stage = await liveStage({ engine: 'postgres', transport: 'http' });
    const request = stage.shop.ask('termination');
    stage.bootpay.faults.add(isWrite, holding({ afterApplying: true }).fault);
    const leader = await stage.start();
    await stage.start();
    await stage.approve(request);
    await eventually(() => expect(stage.bootpay.effects).toHaveLength(1));
    leader.child.kill(signal);
    const next = stage.shop.ask('buyout');
    await showsApproval(stage, request);

    leader.child.kill('SIGCONT');
    await stage.approve(next);
    await showsApproval(stage, next);
    expect(stage.bootpay.writes).toHaveLength(2);
    expect(stage.posts()).toHaveLength(2);
  });
});

import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ACTION_KINDS } from '../../src/actions/index.js';
import { examine } from '../../src/doctor/examine.js';
import { EXAMPLES } from '../../src/doctor/examples.js';
import { printable } from '../../src/doctor/print.js';
import { words } from '../../src/doctor/words.js';
import { close, listen } from '../../src/runtime/listen.js';
import { fault } from '../../src/sandbox/faults.js';
import { settingProblems } from '../../src/settings/config.js';
import { cli, liveStage } from '../support/cli.js';
import { tempFolder } from '../support/database.js';
import { always, isMethod } from '../support/stage.js';

/** Runs doctor in this process and returns its output, for the cases that need no exit code. */
const doctor = async (env) => printable(await examine(env, 'en'), 'en', 'verbose');

async function serverThat(answer) {
  const server = createServer(answer);
  onTestFinished(() => close(server));
  return listen(server, 0, '127.0.0.1');
}

test.each(['docs', 'sdk'])(
  'a healthy %s set-up passes, counts the first cards, and writes nothing',
  async (dialect) => {
    const { env, shop, bootpay, slack } = await liveStage({ dialect });
    shop.ask('termination');
    shop.ask('buyout');
    shop.addPlan({ state: 'pending' });
    const { code, stdout, cwd } = await cli(['doctor', '--verbose'], env);
    expect(stdout).toContain(`in the ${dialect} dialect (detected)`);
    expect(stdout).toContain('Types of requests: 1 = termination, 2 = buyout');
    expect(stdout).toContain('The first start will post 3 cards');
    expect(code).toBe(0);
    expect(bootpay.writes).toEqual([]);
    expect(slack.workspace.messages).toEqual([]);
    expect(slack.link.sockets).toEqual([]);
    expect(readdirSync(cwd)).toEqual([]);
    expect(existsSync(env.DATABASE_URL.slice('file:'.length)), 'a database file exists').toBe(false);
  },
);

test('people who would be mentioned in a private channel that they are not in are named', async () => {
  const { env, slack } = await liveStage();
  const ops = Object.assign(slack.workspace.channels.get('C0OPS'), {
    private: true,
    members: ['U0LEAD', 'U0KOREAN', 'U0AGENT'],
  });
  const settings = { ...env, ESCALATE_TO: 'U0VIEWER' };
  expect(await doctor(settings)).toMatch(
    /is private, and 2 people who may be mentioned[\s\S]*U0FINANCE,\s+U0VIEWER[\s\S]*Invite them/,
  );
  ops.members.push('U0FINANCE', 'U0VIEWER');
  expect(await doctor(settings)).not.toContain('is private');
});

test('each fault is named with its fix, and the exit code is 1', async () => {
  const { env, shop, slack } = await liveStage();
  slack.scopes.delete('files:write');
  slack.workspace.channels.get('C0OPS').sharedOutside = true;
  slack.workspace.channels.get('C0BILLS').botIsMember = false;
  shop.ask('signup').rawStatus = 7;
  const { code, stdout } = await cli(['doctor'], {
    ...env,
    APPROVERS: 'U0LEAD,U0NOBODY,S0GONE',
    CHANNEL_ROUTES: 'bills:C0BILLS',
    SECOND_APPROVAL_ABOVE: '1',
  });
  for (const finding of [
    /FAIL {2}The Slack app lacks permissions: files:write.*\n +Fix: .*reinstall/,
    /WARN {2}The ops channel is shared outside the company/,
    /FAIL {2}The bills channel does not have the bot in it.*\n +Fix: Type \/invite/,
    /FAIL {2}Someone in APPROVERS cannot be found in Slack \(user_not_found\): U0NOBODY/,
    /FAIL {2}A group in APPROVERS cannot be found in Slack \(no_such_subteam\)/,
    /FAIL .*fewer than two approvers/,
    /WARN {2}Some requests have a status that subsdesk does not know \(7\)/,
    /WARN {2}Some requests are of a type that subsdesk does not know \(9\): type 9 is request \w+\n +Fix: .*BOOTPAY_REQUEST_TYPES.*\n +Example: BOOTPAY_REQUEST_TYPES=1:termination,2:buyout,3:transfer,9:<kind>\n/,
  ]) {
    expect(stdout).toMatch(finding);
  }
  expect(stdout.lastIndexOf('FAIL')).toBeLessThan(stdout.indexOf('WARN'));
  expect(stdout).toMatch(/\nNot ready\. Failures: 5\. Warnings: 3\..*--verbose.*\n$/);
  expect(code).toBe(1);
});

test('with no failure or warning, doctor prints the mode and one line', async () => {
  const { stdout } = await cli(['doctor'], (await liveStage()).env);
  expect(stdout).toMatch(/^LIVE: .*\nReady\. Failures: 0\. Warnings: 0\..*--verbose.*\n$/);
});

test.each([
  { flags: [], lines: 'DRY_RUN=true', first: /^DRY RUN: / },
  { flags: ['--verbose'], lines: 'DRY_RUN=', first: /^LIVE: [\s\S]*WARN {2}DRY_RUN is empty on line 1/ },
  { flags: ['--report'], lines: 'APPROVERS=U01,\nU02', first: /^LIVE: [\s\S]*WARN {2}Line 2 of .env is not read/ },
  { flags: [], lines: 'LOCALE=ko', first: /^실제 운영/ },
  { flags: ['--locale', 'ko'], lines: 'DRY_RUN=1', first: /^모의 실행/ },
  { flags: [], lines: 'DRY_RUN=maybe', first: /^Live or dry run is not known/ },
  { flags: [], lines: 'DRYRUN=true', first: /^Live or dry run is not known/ },
  { flags: [], lines: 'dry run please', first: /^Live or dry run is not known/ },
])('doctor $flags says the mode first for $lines, although settings are missing', async ({ flags, lines, first }) => {
  const folder = tempFolder();
  writeFileSync(join(folder, '.env'), lines);
  expect(await cli(['doctor', ...flags], {}, folder)).toMatchObject({ code: 1, stdout: expect.stringMatching(first) });
});

test('the line that doctor offers for presumed request types can be pasted, and ends the warning', async () => {
  const { env, shop } = await liveStage({ dialect: 'sdk' });
  shop.ask('termination');
  const [, BOOTPAY_REQUEST_TYPES] = /only presume.*\n.*\n +Example: BOOTPAY_REQUEST_TYPES=(.*)/.exec(await doctor(env));
  expect(await doctor({ ...env, BOOTPAY_REQUEST_TYPES })).toContain('Failures: 0. Warnings: 0');
});

test('a missing setting comes with an example, and a list of people with where to find ids', async () => {
  const output = await doctor({ PROPOSERS: '@agent' });
  expect(output).toMatch(/FAIL {2}SLACK_CHANNEL_ID is missing.*\n.*\n +Example: SLACK_CHANNEL_ID=C0123456789\n/);
  expect(output).toMatch(/FAIL {2}PROPOSERS is "@agent".*Copy member ID.*subsdesk init.*by name/);
});

test.each(Object.entries(EXAMPLES).filter(([, value]) => !/[<…]/.test(value)))(
  'the example for %s is a valid value',
  (name, value) => {
    expect(settingProblems({ [name]: value }).map((one) => one.name)).not.toContain(name);
  },
);

test.each([
  [{ BOOTPAY_SECRET_KEY: 'wrong' }, /FAIL .*HTTP 401.*\n +Fix: .*BOOTPAY_SECRET_KEY/],
  [{ BOOTPAY_SECRET_KEY: 'sandbox-client-key', BOOTPAY_CLIENT_KEY: 'sandbox-secret-key' }, /FAIL .* are swapped/],
  [{ BOOTPAY_DIALECT: 'sdk' }, /FAIL .*HTTP 404.*\n +Fix: .*BOOTPAY_DIALECT/],
  [{ SLACK_APP_TOKEN: 'xapp-wrong' }, /FAIL {2}Slack refused SLACK_APP_TOKEN/],
  [{ TIME_ZONE: 'Seoul' }, /FAIL {2}TIME_ZONE is "Seoul".*\n.*\n +Example: TIME_ZONE=Asia\/Seoul/],
  [{ DATABASE_URL: 'file:/dev/null/desk.db' }, /FAIL .*database/],
])('doctor reports a failure for %j', async (more, finding) => {
  expect(await doctor({ ...(await liveStage()).env, ...more })).toMatch(finding);
});

test('--report has shapes, and no keys, ids or customer data', async () => {
  const { env, shop } = await liveStage({ dialect: 'sdk' });
  const request = shop.ask('termination', shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id }), {
    reason: 'my reason',
  });
  shop.addInvoice(shop.plan(request.planId));
  shop.addPlan({ rawStatus: '홍길동 010-0000-0001' });
  const { stdout } = await cli(['doctor', '--report'], { ...env, SYNC_CALLS_PER_SECOND: '1000' });
  expect(stdout).toMatch(/reason: string[\s\S]*user_email: string/);
  expect(stdout).not.toMatch(/홍길동|my reason|example\.com|0001|sandbox[-_]|[0-9a-f]{24}|[CUS]0[A-Z]{3}|29900|127\.0/);
});

const socketAt = (slack, url) =>
  slack.faults.add(isMethod('apps.connections.open'), fault.reply({ ok: true, url }), always);
const socketAnswering = (status, headers) => async (slack) =>
  socketAt(
    slack,
    `ws://127.0.0.1:${await serverThat((_, reply) => reply.writeHead(status, headers).end())}/link?ticket=1`,
  );

test.each([
  {
    when: 'Socket Mode is off',
    arrange: (slack) => Object.assign(slack.link, { socketModeIsOn: false }),
    finding: /FAIL {2}Socket Mode is off/,
  },
  {
    when: 'a firewall refuses',
    arrange: (slack) => Object.assign(slack.link, { handshake: 'refused' }),
    finding: /FAIL {2}The socket cannot.*403/,
  },
  {
    when: 'a firewall never answers',
    arrange: (slack) => Object.assign(slack.link, { handshake: 'ignored' }),
    finding: /FAIL {2}The socket cannot.*in time/,
  },
  { when: 'a proxy shows a page', arrange: socketAnswering(200), finding: /FAIL {2}The socket cannot.*200/ },
  {
    when: 'a proxy calls it a bad request',
    arrange: socketAnswering(400, { server: 'squid' }),
    finding: /FAIL {2}The socket cannot.*400/,
  },
  {
    when: 'a refusal does not name Slack',
    arrange: socketAnswering(401),
    finding: /WARN .* without saying that it is Slack/,
  },
  { when: 'a proxy has no such route', arrange: socketAnswering(404), finding: /FAIL {2}The socket cannot.*404/ },
  {
    when: 'Slack’s own edge server refuses',
    arrange: socketAnswering(404, { via: 'envoy-wss-iad-1' }),
    finding: /ok {4}SLACK_APP_TOKEN works/,
  },
])('the socket check reports when $when', async ({ arrange, finding }) => {
  const { env, slack } = await liveStage();
  await arrange(slack);
  expect(await doctor(env)).toMatch(finding);
});

test('an app token from another Slack app fails', async () => {
  const { env, slack } = await liveStage();
  socketAt(slack, `${slack.origin.replace('http', 'ws')}/socket`);
  expect(await doctor({ ...env, SLACK_APP_TOKEN: 'xapp-1-A0OTHER-1-a' })).toMatch(/FAIL .* another Slack app/);
  expect(await doctor({ ...env, SLACK_APP_TOKEN: 'xapp-1-A0SANDBOX-1-a' })).toContain('Failures: 0');
});

test('beside a running desk, doctor passes and never opens a socket that a click could go to', async () => {
  const stage = await liveStage();
  const desk = await stage.start();
  const { sockets } = stage.slack.link;
  const socketOpened = vi.spyOn(sockets, 'push');
  const { code, stdout } = await cli(['doctor', '--verbose'], { ...stage.env, PORT: `${desk.port}` });
  expect(stdout).toMatch(/WARN {2}Port \d+ is taken by a running subsdesk[\s\S]*ok .* the socket can be reached/);
  expect(code).toBe(0);
  expect(socketOpened).not.toHaveBeenCalled();
  expect(sockets).toHaveLength(1);
});

test("another program's port, or another machine's address, fails", async () => {
  const { env } = await liveStage();
  const PORT = `${await serverThat((_, reply) => reply.end('{"ok":true}'))}`;
  expect(await doctor({ ...env, PORT })).toMatch(/FAIL {2}Port \d+ is taken by another program.*\n +Fix: Set PORT/);
  expect(await doctor({ ...env, HOST: '192.0.2.1' })).toMatch(/FAIL {2}Port 0 cannot be opened/);
});

const validating = isMethod('blocks.validate');

test.each([
  ['docs', 'en'],
  ['sdk', 'ko'],
])('Slack checks a card and every form, with nothing of the shop in them (%s, %s)', async (dialect, LOCALE) => {
  const { env, slack, shop } = await liveStage({ dialect });
  const request = shop.ask('termination', shop.addPlan({ userId: shop.addShopper({ name: '진짜고객' }).id }));
  const output = await doctor({ ...env, LOCALE, REJECT_REASONS: 'a|b' });
  const sent = slack.calls.filter(validating).map(({ args }) => args);
  expect(output).toContain(`Slack accepts all ${sent.length} sample`);
  const forms = sent.flatMap(({ view }) => (view ? (JSON.parse(view).callback_id ?? []) : []));
  expect(new Set(forms)).toEqual(new Set([...ACTION_KINDS.map(({ verb }) => verb), 'confirm', 'second', 'note']));
  for (const part of ['resend', 'take_case', 'data_visualization', 'wipe'])
    expect(JSON.stringify(sent)).toContain(part);
  expect(JSON.stringify(sent)).not.toMatch(new RegExp(`진짜고객|${request.id}|undefined|NaN`));
  expect(slack.workspace.violations).toEqual([]);
});

const validatingWith = (text) => (call) => validating(call) && JSON.stringify(call.args).includes(text);
const invalid = (error) => fault.reply({ ok: false, error, errors: [{ pointer: '/blocks/2', message: 'too long' }] });

test.each([
  {
    when: 'refuses a form',
    matches: validatingWith('wipe'),
    effect: invalid('invalid_view'),
    times: always,
    finding: /FAIL {2}Slack refuses the sample "adjust form \(replace\)" \(\/blocks\/2 too long\)/,
  },
  {
    when: 'refuses the chart',
    matches: validatingWith('data_visualization'),
    effect: invalid('invalid_blocks'),
    times: always,
    finding: /WARN .*"digest with chart"[\s\S]*Failures: 0/,
  },
  {
    when: 'is an unknown method',
    matches: validating,
    effect: fault.reply({ ok: false, error: 'unknown_method' }),
    times: always,
    finding: /WARN {2}Slack would not check the sample cards and forms \(unknown_method\)[\s\S]*Failures: 0/,
  },
  {
    when: 'answers 404',
    matches: validating,
    effect: fault.reply({}, 404),
    times: always,
    finding: /WARN {2}Slack would not check the sample cards and forms \(HTTP 404\)/,
  },
  {
    when: 'is rate-limited for a second',
    matches: validatingWith('take_case'),
    effect: fault.rateLimited(1),
    times: 1,
    finding: /ok {4}Slack accepts all/,
  },
  {
    when: 'is rate-limited for a minute',
    matches: validatingWith('take_case'),
    effect: fault.rateLimited(60),
    times: 1,
    finding: /WARN {2}Slack checked only 8 of the \d+ .*ratelimited/,
  },
])('doctor reports when blocks.validate $when', async ({ matches, effect, times, finding }) => {
  const { env, slack } = await liveStage();
  slack.faults.add(matches, effect, times);
  expect(await doctor(env)).toMatch(finding);
});

test.each([
  {
    label: 'a complete docs project',
    dialect: 'docs',
    states: {
      requests: 'works',
      subscriptions: 'works',
      quote: 'works',
      customers: 'works',
      bills: 'works',
      alerts: 'works',
      decisions: 'untested',
      actions: 'untested',
      withdrawal: 'untested',
      settlement: 'no',
      ranges: 'no',
    },
  },
  {
    label: 'a complete sdk project',
    dialect: 'sdk',
    states: {
      requests: 'works',
      subscriptions: 'works',
      quote: 'works',
      customers: 'works',
      bills: 'works',
      alerts: 'works',
      decisions: 'untested',
      actions: 'untested',
      withdrawal: 'no',
      settlement: 'untested',
      ranges: 'untested',
    },
  },
  {
    label: 'sdk with no bills, users or quotes',
    dialect: 'sdk',
    missing: /bills|^users|calculate/,
    states: {
      requests: 'works',
      subscriptions: 'works',
      quote: 'no',
      customers: 'no',
      bills: 'no',
      alerts: 'no',
      decisions: 'untested',
      actions: 'untested',
      withdrawal: 'no',
      settlement: 'untested',
      ranges: 'untested',
    },
  },
  {
    label: 'docs with no request routes',
    dialect: 'docs',
    missing: /subscription.requests/,
    states: {
      requests: 'no',
      subscriptions: 'works',
      quote: 'works',
      customers: 'works',
      bills: 'works',
      alerts: 'works',
      decisions: 'no',
      actions: 'untested',
      withdrawal: 'no',
      settlement: 'no',
      ranges: 'no',
    },
  },
  {
    label: 'docs with no request or user details',
    dialect: 'docs',
    missing: /requests\/\w+$|^users\//,
    states: {
      requests: 'works',
      subscriptions: 'works',
      quote: 'works',
      customers: 'works',
      bills: 'works',
      alerts: 'works',
      decisions: 'no',
      actions: 'untested',
      withdrawal: 'no',
      settlement: 'no',
      ranges: 'no',
    },
  },
  {
    label: 'docs with no routes at all',
    dialect: 'docs',
    missing: /./,
    states: {
      requests: 'no',
      subscriptions: 'no',
      quote: 'no',
      customers: 'no',
      bills: 'no',
      alerts: 'no',
      decisions: 'no',
      actions: 'no',
      withdrawal: 'no',
      settlement: 'no',
      ranges: 'no',
    },
  },
])('the output ends with which features work, on $label', async ({ dialect, missing, states }) => {
  const { env, shop, bootpay } = await liveStage({ dialect });
  shop.ask('termination');
  bootpay.quirks.missing = missing;
  const rows = (await doctor(env)).split('On this Bootpay project:\n')[1].split('\n');
  const printed = rows.map((row) => row.trim().split(/ {2,}/)).map(([name, state]) => `${name}: ${state}`);
  const names = words.en.features.name;
  expect(printed).toEqual(Object.entries(states).map(([feature, state]) => `${names[feature]}: ${state}`));
});

test('with LOCALE=ko every line is in Korean, and so is a fault in the settings', async () => {
  const { env, shop, slack } = await liveStage({ dialect: 'sdk' });
  shop.ask('termination');
  slack.scopes.delete('files:write');
  slack.link.handshake = 'refused';
  for (const more of [{ APPROVERS: 'U0LEAD,U0NOBODY', DRY_RUN: 'true' }, { PORT: 'x' }]) {
    const { code, stdout } = await cli(['doctor', '--verbose'], { ...env, LOCALE: 'ko', ...more });
    const settings = JSON.stringify(more);
    const linesWithoutKorean = stdout.split('\n').filter((line) => line && !/[가-힣]/.test(line));
    expect(code, settings).toBe(1);
    expect(linesWithoutKorean, settings).toEqual([]);
    expect(stdout, settings).not.toMatch(/\b(?:the|is|not|FAIL|Fix)\b/);
  }
});

test('a refused role, a dropped connection and a proxy’s refusal each get their own advice', async () => {
  const { env, bootpay, slack } = await liveStage({ dialect: 'sdk' });
  bootpay.faults.add(
    ({ role }) => role === 'supervisor',
    fault.reply({ error_code: 'API_ROLE_NOT_SUPPORT' }, 401),
    always,
  );
  slack.faults.add(isMethod('conversations.info'), fault.reset);
  expect(await doctor(env)).toMatch(
    /FAIL {2}Slack cannot be reached.*\n +Fix: Check the network[\s\S]*request list.*\n +Fix: .*Give it the supervisor/,
  );

  const proxy = createServer().on('connect', (_, client) => client.end('HTTP/1.1 407 Who are you\r\n\r\n'));
  onTestFinished(() => close(proxy));
  const HTTPS_PROXY = `http://127.0.0.1:${await listen(proxy, 0, '127.0.0.1')}`;
  expect(await doctor({ ...env, HTTPS_PROXY })).toMatch(/Slack cannot be reached .*407/);
});

test('a failure comes with the reason why an edit to .env had no effect', async () => {
  const { env } = await liveStage();
  const [hidden, misnamed] = [tempFolder(), tempFolder()];
  writeFileSync(join(hidden, '.env'), `SLACK_BOT_TOKEN=${env.SLACK_BOT_TOKEN}\nAPPROVERS="${env.APPROVERS}"\n`);
  writeFileSync(join(misnamed, '.env.txt'), 'LOCALE=ko\n');
  expect((await cli(['doctor'], { ...env, SLACK_BOT_TOKEN: 'xoxb-stale' }, hidden)).stdout).toContain(
    'The environment overrides what .env has for SLACK_BOT_TOKEN\n',
  );
  expect((await cli(['doctor', '--locale', 'ko'], {}, misnamed)).stdout).toContain('.env.txt 파일이 있지만');
});

test('a cause that fails several checks is reported once', async () => {
  const { env, slack } = await liveStage();
  slack.faults.add(() => true, fault.reset, always);
  const DATABASE_URL = `file:${join(tempFolder(), 'notes.txt')}`;
  writeFileSync(DATABASE_URL.slice('file:'.length), 'This is no database. '.repeat(20));
  const output = await doctor({ ...env, DATABASE_URL });
  expect(output.match(/Slack cannot be reached|database cannot be opened/g)).toHaveLength(2);
});

test('a problem with a secret’s file is not answered with advice to set the value', async () => {
  const { env } = await liveStage();
  const output = await doctor({ ...env, DATABASE_URL_FILE: 'db-url' });
  expect(output).toContain('are both set. Remove one of them.');
  expect(output).toContain('Secrets in files');
  expect(output).not.toContain('DATABASE_URL=');
});

test('what is switched off follows the mode, and is not said to work', async () => {
  const { env } = await liveStage();
  const { stdout } = await cli(['doctor', '--verbose'], {
    ...env,
    ACTIONS_OFF: 'terminate,price',
    BILL_ALERTS: 'false',
  });
  expect(stdout.split('\n')[1]).toBe('Switched off: terminate, price; failed-bill alerts');
  expect(stdout).toMatch(/Failed-bill alerts +no +switched off/);
  expect((await cli(['doctor'], env)).stdout).not.toContain('Switched off');
});

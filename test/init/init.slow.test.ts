import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fault } from '../../src/sandbox/faults.js';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { envWarnings } from '../../src/settings/env-warnings.js';
import { manifestFor } from '../../src/slack/manifest.js';
import { cli, eventually, launch, liveStage } from '../support/cli.js';
import { freshDatabase, HAS_POSTGRES, tempFolder } from '../support/database.js';
import { always, isMethod, textOf } from '../support/stage.js';
import { inTerminal, KEY } from '../support/terminal.js';
import { holding } from '../support/world.js';

const GOOD = {
  SLACK_BOT_TOKEN: 'xoxb-sandbox',
  SLACK_APP_TOKEN: 'xapp-sandbox',
  SLACK_CHANNEL_ID: 'C0OPS',
  APPROVERS: 'U0LEAD',
  BOOTPAY_CLIENT_KEY: 'sandbox-client-key',
  BOOTPAY_SECRET_KEY: 'sandbox-secret-key',
};

/** What `.env` holds once the optional questions have been declined. The limit's empty line is read as no value. */
const DECLINED = { PROPOSERS: '', VIEWERS: '' };

async function declineOffers(terminal, limitQuestion = 'Should large amounts') {
  await terminal.answer('Who may propose');
  await terminal.answer('Who may only look up');
  await terminal.answer(limitQuestion);
}

const BILLS = 'announce failed bills';

const linesOf = (settings) =>
  Object.entries(settings)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');

async function newcomer(present, options) {
  const stage = await liveStage(options);
  const cwd = tempFolder();
  const file = join(cwd, '.env');
  if (present !== undefined) writeFileSync(file, present, { mode: 0o600 });
  const { SLACK_API_URL, BOOTPAY_API_URL, PORT } = stage.env;
  const env = { SLACK_API_URL, BOOTPAY_API_URL, PORT };
  return {
    ...stage,
    cwd,
    env,
    file,
    init: (args = [], more = {}) => inTerminal(['init', ...args], { ...env, ...more }, cwd),
    /** Leaves the database of a desk that got as far as its first card. */
    async ranWith(more = {}) {
      const request = stage.shop.ask('termination');
      const desk = launch(['start'], { ...env, ...GOOD, ...more }, cwd);
      await eventually(() => stage.card(request).ts);
      desk.child.kill('SIGTERM');
      await desk.exit;
    },
    written: () => readFileSync(file, 'utf8'),
    saved: () => parseEnvFile(readFileSync(file)),
  };
}

test('twelve answers, in Korean, lead from an empty folder to a first card in a dry run', async () => {
  const { init, slack, shop, bootpay, card, saved, file, cwd, env } = await newcomer();
  const { members, channels } = slack.workspace;
  for (let n = 0; n < 450; n++) {
    members.set(`U${n}`, { id: `U${n}`, name: `member${n}` });
    channels.set(`C${n}`, { id: `C${n}`, name: `room${n}`, botIsMember: false });
  }
  members.set('U0GONE', { id: 'U0GONE', name: 'a', realName: '예시 담당자', deactivated: true });
  members.set('U0LAST', { id: 'U0LAST', name: 'b', realName: '예시 담당자' });
  channels.set('C0LAST', { id: 'C0LAST', name: '구독-운영', private: true });
  const request = shop.ask('termination');

  const terminal = init();
  await terminal.answer('언어');
  await terminal.answer('봇 토큰', GOOD.SLACK_BOT_TOKEN);
  await terminal.answer('앱 토큰', GOOD.SLACK_APP_TOKEN);
  await terminal.answer('어느 채널', '#구독');
  await terminal.answer('누가 승인', '예시담당');
  await terminal.answer('더 있나요');
  await terminal.answer('Client Key', GOOD.BOOTPAY_CLIENT_KEY);
  await terminal.answer('Secret Key', GOOD.BOOTPAY_SECRET_KEY);
  await terminal.answer('제안하고');
  await terminal.answer('조회만');
  await terminal.answer('2차 승인');
  await terminal.answer('결제에 실패한');
  expect(await terminal.exit).toBe(0);
  expect(terminal.answers).toBe(12);
  expect(terminal.text).not.toContain('display_information:');

  const link = new URL(/^https:.*new_app.*/m.exec(terminal.text)[0]);
  expect(JSON.parse(link.searchParams.get('manifest_json'))).toEqual(manifestFor());
  expect(terminal.text).toMatch(/node .*cli\.js'? manifest/);
  expect(terminal.text).toMatch(/실패 0건.*--verbose[\s\S]*node .*cli\.js'? start/);
  expect(terminal.text).not.toContain('쓸 수 있는 기능');
  expect(terminal.printed).not.toMatch(/-sandbox|sandbox-/);
  expect(saved()).toEqual({
    ...GOOD,
    ...DECLINED,
    SLACK_CHANNEL_ID: 'C0LAST',
    APPROVERS: 'U0LAST',
    LOCALE: 'ko',
    DRY_RUN: 'true',
    BILL_ALERTS: 'true',
  });
  expect(envWarnings('en', readFileSync(file), {})).toEqual([]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(cwd)).toEqual(['.env']);
  expect(slack.workspace.messages).toEqual([]);
  expect(slack.workspace.violations).toEqual([]);
  expect(bootpay.writes).toEqual([]);

  launch(['start'], env, cwd);
  await eventually(() => expect(textOf(card(request, 'C0LAST'))).toContain('🧪'));
});

test('each wrong or swapped token and key is named, and none is saved', async () => {
  const { init, slack, saved } = await newcomer();
  slack.link.socketModeIsOn = false;
  slack.workspace.channels.get('C0BILLS').botIsMember = false;
  const terminal = init(['--locale', 'en']);
  await terminal.answer('Bot token', GOOD.SLACK_APP_TOKEN);
  await terminal.answer("That is Slack's app-level token", 'xoxp-1');
  await terminal.answer('That is a Slack user', 'xoxb-sandboxㅍ');
  await terminal.answer('has Hangul', 'xoxb-wrong');
  await terminal.asks(/◆ {2}Bot token/);
  expect(terminal.text).toContain('refused SLACK_BOT_TOKEN');
  expect(saved().SLACK_BOT_TOKEN).toBeUndefined();
  await terminal.answer('Bot token', ` SLACK_BOT_TOKEN="${GOOD.SLACK_BOT_TOKEN}" `);
  await terminal.answer('App-level token', GOOD.SLACK_BOT_TOKEN);
  await terminal.answer("That is Slack's bot token", GOOD.SLACK_APP_TOKEN);
  await terminal.asks('What now');
  expect(terminal.text).toContain('Socket Mode is off');
  slack.link.socketModeIsOn = true;
  await terminal.answer('Check again');
  await terminal.answer('Which channel', 'nowhere');
  await terminal.answer('Which channel', 'bills');
  await terminal.asks('What now');
  slack.workspace.channels.get('C0BILLS').botIsMember = true;
  await terminal.answer('Check again');
  await terminal.answer('Who may approve');
  await terminal.answer('Who may approve', '@lead');
  await terminal.answer('Anyone else', 'nobody');
  await terminal.answer('Anyone else', 'finance-team');
  await terminal.answer('Anyone else');
  await terminal.answer('client key', GOOD.SLACK_BOT_TOKEN);
  await terminal.answer("That is Slack's bot token", 'payment-id');
  await terminal.answer('secret key', 'payment-id');
  await terminal.answer('the client key again', 'payment-key');
  await terminal.answer('◆  Bootpay client key', GOOD.BOOTPAY_SECRET_KEY);
  expect(terminal.text).toContain('refused this pair');
  await terminal.answer('secret key', GOOD.BOOTPAY_CLIENT_KEY);
  await declineOffers(terminal, 'Enter for ₩300,000');
  await terminal.answer(BILLS, KEY.down);
  expect(await terminal.exit).toBe(0);
  expect(terminal.text).toContain('BOOTPAY_CLIENT_KEY and BOOTPAY_SECRET_KEY were swapped');
  expect(saved()).toEqual({
    ...GOOD,
    SLACK_CHANNEL_ID: 'C0BILLS',
    APPROVERS: 'U0LEAD,S0FINANCE',
    ...DECLINED,
    SECOND_APPROVAL_ABOVE: '300000',
    BILL_ALERTS: 'false',
    LOCALE: 'en',
    DRY_RUN: 'true',
  });
});

test('run again on a live desk, init asks only for what is broken, and changes nothing else', async () => {
  const before = `# 운영 설정\r\nexport SLACK_BOT_TOKEN=xoxb-revoked # from the old app\r\nOTHER="a # b"\r\nTIME_ZONE=Asia/Seo\r\n${linesOf({ ...GOOD, APPROVERS: 'U0LEAD,U0LEFT,@intern' }).replace(/.*\n/, '')}# the end`;
  const { init, written, cwd, file, ranWith } = await newcomer();
  await ranWith();
  writeFileSync(join(cwd, 'real.env'), before, { mode: 0o644 });
  symlinkSync('real.env', file);
  const terminal = init();
  await terminal.answer('TIME_ZONE', 'ul');
  await terminal.answer('Bot token', GOOD.SLACK_BOT_TOKEN);
  await terminal.answer('Anyone else');
  expect(await terminal.exit).toBe(0);
  expect(terminal.text).toContain('Dry run is off');
  const after = before.replace('xoxb-revoked', 'xoxb-sandbox').replace('/Seo', '/Seoul').replace(',U0LEFT,@intern', '');
  expect(written()).toBe(after);
  expect(lstatSync(file).isSymbolicLink(), '.env is still a link').toBe(true);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  chmodSync(file, 0o644);
  const again = init();
  expect(await again.exit).toBe(0);
  expect(written()).toBe(after);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(again.text).toContain('Now only its owner can');
});

test.each(['sqlite', ...(HAS_POSTGRES ? ['postgres'] : [])])(
  'swapped tokens in the file are corrected, and a live desk (%s) is not put into a dry run',
  async (engine) => {
    const DATABASE_URL = await freshDatabase(engine);
    const swapped = { SLACK_BOT_TOKEN: GOOD.SLACK_APP_TOKEN, SLACK_APP_TOKEN: GOOD.SLACK_BOT_TOKEN };
    const { init, saved, ranWith } = await newcomer(linesOf({ ...GOOD, ...swapped, DATABASE_URL }));
    await ranWith({ DATABASE_URL });
    expect(await init(['--locale', 'ko']).exit).toBe(0);
    expect(saved()).toEqual({ ...GOOD, DATABASE_URL });
  },
);

test.each([
  {
    after: 'a start that failed',
    earlier: ({ env, cwd }) => cli(['start'], { ...env, ...GOOD, SLACK_BOT_TOKEN: 'xoxb-typo' }, cwd),
    DRY_RUN: 'true',
  },
  { after: 'a dry run', earlier: ({ ranWith }) => ranWith({ DRY_RUN: 'true' }), DRY_RUN: 'true' },
  { after: 'a live run in Korean', earlier: ({ ranWith }) => ranWith({ LOCALE: 'ko' }), DRY_RUN: undefined },
])('starting over after $after asks for the language, and sets DRY_RUN to $DRY_RUN', async ({ earlier, DRY_RUN }) => {
  const place = await newcomer();
  await earlier(place);
  expect(readdirSync(place.cwd)).toEqual(['data']);
  const terminal = place.init();
  await terminal.answer('언어');
  await terminal.asks('봇 토큰');
  expect(place.saved()).toEqual({ LOCALE: 'ko', DRY_RUN });
});

test('a file with placeholder keys is put into a dry run when it gets its first working keys', async () => {
  const { init, saved } = await newcomer(linesOf({ ...GOOD, BOOTPAY_CLIENT_KEY: 'change', BOOTPAY_SECRET_KEY: 'me' }));
  const terminal = init();
  await terminal.answer('client key', GOOD.BOOTPAY_CLIENT_KEY);
  await terminal.answer('secret key', GOOD.BOOTPAY_SECRET_KEY);
  await declineOffers(terminal);
  await terminal.answer(BILLS);
  expect(await terminal.exit).toBe(0);
  expect(saved()).toEqual({ ...GOOD, ...DECLINED, DRY_RUN: 'true', BILL_ALERTS: 'true' });
});

test('a name typed in full picks its owner, an erased search picks nobody, and a pick can be taken back', async () => {
  const settings = { ...GOOD, LOCALE: 'en', SLACK_CHANNEL_ID: '#ops', SECOND_APPROVAL_ABOVE: '300000' };
  const { init, slack, saved } = await newcomer(linesOf(settings));
  const { members, channels } = slack.workspace;
  channels.set('C0DEV', { id: 'C0DEV', name: 'dev-ops' });
  members.set('U0LONG', { id: 'U0LONG', name: 'long', realName: '김예시' });
  members.set('U0SHORT', { id: 'U0SHORT', name: 'short', realName: '예시' });
  const terminal = init();
  await terminal.answer('Which channel', '#ops');
  await declineOffers(terminal, 'at least two approvers');
  await terminal.answer('Anyone else', 'intern');
  await terminal.answer('Anyone else', KEY.down);
  await terminal.answer('Anyone else', '예시');
  await terminal.asks('Anyone else');
  expect(saved()).toMatchObject({ SLACK_CHANNEL_ID: 'C0OPS', APPROVERS: 'U0LEAD,U0SHORT' });
  await terminal.answer('Anyone else', `김${KEY.erase}`);
  await terminal.answer(BILLS);
  expect(await terminal.exit).toBe(0);
  expect(saved().APPROVERS).toBe('U0LEAD,U0SHORT');
});

test('Ctrl-C, at a question or during a check, keeps the earlier settings and the accepted answers', async () => {
  const before = `# mine\nLOCALE=en\nSLACK_BOT_TOKEN=xoxb-old\n`;
  const { init, written, saved, slack, cwd } = await newcomer(before);
  const first = init();
  await first.asks('Bot token');
  first.press(`xoxb-half${KEY.ctrlC}`);
  expect(await first.exit).toBe(130);
  expect(written()).toBe(before);

  slack.faults.add(isMethod('apps.connections.open'), holding().fault);
  const second = init();
  await second.answer('Bot token', GOOD.SLACK_BOT_TOKEN);
  await second.answer('App-level token', GOOD.SLACK_APP_TOKEN);
  await eventually(() => expect(slack.calls.at(-1).method).toBe('apps.connections.open'));
  second.press(KEY.ctrlC);
  expect(await second.exit).toBe(130);
  expect(second.text).toContain('run init again');
  expect(saved()).toEqual({ LOCALE: 'en', SLACK_BOT_TOKEN: 'xoxb-sandbox', DRY_RUN: 'true' });
  expect(readdirSync(cwd)).toEqual(['.env']);
  const third = init();
  await third.asks('App-level token');
  third.press(KEY.ctrlD);
  expect(await third.exit).toBe(130);
  expect(third.text).toContain('run init again');
});

test('Ctrl-C keeps approvers that were not yet corrected, and a token that was on the wrong line', async () => {
  const misplaced = { SLACK_BOT_TOKEN: GOOD.SLACK_APP_TOKEN, SLACK_APP_TOKEN: '' };
  const settings = { ...GOOD, LOCALE: 'en', DRY_RUN: 'true', APPROVERS: 'U0LEAD,@finance,@korean' };
  const { init, saved } = await newcomer(linesOf({ ...settings, ...misplaced }));
  const terminal = init();
  await terminal.answer('Bot token', GOOD.SLACK_BOT_TOKEN);
  await terminal.answer('Anyone else', KEY.down);
  await terminal.answer('Who may approve', '@finance');
  await terminal.asks('Anyone else');
  terminal.press(KEY.ctrlC);
  expect(await terminal.exit).toBe(130);
  expect(saved()).toEqual({ ...settings, APPROVERS: 'U0LEAD,@finance,@korean,U0FINANCE' });
});

test('bad values in the environment are named, and the file is left unchanged', async () => {
  const before = linesOf({ ...GOOD, POLL_SECONDS: '20' });
  const { init, written } = await newcomer(before);
  const terminal = init([], { APPROVERS: 'U0GONE', POLL_SECONDS: 'often' });
  expect(await terminal.exit).toBe(1);
  expect(written()).toBe(before);
  for (const name of ['APPROVERS', 'POLL_SECONDS'])
    expect(terminal.text).toContain(`${name} is also set in the environment`);
});

test('an outage replaces nothing, ids can be typed where Slack gives no list, and the exit code is doctor’s', async () => {
  const { init, slack, bootpay, saved } = await newcomer(
    linesOf({ ...GOOD, LOCALE: 'en', APPROVERS: '', DRY_RUN: 'false' }),
  );
  slack.faults.add(isMethod('users.list'), fault.reply({ ok: false, error: 'missing_scope' }), always);
  bootpay.faults.add(() => true, fault.reply({}, 503), always);
  const terminal = init([], { APPROVERS: 'lead' });
  await terminal.answer('Type the ids', KEY.down);
  await terminal.answer("approvers' ids", 'U0LEAD');
  await terminal.answer('What now', KEY.down.repeat(2));
  await terminal.answer(BILLS);
  expect(await terminal.exit).toBe(1);
  expect(saved()).toEqual({ ...GOOD, LOCALE: 'en', DRY_RUN: 'false', BILL_ALERTS: 'true' });
  expect(terminal.text).toContain('APPROVERS is also set in the environment');
});

test('in HTTP mode init offers no Socket Mode manifest, and asks for no app token', async () => {
  const { init, env, cwd } = await newcomer(
    linesOf({ ...GOOD, SLACK_BOT_TOKEN: '', SLACK_APP_TOKEN: '', SLACK_SIGNING_SECRET: 's' }),
  );
  const terminal = init(['--locale', 'en']);
  await terminal.answer('Bot token', GOOD.SLACK_BOT_TOKEN);
  await declineOffers(terminal);
  await terminal.answer(BILLS);
  expect(await terminal.exit).toBe(0);
  expect(terminal.text).toMatch(/manifest --url[\s\S]*Failures: 0/);
  expect((await cli(['doctor', '--verbose'], env, cwd)).stdout).toMatch(/ok +HTTP mode/);
  expect(terminal.text).not.toContain('socket_mode');
});

test('with no terminal init says what to do instead, and writes nothing', async () => {
  const { code, stderr, cwd } = await cli(['init']);
  expect(code).toBe(1);
  expect(readdirSync(cwd)).toEqual([]);
  expect(stderr).toMatch(/needs a terminal[\s\S]*copy \.env\.example[\s\S]*터미널이 필요해요/);
});

const TWO_APPROVERS = { ...GOOD, APPROVERS: 'U0LEAD,U0KOREAN' };
const IN_DRY_RUN = { ...GOOD, ...DECLINED, DRY_RUN: 'true', SECOND_APPROVAL_ABOVE: '', BILL_ALERTS: 'true' };

test('the run after an interrupted one still asks the optional questions, and only the run after that may leave dry run', async () => {
  const { init, saved, written } = await newcomer(linesOf({ ...TWO_APPROVERS, ...DECLINED, DRY_RUN: 'true' }));
  const first = init();
  await first.answer('Who may propose', 'agent');
  await first.asks('Anyone else who may propose');
  first.press(KEY.ctrlC);
  expect(await first.exit).toBe(130);

  const second = init();
  await second.answer('Anyone else who may propose');
  await second.answer('Who may only look up', 'viewer');
  await second.answer('Anyone else who may look up');
  await second.answer('Above what amount', '50만');
  await second.answer(BILLS);
  expect(await second.exit).toBe(0);
  const settled = {
    ...TWO_APPROVERS,
    PROPOSERS: 'U0AGENT',
    VIEWERS: 'U0VIEWER',
    SECOND_APPROVAL_ABOVE: '500000',
    BILL_ALERTS: 'true',
  };
  expect(saved()).toEqual({ ...settled, DRY_RUN: 'true' });

  const before = written();
  const third = init();
  await third.answer('Leave dry run');
  expect(await third.exit).toBe(0);
  expect(third.text).toMatch(/charged and refunded.*restarted[\s\S]*has not run yet/);
  expect(written()).toBe(before);

  const fourth = init();
  await fourth.answer('Leave dry run', KEY.down);
  expect(await fourth.exit).toBe(0);
  expect(fourth.text).toContain('Stop the desk if it is running');
  expect(saved()).toEqual({ ...settled, DRY_RUN: 'false' });
});

test.each([
  { when: 'doctor finds a failure', scope: 'files:write', code: 1, says: 'Not ready' },
  { when: 'the environment sets DRY_RUN', more: { DRY_RUN: 'true' }, code: 0, says: 'DRY_RUN is also set' },
])('leaving dry run is not offered when $when', async ({ scope, more, code, says }) => {
  const { init, slack, written } = await newcomer(linesOf(IN_DRY_RUN));
  slack.scopes.delete(scope);
  const terminal = init([], more);
  if (scope) await terminal.answer('What now', KEY.down.repeat(2));
  expect(await terminal.exit).toBe(code);
  expect(terminal.text).toContain(says);
  expect(written()).toBe(linesOf(IN_DRY_RUN));
});

test.each([
  { answer: 'not yet', downs: 0, DRY_RUN: 'true' },
  { answer: 'checked', downs: 1, DRY_RUN: 'false', types: '1:termination,2:buyout,3:transfer,4:pause' },
  { answer: 'go live anyway', downs: 2, DRY_RUN: 'false' },
])('before going live, init asks about presumed kinds of request: $answer', async ({ downs, DRY_RUN, types }) => {
  const { init, saved } = await newcomer(linesOf(IN_DRY_RUN), { dialect: 'sdk' });
  const terminal = init();
  await terminal.answer('Leave dry run', KEY.down);
  await terminal.answer('checked the kinds', KEY.down.repeat(downs));
  if (types) await terminal.answer('each type number', ',4:pause');
  expect(await terminal.exit).toBe(0);
  expect([saved().DRY_RUN, saved().BOOTPAY_REQUEST_TYPES]).toEqual([DRY_RUN, types]);
});

test('declining a limit does not override one that is later written above it', async () => {
  const { init, saved, written, file } = await newcomer(
    `# SECOND_APPROVAL_ABOVE=300000\n${linesOf({ ...TWO_APPROVERS, DRY_RUN: 'true' })}`,
  );
  const terminal = init();
  await terminal.answer('Who may propose');
  await terminal.answer('Who may only look up');
  await terminal.answer('Above what amount', 'off');
  await terminal.answer(BILLS);
  expect(await terminal.exit).toBe(0);
  expect(saved().SECOND_APPROVAL_ABOVE).toBeUndefined();
  writeFileSync(file, written().replace('# ', ''));
  expect(saved().SECOND_APPROVAL_ABOVE).toBe('300000');
});

test('names in the optional lists are corrected by picking, and the other entries stay', async () => {
  const { init, saved, slack } = await newcomer(
    linesOf({ ...GOOD, PROPOSERS: '@agent', VIEWERS: 'U0VIEWER,@intern', ESCALATE_TO: '@finance' }),
  );
  const terminal = init();
  await terminal.answer('Who may propose', '@agent');
  await terminal.answer('Anyone else who may propose');
  await terminal.answer('Anyone else who may look up', '@intern');
  await terminal.answer('Anyone else who may look up');
  await terminal.answer('Who is told', 'finance-team');
  await terminal.answer('Anyone else to tell');
  expect(await terminal.exit).toBe(0);
  expect(saved()).toEqual({ ...GOOD, PROPOSERS: 'U0AGENT', VIEWERS: 'U0VIEWER,U0INTERN', ESCALATE_TO: 'S0FINANCE' });
  expect(slack.calls.filter(isMethod('users.list'))).toHaveLength(1);
});

test('--team changes nothing on Enter alone, and does not count a person who is listed twice as two approvers', async () => {
  const before = linesOf({
    ...GOOD,
    ...DECLINED,
    APPROVERS: 'U0LEAD,U0FINANCE,S0FINANCE',
    SECOND_APPROVAL_ABOVE: '50만',
  });
  const { init, saved, written } = await newcomer(before);
  const first = init(['--team']);
  await first.answer('Anyone else');
  await declineOffers(first, 'Enter for ₩500,000');
  expect(await first.exit).toBe(0);
  expect(written()).toBe(before);

  const second = init(['--team']);
  await second.answer('Anyone else', KEY.down.repeat(2));
  await second.answer('Take whom out', 'lead');
  await second.answer('Anyone else');
  await declineOffers(second, 'at least two approvers');
  await second.answer('Anyone else');
  await second.answer('at least two approvers', KEY.down);
  expect(await second.exit).toBe(0);
  expect(saved()).toMatchObject({ APPROVERS: 'U0FINANCE,S0FINANCE', SECOND_APPROVAL_ABOVE: 'off' });
});

test('secrets that come from files are checked, and never copied into .env', async () => {
  const { SLACK_BOT_TOKEN, BOOTPAY_SECRET_KEY, ...rest } = GOOD;
  const before = linesOf({ ...rest, SLACK_BOT_TOKEN_FILE: 'bot', BOOTPAY_SECRET_KEY_FILE: 'key', LOCALE: 'en' });
  const { init, written, cwd } = await newcomer(before);
  writeFileSync(join(cwd, 'bot'), SLACK_BOT_TOKEN);
  const unreadable = init();
  expect(await unreadable.exit).toBe(1);
  expect(unreadable.text).toContain('BOOTPAY_SECRET_KEY_FILE names a file that cannot be read');

  writeFileSync(join(cwd, 'key'), BOOTPAY_SECRET_KEY);
  expect(await init().exit).toBe(0);

  writeFileSync(join(cwd, 'bot'), 'xoxb-revoked');
  const revoked = init();
  await revoked.answer('Bot token', SLACK_BOT_TOKEN);
  expect(await revoked.exit).toBe(1);
  expect(revoked.text).toContain('Put the right value there');
  expect(written()).toBe(before);
});

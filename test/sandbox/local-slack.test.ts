import { expect, onTestFinished, test } from 'vitest';
import { LocalSlack, SANDBOX_TOKENS } from '../../src/sandbox/local-slack/server.js';
import { createSlackClient, errorName } from '../../src/slack/api.js';
import { dateInput } from '../../src/ui/inputs.js';
import { silent } from '../support/database.js';

// Every other test relies on the local Slack enforcing Slack's rules, so this file tests that it does.
async function open() {
  const slack = await new LocalSlack(() => 0).start();
  onTestFinished(() => slack.stop());
  slack.workspace.channels.set('C1', { id: 'C1', name: 'one' });
  const client = createSlackClient(SANDBOX_TOKENS.bot, slack.url, fetch, silent);
  const call = (method, args) =>
    client.apiCall(method, { channel: 'C1', text: 'x', ...args }).then(() => 'ok', errorName);
  return { slack, call };
}

const section = (text, more = {}) => ({ type: 'section', text: { type: 'mrkdwn', text, ...more } });
const view = (title) => ({ type: 'modal', title: { type: 'plain_text', text: title }, blocks: [] });

test('a message that breaks a Block Kit limit is refused', async () => {
  const { slack, call } = await open();
  const post = (blocks) => call('chat.postMessage', { blocks });
  expect(await post([section('x'.repeat(3000))])).toBe('ok');
  expect(await post([section('x'.repeat(3001))])).toBe('invalid_blocks');
  expect(await post([section('')])).toBe('invalid_blocks');
  expect(await post(Array(51).fill(section('x')))).toBe('invalid_blocks');
  expect(await post(Array(4).fill(section('x'.repeat(3000))))).toBe('msg_blocks_too_long');
  expect(await call('chat.update', { ts: slack.workspace.messages[0].ts, text: '가'.repeat(1334) })).toBe(
    'msg_too_long',
  );
  expect(slack.workspace.violations).toHaveLength(5);
});

test('a date picker starts only on a real day, written as YYYY-MM-DD', async () => {
  const { call } = await open();
  const post = (date) => call('chat.postMessage', { blocks: [dateInput('on', 'Day', { date })] });
  for (const date of [undefined, '2028-02-29']) expect(await post(date)).toBe('ok');
  for (const date of ['', '2027-02-29', '2027-3-9']) expect(await post(date)).toBe('invalid_blocks');
});

test('a trigger works once, for three seconds', async () => {
  const { slack, call } = await open();
  for (const [id, age] of Object.entries({ fresh: 0, other: 0, old: 3001 }))
    slack.workspace.triggers.set(id, { userId: 'U1', issuedAt: performance.now() - age, used: false });
  const attempt = (trigger_id, title = 'Title') => call('views.open', { trigger_id, view: view(title) });
  expect(await attempt('fresh')).toBe('ok');
  expect(await attempt('fresh')).toBe('exchanged_trigger_id');
  expect(await attempt('old')).toBe('expired_trigger_id');
  expect(await attempt('other', 'x'.repeat(25))).toBe('invalid_arguments');
});

test('a view is updated only from its latest hash', async () => {
  const { slack, call } = await open();
  const opened = slack.workspace.opened(view('One'));
  slack.workspace.modals.set('U1', [opened]);
  const update = () => call('views.update', { view_id: opened.id, hash: opened.hash, view: view('Two') });
  expect(await update()).toBe('ok');
  expect(await update()).toBe('hash_conflict');
});

test('a typed command’s reply cannot be replaced', async () => {
  const { slack } = await open();
  slack.workspace.responseUrls.set('r1', { userId: 'U1', channel: 'C1', uses: 0 });
  for (const text of ['first', 'second'])
    await fetch(`${slack.origin}/respond/r1`, {
      method: 'POST',
      body: JSON.stringify({ text, replace_original: true }),
    });
  expect(slack.workspace.messages.map(({ text }) => text)).toEqual(['first', 'second']);
});

test('a call beyond the rate limit, or without its scope, is refused', async () => {
  const { slack, call } = await open();
  slack.enforcesRateLimits = true;
  const results = [];
  for (let count = 0; count < 6; count++) results.push(await call('chat.postMessage'));
  expect(results).toEqual([...Array(5).fill('ok'), 'WebAPIRateLimitedError']);
  slack.scopes.delete('chat:write');
  expect(await call('chat.update')).toBe('missing_scope');
});

test('mentions notify as they do in Slack', async () => {
  const { slack, call } = await open();
  for (const block of [
    section('<!channel>', { verbatim: true }),
    section('@here'),
    section('@here &lt;!channel&gt;', { verbatim: true }),
  ]) {
    await call('chat.postMessage', { blocks: [block] });
  }
  expect(slack.workspace.messages.map(({ notified }) => notified)).toEqual([['channel'], ['here'], []]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import * as audit from '../../src/desk/records/audit-sql.js';
import { cli, eventually, launch, liveStage } from '../support/cli.js';
import { freshDatabase, storeAt } from '../support/database.js';
import { textOf } from '../support/stage.js';

test('--help and --version print, and a wrong command, a wrong flag or a missing database exits 1', async () => {
  expect(await cli(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('subsdesk doctor') });
  expect((await cli(['--version'])).stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(await cli(['strat'])).toMatchObject({ code: 1, stderr: expect.stringContaining('"strat" is not a command') });
  expect(await cli(['demo', '--prot', '1'])).toMatchObject({ code: 1, stderr: expect.stringContaining("'--prot'") });
  expect(await cli(['export'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is no subsdesk database'),
  });
});

test('manifest prints manifest.yml, or the HTTP form of it', async () => {
  expect((await cli(['manifest'])).stdout).toBe(readFileSync('manifest.yml', 'utf8'));
  const { settings, features } = parse((await cli(['manifest', '--url', 'https://desk.example.com/'])).stdout);
  const url = 'https://desk.example.com/slack/events';
  expect(settings).toMatchObject({
    socket_mode_enabled: false,
    interactivity: { request_url: url, message_menu_options_url: url },
    event_subscriptions: { request_url: url },
  });
  expect(features.slash_commands[0].url).toBe(url);
  expect((await cli(['manifest', '--url', 'desk'])).code).toBe(1);
});

test('export writes every entry of a period as CSV or JSON Lines, needing only the database', async () => {
  const DATABASE_URL = await freshDatabase();
  const { db } = await storeAt(DATABASE_URL);
  const start = Date.parse('2026-01-12T15:00:00Z');
  await db.transaction().execute(async (tx) => {
    for (let index = -1; index < 1200; index++) {
      await audit.append(tx, {
        at: start + index,
        actor: 'U1',
        action: 'approve',
        outcome: 'applied',
        amountAfter: -index,
        reason: '=1',
        requestId: '123456789012345678901234',
      });
    }
  });
  const lines = (await cli(['export', '2026-01-13', '--format', 'jsonl'], { DATABASE_URL })).stdout.trim().split('\n');
  expect(lines).toHaveLength(1200);
  expect(JSON.parse(lines[1])).toMatchObject({ time: '2026-01-13T00:00:00.001+09:00', amount_after: -1, reason: '=1' });

  const { cwd } = await cli(['export', '--output', 'all.csv'], { DATABASE_URL });
  const rows = parseCsv(readFileSync(join(cwd, 'all.csv')), { bom: true, columns: true });
  expect(rows[2]).toMatchObject({ amount_after: '-1', reason: "'=1", request_id: "'123456789012345678901234" });
  expect(rows.slice(1201)).toMatchObject([{ actor: 'cli', action: 'export' }]);
});

test('demo --slack uses the team’s Slack, and never their Bootpay or database', async () => {
  const stage = await liveStage();
  const demo = launch(['demo', '--slack'], { ...stage.env, LOCALE: 'en-US' });
  const card = await eventually(
    () => stage.posts().find((message) => textOf(message).includes('Robin Hood')) ?? expect.unreachable(),
  );
  await stage.approve({ id: card.blocks[0].block_id.split(':')[1] });
  await eventually(() => expect(textOf(card)).toContain('Approved by'));
  demo.child.kill('SIGINT');
  expect(await demo.exit).toBe(0);
  expect(stage.bootpay.calls).toEqual([]);
  expect((await cli(['export'], stage.env)).stderr).toContain('There is no subsdesk database');
});

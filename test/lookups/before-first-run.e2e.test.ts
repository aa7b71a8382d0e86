import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { cli } from '../support/cli.js';
import { oldShopWorld } from '../support/old-shop.js';
import { textOf } from '../support/stage.js';

const oldShop = async (options) => (await oldShopWorld({ subscriptions: 30, ...options })).loaded();
const LINES = ['stats', 'statement', 'audit', 'access sample1@example.com'];

test.each(['docs', 'sdk'])(
  'a month before the desk first ran says so, with no zero and no file (%s)',
  async (dialect) => {
    const world = await oldShop({ dialect });
    for (const line of LINES) {
      const text = textOf(await world.lead.subs(`${line} 2026-11`));
      expect(text, line).toContain('subsdesk first ran on 2027-01-11, so it has no record of this period.');
      expect(text, line).not.toMatch(/₩0|\b0 in all|\*0\*|0 rows|Nothing matches/);
    }
    expect(world.slack.workspace.files.size).toBe(0);

    await world.lead.click(await world.lead.subs('stats 2026-11'), 'lookup_requests');
    expect(textOf(world.lead.reply)).toMatch(/^\*Requests\* · November 2026 · [1-9]/);
    await world.lead.click(await world.lead.subs('statement 2026-11'), 'lookup_open');
    expect(textOf(world.lead.reply)).toMatch(/^\*Overview\* · November 2026[\s\S]*Collected\*\n₩[1-9]/);
  },
);

test('a period that begins before the first run says from when it counts, and a later one does not', async () => {
  const world = await oldShop();
  await world.skip(2 * DAY);
  for (const line of LINES) {
    expect(textOf(await world.lead.subs(`${line} this month`)), line).toContain('Counted from 2027-01-11 13:00');
    expect(textOf(await world.lead.subs(`${line} yesterday`)), line).not.toContain('first ran');
  }
});

test('the access log does not say that nobody looked in a period whose entries have expired', async () => {
  const world = await oldShop({ env: { ACCESS_LOG_DAYS: '365' } });
  await world.viewer.subs('sample1@example.com');
  await world.skip(400 * DAY);
  const text = textOf(await world.lead.subs('access sample1@example.com 2027-01'));
  expect(text).toContain('Entries older than 365 days have been deleted.');
  expect(text).not.toMatch(/in all|Nothing matches/);
});

test('the terminal’s statement says so too, in place of its totals', async () => {
  const { databaseUrl } = await oldShop();
  const { stderr } = await cli(['statement', '2026-11', '-o', '/dev/null'], { DATABASE_URL: databaseUrl });
  expect(stderr).toContain('The ledger has nothing from before 2027-01-11 13:00');
  expect(stderr).not.toContain('waived 0');
});

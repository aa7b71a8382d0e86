import { describe, expect, test } from 'vitest';
import { examineHolidays } from '../../src/doctor/examine.js';
import { DAY, shiftDate } from '../../src/domain/time.js';
import { terminalWords } from '../../src/i18n/terminal.js';
import { fault } from '../../src/sandbox/faults.js';
import { HOLIDAYS_KNOWN_UNTIL } from '../../src/settings/holidays.js';
import { always, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const seoul = (time) => Date.parse(`${time}+09:00`);
const until = (world, time) => world.skip(seoul(time) - world.clock.time);
const digestsIn = (world) => world.posts().filter((message) => textOf(message).includes('Morning digest'));
const chartOf = ({ blocks }) => blocks.find(({ type }) => type === 'data_visualization')?.chart;

test.each([
  { name: 'asked late on a Monday', time: '2027-01-11T23:59', env: {}, due: '2027-01-14' },
  { name: 'asked on a Saturday', time: '2027-01-16T10:00', env: {}, due: '2027-01-20' },
  // Seollal and its substitute day run to Tuesday the 9th.
  { name: 'across Seollal', time: '2027-02-05T10:00', env: {}, due: '2027-02-12' },
  { name: 'with holidays off', time: '2027-02-05T10:00', env: { HOLIDAYS: 'off' }, due: '2027-02-10' },
  { name: 'outside Korea', time: '2027-02-05T10:00', env: { TIME_ZONE: 'Asia/Tokyo' }, due: '2027-02-10' },
  {
    name: 'outside Korea, with its holidays',
    time: '2027-02-05T10:00',
    env: { TIME_ZONE: 'Asia/Tokyo', HOLIDAYS: 'kr' },
    due: '2027-02-12',
  },
  { name: 'with an extra day off', time: '2027-02-05T10:00', env: { DAYS_OFF: '2027-02-10' }, due: '2027-02-15' },
  { name: 'with a one-day deadline', time: '2027-01-11T10:00', env: { DECIDE_WITHIN_DAYS: '1' }, due: '2027-01-12' },
  { name: 'with no deadline', time: '2027-01-11T10:00', env: { DECIDE_WITHIN_DAYS: 'off' }, due: undefined },
  { name: 'beyond the known holidays', time: '2041-01-07T10:00', env: {}, due: '2041-01-10' },
])('a termination’s due date, $name: $due', async ({ time, env, due }) => {
  const world = await startWorld({ time: seoul(time), env });
  const [termination, buyout] = [await world.request(), await world.request('buyout')];
  const dueOn = (record) => /Decide by\*\n(.*)/.exec(textOf(world.card(record)))?.[1];
  expect(dueOn(termination)).toBe(due);
  expect(dueOn(buyout)).toBeUndefined();
});

test('the queue and Home put what is overdue first and mark it, the digest counts it, and no message is added', async () => {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
  await world.request('buyout');
  const termination = await world.request();
  await until(world, '2027-01-14T23:00');
  expect(textOf(await world.viewer.subs('pending'))).not.toContain('Overdue');
  await until(world, '2027-01-15T09:00');
  await world.viewer.openHome();
  for (const [name, screen] of Object.entries({ queue: await world.viewer.subs('pending'), home: world.viewer.home }))
    expect(textOf(screen), name).toMatch(
      /Termination request[\s\S]*\n🚨 Overdue: it was due on 2027-01-14[\s\S]*Buy-out request/,
    );
  expect(digestsIn(world).map(textOf)).toEqual([expect.stringContaining('*Overdue terminations (now)*\n1')]);
  expect(world.posts()).toHaveLength(3);
  expect(world.thread(world.card(termination))).toEqual([]);
});

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test.each([
    { days: 7, fee: 50_000, cautioned: true },
    { days: 8, fee: 50_000, cautioned: false },
    { days: 2, fee: 0, cautioned: false },
  ])(
    'a termination asked $days days into a contract, with a fee of $fee (seven-day caution: $cautioned)',
    async ({ days, fee, cautioned }) => {
      const world = await startWorld({ dialect });
      const plan = { createdAt: world.clock.time - days * DAY, quote: { fee, refund: 0, final: fee } };
      const request = await world.request('termination', {}, plan);
      await world.lead.click(world.card(request), 'approve');
      if (cautioned) expect(textOf(world.lead.modal)).toContain('within seven days');
      else expect(textOf(world.lead.modal)).not.toContain('within seven days');
      expect(await world.lead.finish(world.atOnce)).toEqual({});
      expect(request.state).toBe('approved');
    },
  );
});

test('rejecting a termination carries a caution, and goes through', async () => {
  const { lead, card, request } = await startWorld();
  for (const kind of ['termination', 'buyout']) {
    const record = await request(kind);
    await lead.click(card(record), 'reject');
    if (kind === 'termination') expect(textOf(lead.modal), kind).toContain('good cause');
    else expect(textOf(lead.modal), kind).not.toContain('good cause');
    expect(await lead.finish({ reason: 'no' }), kind).toEqual({});
    expect(record.state, kind).toBe('rejected');
  }
});

test('doctor warns three months before the holidays run out', () => {
  const warnings = (daysLeft, HOLIDAYS = 'auto') =>
    examineHolidays(
      { HOLIDAYS, TIME_ZONE: 'Asia/Seoul' },
      shiftDate(HOLIDAYS_KNOWN_UNTIL, -daysLeft),
      terminalWords.en,
    );
  expect(warnings(100)).toHaveLength(0);
  expect(warnings(80)).toHaveLength(1);
  expect(warnings(-10)).toHaveLength(1);
  expect(warnings(80, 'off')).toHaveLength(0);
});

async function aWeekOfWork() {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
  const [request] = [await world.termination(50_000, 0), await world.request()];
  await until(world, '2027-01-12T09:00');
  await world.lead.decide('approve', request, world.atOnce);
  await until(world, '2027-01-13T09:00');
  return world;
}

test('the first digest of a week has a chart of the last seven days, and the month’s totals', async () => {
  const world = await aWeekOfWork();
  await until(world, '2027-01-18T09:00');
  const digests = digestsIn(world);
  expect(digests).toHaveLength(3);
  expect(chartOf(digests[0]), 'the first digest of the first week').toBeTruthy();
  expect(chartOf(digests[1]), 'the second digest of that week').toBeFalsy();
  expect(chartOf(digests[2]), 'the first digest of the next week').toBeTruthy();
  expect(
    chartOf(digests[2]).series.map(({ name, data }) => ({ name, values: data.map(({ value }) => value) })),
  ).toEqual([
    { name: 'Asked', values: [2, 0, 0, 0, 0, 0, 0] },
    { name: 'Decided', values: [0, 1, 0, 0, 0, 0, 0] },
  ]);
  expect(textOf(digests[2])).toMatch(/The month so far[\s\S]*Fees charged\*\n₩50,000/);
});

test('the first digest of a week has the shop’s headline figures, and a way to the overview of that week', async () => {
  const world = await aWeekOfWork();
  const { shop, clock, viewer } = world;
  const plan = shop.addPlan({ price: 100 });
  shop.addInvoice(plan, { price: 7000, paidAt: clock.time, refunded: 500 });
  shop.addInvoice(plan, { price: 1, paidAt: Date.parse('2027-01-10T23:59+09:00') });
  await until(world, '2027-01-18T09:00');
  const digest = digestsIn(world)[2];
  expect(textOf(digest)).toMatch(/Active subscriptions\*\n2\n.*month\*\n₩30,000\n.*days\*\n₩7,000\n.*that\*\n₩500/);
  await viewer.click({ ...digest, blocks: digest.blocks.slice(-2) }, 'lookup_open');
  expect(textOf(viewer.reply)).toMatch(/^\*Overview\* · 2027-01-11 – 2027-01-17[\s\S]*Collected\*\n₩7,000/);
});

test.each(['invalid_blocks', 'unlisted_refusal'])(
  'when Slack answers a chart with %s, the digest goes without it',
  async (error) => {
    const world = await aWeekOfWork();
    world.expectsErrors = true;
    world.slack.faults.add(
      (call) => JSON.stringify(call).includes('data_visualization'),
      fault.reply({ ok: false, error }),
      always,
    );
    await until(world, '2027-01-18T09:00');
    await world.skip(600_000);
    const digests = digestsIn(world);
    expect(digests).toHaveLength(3);
    expect(chartOf(digests[2])).toBeUndefined();
    expect(textOf(digests[2])).toMatch(/Waiting now[\s\S]*The month so far/);
  },
);

import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { always, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const seoul = (time) => Date.parse(`${time}+09:00`);

const until = (world, time) => world.skip(seoul(time) - world.clock.time);

const digestsIn = (world) => world.posts().filter((message) => textOf(message).includes('Morning digest'));

const chartOf = ({ blocks }) => blocks.find(({ type }) => type === 'data_visualization')?.chart;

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

test('the digest comes once each working morning, and not when there is nothing to say', async () => {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
  const digests = () =>
    world
      .posts()
      .map(textOf)
      .filter((text) => text.includes('Morning digest'));
  await until(world, '2027-01-12T09:00');
  expect(digests()).toEqual([]);

  const [waived, rejected] = [await world.request(), await world.request()];
  await world.request('buyout');
  world.shop.addInvoice(world.shop.addPlan(), { state: 'failed' });
  await world.skip(HOUR);
  await world.lead.decide('approve', waived, { fee: '20000', ask_customer: 'no' });
  await world.skip(2 * HOUR);
  await world.lead.decide('reject', rejected, { reason: 'no' });
  await until(world, '2027-01-13T08:50');
  expect(digests()).toEqual([]);
  await until(world, '2027-01-13T09:00');
  await world.restart();
  await world.skip(HOUR);
  const figures =
    /Waiting now\*\n1 \(oldest (23 h \d+ min|1 d 1 h)\)\n\*Decided\*\n2 \(1 approved, 1 rejected\)\n\*Median time to decide\*\n2 h 1 min\n\*Failed bills\*\n1.*\n\*Fees waived\*\n₩30,000\n\*Fees charged\*\n₩20,000/;
  expect(digests()).toEqual([expect.stringMatching(figures)]);
  expect(textOf(await world.viewer.subs('stats yesterday'))).toMatch(figures);
  expect(textOf(await world.viewer.subs('통계 오늘'))).toContain('*Decided*\n0');

  await until(world, '2027-01-16T09:00');
  expect(digests()).toHaveLength(1);
});

test('a morning with nothing to report gets no digest, even after a later request and a restart', async () => {
  const world = await startWorld();
  await world.skip(20 * HOUR + 5 * MINUTE);
  await world.skip(2 * HOUR);
  await world.request();
  await world.skip(MINUTE);
  await world.restart();
  await world.skip(MINUTE);
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('Termination')]);
});

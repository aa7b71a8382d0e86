import { expect, test } from 'vitest';
import { Week, Work } from '../../../src/desk/digest/figures.js';
import { digestTopic } from '../../../src/desk/digest/view.js';
import { HOUR, MINUTE } from '../../../src/domain/time.js';
import { words } from '../../../src/i18n/words.js';
import { fault } from '../../../src/sandbox/faults.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, buttonsOf, textOf } from '../../support/stage.js';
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

test('the first digest of a week has a chart of the last seven days, from the desk’s first', async () => {
  const world = await aWeekOfWork();
  await until(world, '2027-01-18T09:00');
  const [first, second, nextWeek, ...more] = digestsIn(world).map(chartOf);
  expect(first.axis_config.categories).toEqual(['01-11']);
  expect([second, ...more]).toEqual([undefined]);
  expect(nextWeek.series.map(({ name, data }) => ({ name, values: data.map(({ value }) => value) }))).toEqual([
    { name: 'Intake', values: [2, 0, 0, 0, 0, 0, 0] },
    { name: 'Decisions', values: [0, 1, 0, 0, 0, 0, 0] },
  ]);
});

test('the first digest of a week leads to that week’s overview and statistics, even with nothing waiting', async () => {
  const world = await startWorld();
  const { shop, clock, viewer } = world;
  await world.lead.decide('approve', await world.request(), world.atOnce);
  const plan = shop.addPlan({ price: 100 });
  shop.addInvoice(plan, { price: 7000, paidAt: clock.time, refunded: 500 });
  shop.addInvoice(plan, { price: 1, paidAt: Date.parse('2027-01-10T23:59+09:00') });
  await until(world, '2027-01-18T09:00');
  const [digest] = digestsIn(world);
  await viewer.click(digest, 'lookup_open');
  expect(textOf(viewer.reply)).toMatch(/^\*Overview\* · 2027-01-11 – 2027-01-17[\s\S]*Collected\*\n₩7,000.*\n.*\n₩500/);
  await viewer.click(digest, 'lookup_stats');
  expect(textOf(viewer.reply)).toMatch(/2027-01-11 – 2027-01-17[\s\S]*Intake: \*1\*\nDecisions: \*1\*/);
});

test('after downtime the digest waits for the sync, so that bills paid meanwhile are not called debts', async () => {
  const world = await (
    await oldShopWorld({ subscriptions: 40, env: { DIGEST: 'true', SYNC_CALLS_PER_SECOND: '3' } })
  ).loaded();
  world.clock.time = seoul('2027-02-01T10:30');
  world.shop.runBilling();
  for (let step = 0; step < 200 && digestsIn(world).length === 0; step++) await world.seconds(5);
  const failed = [...world.shop.invoices.values()].filter(({ state }) => state === 'failed');
  const [digest] = digestsIn(world).map(textOf);
  expect(digest).toContain(`Unpaid bills: *${failed.length}* · ₩`);
  expect(digest).not.toMatch(/about|at least|Uncharged/);
});

test('a digest that an earlier release queued is still drawn', () => {
  const stats = {
    from: 1,
    to: 2,
    waiting: 2,
    approved: 3,
    rejected: 1,
    billsFailed: 1,
    billsStillFailing: 4,
    unconfirmed: 1,
  };
  const week = { days: [{ date: '2027-01-04', asked: 1, decided: 1 }], month: { totals: {} } };
  const ui = { t: words.en, locale: 'en', zone: 'Asia/Seoul', now: 3, dryRun: false };
  const drawn = digestTopic.view(ui, { stats: Work.parse(stats), week: Week.parse(week) });
  expect(textOf(drawn)).toMatch(/decision: \*2\*\n.*check: \*1\* · 1 unconfirmed\n.*Unpaid bills: \*4\*/);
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
    expect(textOf(digests[2])).toMatch(/Waiting for a decision: \*1\*/);
    expect(buttonsOf(digests[2])).toContain('lookup_stats');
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
  expect(digests()).toEqual([
    expect.stringMatching(/decision: \*1\* · oldest 23 h \d+ min\n.*Unpaid bills: \*1\* · ₩29,900/),
  ]);
  expect(textOf(await world.viewer.subs('stats yesterday'))).toContain(
    'Intake: *3*\nDecisions: *2*\nApprovals 1 · Rejections 1\nMedian time to decide: *2 h 1 min*\nNew failures: *1*',
  );
  expect(textOf(await world.viewer.subs('statement yesterday'))).toMatch(
    /Fees charged ₩20,000[\s\S]*Fees waived ₩30,000/,
  );
  expect(textOf(await world.viewer.subs('통계 오늘'))).toContain('Decisions: *0*');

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

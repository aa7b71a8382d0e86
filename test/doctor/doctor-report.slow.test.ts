import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { examine } from '../../src/doctor/examine.js';
import { printable } from '../../src/doctor/print.js';
import { ITEMS, NEED_WRITE } from '../../src/doctor/survey/evidence.js';
import { MAX_READS } from '../../src/doctor/survey/reader.js';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { liveStage } from '../support/cli.js';
import { always } from '../support/stage.js';

/** A shop with a record in most states, made a day apart. */
async function stocked(dialect) {
  const stage = await liveStage({ dialect });
  const { shop } = stage;
  const plans = ['active', 'active', 'paused', 'terminated', 'pending', 'active', 'active'].map((state, day) =>
    shop.addPlan({ state, cycle: 1, createdAt: Date.now() - (30 - day) * DAY, barsTermination: day === 6 }),
  );
  const failing = { state: 'failed', attempts: { count: 1, at: Date.now(), error: 'card declined' } };
  for (const [day, plan] of plans.slice(0, 4).entries())
    shop.addInvoice(plan, { dueAt: Date.now() - (9 - day) * DAY, ...(day === 1 && failing) });
  shop.reject(shop.ask('termination', plans[0], { createdAt: Date.now() - 2 * DAY }));
  shop.ask('buyout', plans[1], { createdAt: Date.now() - DAY });
  shop.ask('transfer', plans[5]);
  return stage;
}

async function reportOn({ env }) {
  const examination = await examine({ ...env, SYNC_CALLS_PER_SECOND: '100000' }, 'en', { report: true });
  const facts = Object.fromEntries(examination.evidence.map((item) => [item.name, item.facts.join('\n')]));
  return { facts, text: printable(examination, 'en', 'report') };
}

/** Changes the body of each reply whose path matches. */
const rewriting = (bootpay, path, change) =>
  bootpay.faults.add(
    (call) => path.test(call.path),
    async (proceed) => {
      const reply = await proceed();
      const body = JSON.stringify(change(JSON.parse(reply.body)));
      return { ...reply, body, headers: { ...reply.headers, 'x-ratelimit-limit': '60' } };
    },
    always,
  );

test('every row of docs/assumptions.md names a report item, and every report item is named there', () => {
  const rows = readFileSync('docs/assumptions.md', 'utf8')
    .match(/^\| .*/gm)
    .slice(1);
  const cells = rows.map((row) => row.split(' | ')[2].split('write:'));
  const namesIn = (cell = '') => cell.match(/(?<=`)[a-z-]+(?=`)/g) ?? [];
  expect(rows.filter((_, at) => namesIn(cells[at].join()).length === 0)).toEqual([]);
  expect(new Set(cells.flatMap(([read]) => namesIn(read)))).toEqual(new Set(Object.keys(ITEMS)));
  expect(new Set(cells.flatMap(([, write]) => namesIn(write)))).toEqual(new Set(NEED_WRITE));
});

test.each([
  { dialect: 'docs', paused: 2, requested: 'created_at' },
  { dialect: 'sdk', paused: -2, requested: 'requested_at' },
])('a well-behaved $dialect project is described as it is', async ({ dialect, paused, requested }) => {
  const stage = await stocked(dialect);
  const { facts, text } = await reportOn(stage);
  expect(facts.order).toContain(`requests: by ${requested}: newest first`);
  expect(facts.order).toContain('bills: by reserve_payment_at: newest first');
  expect(facts.paging).toContain('subscriptions: asked for 100, got 7, which is all');
  expect(facts.paging).toContain('customers: page 2 differs from page 1');
  expect(facts.filters).toContain('bills: order_subscription_id: honoured');
  expect(facts.filters).not.toContain('ignored');
  expect(facts['status-filters']).toContain(`subscriptions: status=${paused} returns ${paused} ×1`);
  expect(facts['request-types']).toContain('type 3 with new_user_id ×1');
  expect(facts['final-fee']).toContain('quotes with a refund, final = fee − refund: 3 of 3');
  expect(facts['quote-flags']).toContain('all amounts 0 with use_termination false: 1 of 1');
  expect(facts['payment-errors']).toContain('last_error_data { message: string }');
  expect(facts.transactions).toContain('one bill: amount = price');
  expect(facts['first-bills']).toContain('first payment = price + setup_price');
  expect(facts.times).toContain('nnnn-nn-nnTnn:nn:nnZ');
  expect(facts.fields).toContain('order_subscription_transaction.try_count: number');
  expect(facts.fields).not.toContain('*');
  expect(text).toMatch(/Only a real write can settle: .*idempotency/);
  expect(stage.bootpay.writes).toEqual([]);
});

test.each(['docs', 'sdk'])('the quirks of a %s project are reported', async (dialect) => {
  const stage = await stocked(dialect);
  Object.assign(stage.bootpay.quirks, { oldestFirst: true, ignoresFilters: true, ignoresPage: true, maxPageSize: 3 });
  const { facts } = await reportOn(stage);
  expect(facts.order).toContain('subscriptions: by created_at: oldest first');
  expect(facts.paging).toContain('subscriptions: asked for 100, got 3, and there are more');
  expect(facts.paging).toContain('bills: page 2 repeats page 1');
  expect(facts.filters).toContain('requests: status: ignored');
  expect(facts.filters).toContain('subscriptions: user_id: ignored');
  expect(facts.filters).not.toContain('honoured');
});

test('counters, status words, times without an offset and rate-limit headers are reported', async () => {
  const stage = await stocked('sdk');
  stage.bootpay.quirks.words = { 6: 'bill_retry', '-1': 'bill_payment_error' };
  const inSeoul = new Date(Date.now() + (9 * DAY) / 24).toISOString().slice(0, 19).replace('T', ' ');
  rewriting(stage.bootpay, /^order_subscriptions$/, (body) => ({ ...body, total: 7, sum_pause: 1, sum_active: 4 }));
  rewriting(stage.bootpay, /^order_subscription_bills\//, (body) => ({ ...body, updated_at: inSeoul }));
  const { facts } = await reportOn(stage);
  expect(facts['status-filters']).toContain('subscriptions: status=1 returns 1 ×4, as many as sum_active');
  expect(facts['status-filters']).toContain('bills: status=-1 returns bill_payment_error ×1');
  expect(facts.counters).toContain('subscriptions: by status: count = rows, count < total');
  expect(facts.times).toContain('in the future at UTC+0: 4 of 4');
  expect(facts.times).toContain('in the future at UTC+9: 0 of 4');
  expect(facts['rate-limit']).toContain('x_ratelimit_limit=60');
});

test('the extra reads are made only for the report, and are bounded in a large shop', async () => {
  const stage = await stocked('sdk');
  const { shop, bootpay, env } = stage;
  bootpay.quirks.maxPageSize = 200;
  for (let n = 0; n < 300; n++) shop.reject(shop.ask('termination', shop.plan(shop.addInvoice(shop.addPlan()).planId)));
  await examine(env, 'en');
  const plain = bootpay.calls.splice(0).length;
  expect(plain).toBeLessThan(20);
  const { facts } = await reportOn(stage);
  expect(bootpay.calls.length - plain).toBeLessThanOrEqual(MAX_READS);
  expect(facts.paging).toContain('bills: asked for 500, got 200, and there are more');
  expect(facts['rate-limit']).not.toContain('cut short');
});

test('a 429 ends the reads, and the report says so', async () => {
  const stage = await stocked('docs');
  const isProbe = ({ query }) => query.status === '-3';
  stage.bootpay.faults.add(isProbe, fault.rateLimited(30));
  const { facts } = await reportOn(stage);
  expect(facts['rate-limit']).toMatch(/cut short by rate_limited\nheaders: retry_after=30/);
  expect(stage.bootpay.calls.at(-1)).toSatisfy(isProbe);
});

test.each([
  { what: 'a Korean name', planted: '홍길동' },
  { what: 'a Latin name', planted: 'gildong' },
  { what: 'a phone number', planted: '01077778888' },
  { what: 'an email address', planted: 'hong@example.com' },
  { what: 'an id that starts with a letter', planted: 'abcdefabcdefabcdefabcdef' },
  { what: 'an amount', planted: 7788 },
])('$what does not leak as a value, a key or a code', async ({ planted }) => {
  const stage = await stocked('docs');
  const nested = { [planted]: planted, [`user_${planted}`]: [{ [planted]: { [planted]: planted } }] };
  const codes = ['type', 'unit', 'created_at', 'is_first_prepaid', 'reason', 'final_fee', 'tax_free_price'];
  const plant = (row, at = 0) => ({
    ...row,
    ...nested,
    ...Object.fromEntries(codes.map((name) => [name, planted])),
    ...(at === 1 && { status: planted }),
    total_subscription_duration: planted,
    history_logs: [{ action: planted }],
    order_subscription_adjustments: [{ type: planted, price: planted }],
    order_subscription_transaction: { last_error_data: at ? planted : nested },
  });
  const refusal = fault.reply({ error_code: planted, message: `${planted}` }, 400);
  stage.bootpay.faults.add(({ path }) => path.startsWith('users/'), refusal, always);
  stage.bootpay.faults.add(({ query }) => query.status === '-3', refusal, always);
  rewriting(stage.bootpay, /./, (body) =>
    body.list ? { ...body, ...nested, [`sum_${planted}`]: 1, list: body.list.map(plant) } : plant(body),
  );
  const { text, facts } = await reportOn(stage);
  expect(facts.fields).toContain('user_*[].*.*');
  expect(text).not.toContain(`${planted}`);
  expect(text).not.toMatch(
    /Sample \d|example\.com|0100000|[0-9a-f]{24}|29900|50000|38000|card declined|프리미엄|20\d\d-/,
  );
});

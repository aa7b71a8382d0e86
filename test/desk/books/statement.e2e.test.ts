import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { planWithBills, statementOf } from '../../support/accounts.js';
import { cli } from '../../support/cli.js';
import { isWrite, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const env = { CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };
const item = (direction, amount, cycles) => ({
  direction,
  name: `${direction} ${cycles}`,
  amount: `${amount}`,
  cycles,
});

async function statementFor(world, person, line = 'statement') {
  const text = textOf(await person.subs(line));
  const { file } = world.posts(`D${person.member.id.slice(1)}`).at(-1);
  const bytes = Buffer.from(world.slack.workspace.files.get(file.id).content);
  const rows = parse(bytes, { bom: true, columns: true, record_delimiter: '\r\n' });
  return {
    text,
    name: file.name,
    bytes,
    rows,
    sum: (column) => rows.reduce((sum, row) => sum + Number(row[column]), 0),
  };
}

async function jsonRows({ databaseUrl }) {
  const { stdout } = await cli(['statement', '--format', 'jsonl'], { DATABASE_URL: databaseUrl });
  return stdout.trim().split('\n').map(JSON.parse);
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('the columns of the statement sum to the totals in its reply, and what still waits is only counted', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop, viewer } = world;
    await lead.decide('approve', await world.termination(50_000, 0), { fee: '20000', ...world.atOnce });
    await lead.decide('approve', await world.termination(0, 12_000), world.atOnce);
    await lead.decide('reject', await world.termination(70_000, 0), { reason: 'no' });
    await lead.act('adjust', shop.addPlan(), { direction: 'discount', name: 'd', amount: '5000', cycles: '7' });
    await world.termination(900_000, 0);
    world.bootpay.faults.add(isWrite, fault.lostReply);
    await lead.act('adjust', shop.addPlan(), { direction: 'charge', name: 'c', amount: '7000', cycles: '7' });
    await world.skip(DAY);

    const { text, rows, sum, name } = await statementFor(world, viewer);
    expect(name).toBe('subsdesk-statement-2027-01-01_2027-01-12.csv');
    expect(rows).toHaveLength(3);
    const sums = {
      'Fee quoted': 50_000,
      Fee: 20_000,
      Waived: 30_000,
      Refund: 12_000,
      'Final amount': 8_000,
      Adjustment: -5_000,
    };
    for (const [column, total] of Object.entries(sums)) expect(sum(column), column).toBe(total);
    for (const total of [
      'Fees waived ₩30,000',
      'Fees charged ₩20,000',
      'Termination refunds ₩12,000',
      '₩8,000 to pay',
      '₩5,000 off',
    ])
      expect(text).toContain(total);
    expect(text).toContain('In no total yet: Waiting for a decision 1 · Waiting for an approval or a check 1');
    await world.skip(DAY);
    expect((await statementFor(world, viewer, 'statement today')).rows).toEqual([]);
  });

  test('a decision made in the console has a row, with no approver', async () => {
    const world = await startWorld({ dialect });
    world.shop.approve(await world.termination(40_000, 0));
    await world.skip(DAY);
    expect(await jsonRows(world)).toMatchObject([
      { kind: 'termination', basis: 'console', approvers: [], adjustment: 0 },
    ]);
  });
});

test('JSON Lines has numbers, and null where an amount is unknown', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const plan = world.shop.addPlan({ userId: world.shop.addShopper({ name: '홍길동' }).id, product: '007' });
  await world.lead.act('adjust', plan, { direction: 'charge', name: 'c', amount: '3000', cycles: '7' });
  await world.lead.act('adjust', plan, { direction: 'charge', name: 'c', amount: '3000', cycles: '8-' });
  expect(await jsonRows(world)).toMatchObject([
    {
      at: '2027-01-11T13:00:00.000+09:00',
      kind: 'adjustment',
      subscription_id: plan.id,
      customer: '홍길동',
      product: '007',
      adjustment: 3000,
      approvers: ['U0LEAD'],
    },
    { fee: 0, adjustment: null, unknown: ['adjustment'] },
  ]);
});

test('the CSV is in its reader’s language, and text that looks like a number stays text', async () => {
  const world = await startWorld();
  const plan = world.shop.addPlan({ userId: world.shop.addShopper({ name: '=1+1' }).id, product: '007' });
  await world.lead.act('adjust', plan, {
    direction: 'discount',
    name: 'd',
    amount: '3000',
    cycles: '7',
    comment: '0012',
  });
  const { bytes, rows } = await statementFor(world, world.korean, '월마감');
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(Object.keys(rows[0]).filter((heading) => !/[가-힣]/.test(heading))).toEqual([]);
  expect(Object.values(rows[0])).toEqual(expect.arrayContaining(["'007", "'=1+1", '-3000', '금액 조정']));
  expect(textOf(await world.intern.subs('statement'))).not.toContain('3,000');
});

test.each([
  ['Q4', '2026-10-01_2026-12-31'],
  ['q1 2026', '2026-01-01_2026-03-31'],
])('the statement for %s covers %s', async (period, dates) => {
  const world = await startWorld({ time: Date.parse('2026-01-12T13:00+09:00') });
  await world.skip(364 * DAY);
  expect((await statementFor(world, world.viewer, `statement ${period}`)).name).toContain(dates);
});

test('a request with one of its two approvals is in no total, and is counted as the queue counts it', async () => {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '100000' } });
  await world.termination(50_000, 0);
  await world.lead.decide('approve', await world.termination(900_000, 0), world.atOnce);
  expect((await statementFor(world, world.viewer)).text).toContain(
    'Waiting for a decision 2 · Waiting for an approval or a check 1',
  );
});

describe('the statement', () => {
  test('leads to the overview, which keeps what a bill collected once it is refunded and cancelled', async () => {
    const world = await startWorld({ env });
    const bill = world.shop.addInvoice(world.shop.addPlan(), { dueAt: world.clock.time });
    await world.synced();
    Object.assign(bill, { state: 'cancelled', refunded: 29_900 });
    await world.synced();
    await world.viewer.click(await world.viewer.subs('statement'), 'lookup_open');
    expect(textOf(world.viewer.reply)).toContain('*Collected*\n₩29,900 · 1 bill\n*Refunded*\n₩29,900');
  });

  test('says by how much its two write-off figures differ when the desk learned of one late', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { plan } = planWithBills(world, ['paid', 'failed']);
    await world.synced();
    await world.stop();
    world.shop.terminate(plan);
    world.clock.time += 25 * DAY;
    await world.startReplica();
    await world.synced();
    expect((await statementOf(world, '2027-01')).text).toMatch(/− Written off ₩29,900[\s\S]*differ by ₩29,900/);
    expect((await statementOf(world, '2027-02')).text).toMatch(
      /written off ₩29,900[\s\S]*− Written off ₩0[\s\S]*differ by ₩29,900/,
    );
  });

  test('keeps its released columns first, and explains each row', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { agent, lead, shop } = world;
    const plan = shop.addPlan({ price: 300_000 });
    await agent.act('price', plan, { price: '100000', reason: '장기 고객' });
    await lead.click(world.posts().at(-1), 'approve');
    await lead.finish();
    await lead.act('adjust', plan, { ...item('charge', 3000, '8-9'), tax_free: '1000' });
    const buyout = await world.request('buyout', { price: 500_000, taxFree: 200_000, reason: '계속 쓸게요' });
    await lead.decide('approve', buyout);
    const { rows, text } = await statementOf(world);
    expect(Object.keys(rows[0]).slice(0, 21).join()).toBe(
      'Number,Time,Kind,Entry or reversal,Subscription id,Customer,Customer id,Product,Fee quoted,Fee,Waived,Refund,Final amount,First payment,Set-up fee,Buy-out price,Adjustment,Unknown amounts,Basis,Approvers,Approvers’ names',
    );
    const promised = { 'Cash or promised': 'Promised for later cycles', 'Order id': plan.orderId };
    expect(rows).toMatchObject([
      { ...promised, 'Old price': '300000', 'New price': '100000', Proposer: 'U0AGENT', Reason: '장기 고객' },
      {
        ...promised,
        Item: 'charge 8-9',
        Cycles: "'8-9",
        'Tax-free part': '2000',
        'Adjustment ids': plan.items.map(({ id }) => id).join(', '),
      },
      {
        'Cash or promised': 'Cash',
        'Request id': buyout.id,
        'Tax-free part': '200000',
        Reason: '계속 쓸게요',
        Basis: 'In Bootpay’s record; no bill shows the payment',
      },
    ]);
    expect(text).toMatch(/Cash: charged[\s\S]*₩500,000[\s\S]*Promised for later cycles[\s\S]*₩6,000 extra/);
  });

  test('an unknown amount is not hidden by the reversal of another', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { lead, shop } = world;
    const [first, second] = [shop.addPlan(), shop.addPlan()];
    await lead.act('adjust', first, item('charge', 3000, '7-'));
    await world.skip(25 * DAY);
    await lead.act('terminate', first);
    await lead.act('adjust', second, item('charge', 3000, '7-'));
    await world.poll();
    expect((await statementOf(world, '2027-02')).text).toContain('Adjustments, net unknown (1 case)');
  });

  test('a write whose outcome is unclear is counted beside the totals from its first moment', async () => {
    const world = await startWorld({ env });
    world.bootpay.faults.add(isWrite, fault.lostReply);
    await world.lead.act('adjust', world.shop.addPlan(), item('charge', 3000, '7'));
    expect((await statementOf(world)).text).toContain('In no total yet: Waiting for Bootpay 1');
  });

  test.each(['docs', 'sdk'])(
    'rolls unpaid bills forward by Bootpay’s dates, month after month (%s)',
    async (dialect) => {
      const bills = {};
      const world = await startWorld({
        dialect,
        env,
        before({ shop, clock }) {
          const december = clock.time - 20 * DAY;
          const attempts = { count: 3, at: december, error: 'no' };
          for (const [name, price] of Object.entries({ paid: 1000, cancelled: 20_000, discounted: 300_000 }))
            bills[name] = shop.addInvoice(shop.addPlan({ price }), { state: 'failed', dueAt: december, attempts });
          shop.addInvoice(shop.addPlan({ price: 70_000 }), { dueAt: clock.time - DAY, refunded: 7000 });
        },
      });
      const { shop, clock, lead } = world;
      await world.synced();
      shop.billing.cancel(bills.cancelled);
      await lead.act('adjust', shop.plan(bills.discounted.planId), item('discount', 100_000, '6'));
      shop.addInvoice(shop.addPlan({ price: 4_000_000 }), { state: 'failed', dueAt: clock.time });
      await world.synced();
      await world.synced();
      const lastMinutes = Date.parse('2027-01-31T23:58:00+09:00');
      shop.billing.charge(shop.plan(bills.paid.planId), bills.paid, lastMinutes);
      await world.skip(lastMinutes + 4 * MINUTE - clock.time);
      await world.synced();

      const { text } = await statementOf(world, '2027-01');
      expect(textOf(await lead.subs('overview 2027-01'))).toContain(
        '*Collected*\n₩71,000 · 2 bills\n*Refunded*\n₩7,000',
      );
      expect(text).toContain(
        'Opening ₩321,000\n+ Newly failed ₩4,000,000\n− Adjusted ₩100,000\n− Recovered ₩1,000\n− Written off ₩20,000\n*= Closing ₩4,200,000*\nFrom Bootpay’s bills',
      );
      expect((await statementOf(world, '2027-02')).text).toMatch(
        /Opening ₩4,200,000\n.*₩0\n− Recovered ₩0\n.*\n.*Closing ₩4,200,000/,
      );

      await world.ledger();
      await world.store.db.deleteFrom('debt_movements').where('amount', '=', 4_000_000).execute();
      expect((await statementOf(world, '2027-01')).text).toContain('come to ₩4,000,000 more than this accounts for');
    },
  );
});

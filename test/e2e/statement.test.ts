import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { cli } from '../support/cli.js';
import { isWrite, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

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
  test('the columns of the statement sum to the totals of /subs stats, and what still waits is only counted', async () => {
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
      '*Fees waived*\n₩30,000',
      '*Fees charged*\n₩20,000',
      '*Refunds*\n₩12,000',
      '₩8,000 to pay',
      '₩5,000 off',
    ])
      for (const [title, screen] of Object.entries({ statement: text, stats: await world.stats() }))
        expect(screen, title).toContain(total);
    expect(text).toContain('in no total*\nWaiting for a decision 1 · Unconfirmed 1');
    expect((await statementFor(world, viewer, '지난달 정산')).rows).toEqual([]);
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
  const world = await startWorld();
  expect((await statementFor(world, world.viewer, `statement ${period}`)).name).toContain(dates);
});

test('a request with one of its two approvals is counted once among what is still open', async () => {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '100000' } });
  await world.termination(50_000, 0);
  await world.lead.decide('approve', await world.termination(900_000, 0), world.atOnce);
  expect((await statementFor(world, world.viewer)).text).toContain(
    'Waiting for a decision 1 · Waiting for an approver 1',
  );
});

import { expect, test } from 'vitest';
import { fault } from '../../../src/sandbox/faults.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { isMethod, leadOf, OPS, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

async function busyDesk() {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '40000' } });
  const [waiting, waived] = [await world.request('buyout'), await world.termination(50_000, 0)];
  await world.lead.decide('approve', waived, { fee: '0', ...world.atOnce });
  await world.agent.act('pause', world.shop.addPlan());
  return { ...world, world, waiting, waived };
}
const headingsOf = ({ blocks }) => blocks.filter(({ type }) => type === 'header').map(({ text }) => text.text);

test.each([
  ['lead', ['To approve or check · 1', 'Requests to decide · 1', 'My proposals · 1']],
  ['finance', ['To approve or check · 2', 'Requests to decide · 1']],
  ['agent', ['My proposals · 1']],
  ['viewer', []],
])('/subs mine and Home give %s their own work first', async (name, parts) => {
  const person = (await busyDesk())[name];
  expect(headingsOf(await person.subs('mine'))).toEqual(parts);
  await person.openHome();
  expect(headingsOf(person.home).slice(0, parts.length + 2)).toEqual(['My work', ...parts, 'The whole desk']);
});

test('each row links to its card’s thread, and is still shown when Slack gives no link', async () => {
  const { world, slack, finance, waiting } = await busyDesk();
  slack.faults.add(isMethod('chat.getPermalink'), fault.badGateway, 3);
  const answer = textOf(await finance.subs('mine'));
  expect(answer).toContain('Buy-out request');
  expect(answer).not.toContain('Thread');
  expect(textOf(await finance.subs('mine'))).toContain(
    `/archives/${OPS}/p${world.card(waiting).ts.replace('.', '')}|Thread>`,
  );
});

test('a proposal is approved from Home, and leaves its author’s Home too', async () => {
  const { lead, agent } = await busyDesk();
  await agent.openHome();
  await lead.openHome();
  await lead.click(lead.home, 'approve', 'operation:');
  await lead.finish();
  expect(textOf(agent.home)).toContain('Nothing is waiting for you');
});

test('more work than fits is counted, and a button leads to all of it', async () => {
  const world = await startWorld();
  for (let count = 0; count < 9; count++) await world.agent.act('pause', world.shop.addPlan());
  const reply = await world.lead.subs('내 담당');
  expect(textOf(reply)).toMatch(/To approve or check · 9[\s\S]*and 6 more/);
  await world.lead.click(reply, 'lookup_open', 'proposals');
  expect(leadOf(world.lead.reply)).toContain('9 in all · page 1 of 2');
});

test('a case from before the first start is listed with its customer', async () => {
  const world = await oldShopWorld({ subscriptions: 30 });
  await world.loaded();
  await world.viewer.click(await world.viewer.subs('unpaid'), 'take_case');
  expect(textOf(await world.viewer.subs('mine'))).toMatch(/My unpaid cases · 1\n\*Sample \d+\* · /);
});

test('a case that was stored with its customer, but before its product was known, is listed with both', async () => {
  const world = await (await oldShopWorld({ subscriptions: 30 })).loaded();
  await world.viewer.click(await world.viewer.subs('unpaid'), 'take_case');
  const db = await world.db();
  for (const { id, snapshot } of await db.selectFrom('bills').select(['id', 'snapshot']).execute()) {
    const bill = JSON.parse(snapshot);
    const early = { ...bill, product: undefined, customer: { id: world.shop.plan(bill.subscriptionId).userId } };
    await db
      .updateTable('bills')
      .set({ snapshot: JSON.stringify(early) })
      .where('id', '=', id)
      .execute();
  }
  expect(textOf(await world.viewer.subs('mine'))).toMatch(/My unpaid cases · 1\n\*Sample \d+\* · /);
});

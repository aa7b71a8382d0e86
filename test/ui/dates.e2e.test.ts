import { expect, test } from 'vitest';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

test('a date cannot break across lines, and is understood when pasted back', async () => {
  const world = await startWorld();
  const plan = world.shop.addPlan();
  await world.lead.subs(`pause ${plan.id} 2 months`);
  const [copied] = /2027-\u206003-\u2060\d\d/.exec(JSON.stringify(world.lead.modal.blocks));
  const plain = copied.replaceAll('\u2060', '');
  await world.lead.subs(`pause ${plan.id} until ${copied}`);
  await world.lead.finish();
  expect(JSON.stringify(world.bootpay.writes)).toContain(plain);
  expect(textOf(await world.viewer.subs(`bills ${copied}`))).toBe(textOf(await world.viewer.subs(`bills ${plain}`)));
  expect(textOf(world.viewer.reply)).toContain(`*Bills* · ${plain}`);
});

import { expect, test } from 'vitest';
import { DAY } from '../src/domain/time.js';
import { controlsIn } from '../src/sandbox/local-slack/block-kit.js';
import { drawn } from './support/drawn.js';
import { sampleWorld } from './support/sample-world.js';
import { textOf } from './support/stage.js';

const PHONE_LINES = 12;

async function figureScreens(LOCALE) {
  const world = await sampleWorld({ LOCALE, DIGEST: 'true', REMIND_AFTER_HOURS: 'off' });
  const { shop, clock } = world;
  const person = LOCALE === 'ko' ? world.korean : world.lead;
  const planOf = (name) => [...shop.plans.values()].find(({ userId }) => shop.shopper(userId).name === name);
  const screens = new Map();
  const keep = async (name, line = name) => screens.set(name, structuredClone(await person.subs(line)));

  const debtor = planOf('옹고집');
  await person.act('adjust', debtor, { direction: 'discount', name: 'A', amount: '9000', cycles: '6-8' });
  shop.addInvoice(shop.addPlan(), { state: 'due', dueAt: clock.time - 10 * DAY });
  await world.agent.act('pause', planOf('콩쥐'));
  const leaving = [...shop.changes.values()].findLast(({ planId }) => planId === planOf('홍길동').id);
  await person.decide('approve', leaving, { fee: '20000', ask_customer: 'yes' });
  await person.act('terminate', planOf('놀부'), { fee: '60000' });
  await world.synced();

  await keep('a customer with a debt and a discount', '옹고집');
  await keep('their subscription', `show ${debtor.id}`);
  await keep('a paused customer', '전우치');
  await keep('a customer with a proposal', '콩쥐');
  await keep('a former customer', '놀부');
  await keep('a quote while an approval waits', `quote ${leaving.planId}`);
  for (const line of ['overview 2026-12', 'stats', 'stats 2026-12', 'statement', 'statement 2026-12']) await keep(line);
  for (const [name, day] of Object.entries({ 'weekly digest': '12', 'daily digest': '15' })) {
    await world.skip(Date.parse(`2027-01-${day}T09:00+09:00`) - clock.time);
    screens.set(name, world.posts().at(-1));
  }
  return screens;
}

test.each(['en', 'ko'])('the screens of figures in %s read as reviewed, and a digest fits a phone', async (locale) => {
  const screens = await figureScreens(locale);
  const page = [...screens].map(([name, screen]) => `## ${name}\n${drawn(screen)}\n`).join('\n');
  await expect(page.replace(/\b[\da-f]{24}\b/g, '<id>')).toMatchFileSnapshot(`screens/figures.${locale}.txt`);

  for (const [name, screen] of screens) {
    if (name.endsWith('digest')) expect(textOf(screen).split('\n').length, name).toBeLessThanOrEqual(PHONE_LINES);
    for (const block of screen.blocks) expect(controlsIn(block).length, `buttons on ${name}`).toBeLessThanOrEqual(4);
  }
});

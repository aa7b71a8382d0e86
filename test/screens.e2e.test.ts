import { expect, test } from 'vitest';
import { MINUTE } from '../src/domain/time.js';
import { controlsIn } from '../src/sandbox/local-slack/block-kit.js';
import { drawn } from './support/drawn.js';
import { sampleWorld } from './support/sample-world.js';
import { textOf } from './support/stage.js';

const DETAIL_PAGES = ['홍길동', 'show 놀부', 'details'];

async function mainScreens(LOCALE) {
  const world = await sampleWorld({ LOCALE, SECOND_APPROVAL_ABOVE: '300000', REJECT_REASONS: 'A|B' });
  const person = LOCALE === 'ko' ? world.korean : world.lead;
  const screens = new Map();
  const keep = (name, surface) => screens.set(name, structuredClone(surface));
  const card = world.posts().find((post) => textOf(post).includes('심청'));
  keep('card', card);
  for (const button of ['details', 'reject', 'approve']) {
    await person.click(card, button);
    keep(button, person.modal);
  }
  await person.submit({ fee: '0', ask_customer: 'yes' });
  keep('confirming step', person.modal);
  await person.submit();
  keep('card with one approval', card);
  keep('request for the second approval', world.thread(card)[0]);

  for (const line of ['놀부 2개월 정지', '허생 3개월 10% 할인']) {
    await person.subs(line);
    keep(line, person.modal);
  }
  await person.submit();
  keep('discount’s line', world.posts().at(-1));

  const bill = [...world.shop.invoices.values()].findLast(({ state, price }) => state === 'due' && price === 18_000);
  Object.assign(bill, { state: 'failed', attempts: { count: 3, at: world.clock.time, error: '한도 초과' } });
  await world.synced();
  const alert = world.posts('C0BILLS').at(-1);
  keep('failed bill', alert);
  await person.click(alert, 'add_note');
  await person.submit({ note: '25일에 다시 연락', follow_up: '2027-01-11' });
  await world.skip(MINUTE);
  keep('follow-up', world.posts(`D${person.member.id.slice(1)}`).at(-1));

  for (const line of [
    'help',
    'mine',
    '홍길동',
    'show 놀부',
    'quote 놀부',
    'pending',
    'unpaid',
    '허생 청구',
    'list paused',
    '콩쥐 환불',
  ])
    keep(line, await person.subs(line));
  await person.openHome();
  keep('Home', person.home);
  return screens;
}

test.each(['en', 'ko'])('the main screens in %s read as reviewed, and suit a phone', async (locale) => {
  const screens = await mainScreens(locale);
  const page = [...screens].map(([name, screen]) => `## ${name}\n${drawn(screen)}\n`).join('\n');
  await expect(page.replace(/\b[\da-f]{24}\b/g, '<id>')).toMatchFileSnapshot(`screens/${locale}.txt`);

  for (const [name, screen] of screens) {
    if (![...DETAIL_PAGES, '콩쥐 환불'].includes(name))
      expect(textOf(screen), `ids on ${name}`).not.toMatch(/[\da-f]{24}/);
    for (const block of screen.blocks) {
      if (/₩|\d원/.test(block.text?.text ?? '') && block.type === 'section')
        expect(block.expand, `a fold on ${name}`).toBe(true);
      expect(controlsIn(block).length, `buttons on ${name}`).toBeLessThanOrEqual(4);
    }
  }
});

import { describe, expect, test } from 'vitest';
import { oldShopWorld } from '../../support/old-shop.js';
import { buttonsOf, leadOf, textOf } from '../../support/stage.js';

/** A shop in which each of these customers has one subscription and one bill. */
async function shopOf(customers, env = {}) {
  const world = await oldShopWorld({
    subscriptions: 0,
    env,
    before({ shop }) {
      for (const fields of customers)
        shop.addInvoice(
          shop.addPlan({ userId: shop.addShopper(typeof fields === 'string' ? { name: fields } : fields).id }),
        );
    },
  });
  return world.loaded();
}

/** Slack escapes these three characters in a command's text. */
const typed = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

describe.each(['true', 'false'])('with STORE_CONTACTS=%s', (STORE_CONTACTS) => {
  const open = (customers) => shopOf(customers, { STORE_CONTACTS });

  test('the longest customer name wins, even when part of it reads as a filler word or a month', async () => {
    const { lead } = await open(['Yuna', 'Yuna An', 'Lily', 'Lily May']);
    for (const { line, verb, name } of [
      { line: 'terminate Yuna An', verb: 'terminate', name: 'Yuna An' },
      { line: 'yuna an 해지', verb: 'terminate', name: 'Yuna An' },
      { line: 'terminate Yuna', verb: 'terminate', name: 'Yuna' },
      { line: 'pause Lily May', verb: 'pause', name: 'Lily May' },
    ]) {
      await lead.subs(line);
      expect(lead.modal.callback_id, line).toBe(verb);
      expect(textOf(lead.modal), line).toContain(`\n*${name}* · `);
    }
  });

  test('a dropped word never chooses whom a form is about', async () => {
    const { lead } = await open(['Yuna', 'Lily', '김지', '하나']);
    for (const [line, said] of [
      ['terminate Yuna An', 'Not understood: “An”'],
      ['pause Lily May', 'Not understood: “May”'],
      ['해지 김지은', 'Which subscription?'],
      ['하나 카드 해지', 'Not understood: “카드”'],
    ]) {
      const reply = await lead.subs(line);
      expect(lead.modal?.submit, line).toBeUndefined();
      expect(textOf(lead.modal ?? reply), line).toContain(said);
      lead.closeModal();
    }
  });

  test('a name that reads like a command is that customer, with the other reading a tap away', async () => {
    const world = await open(['정산하', 'Lily May']);
    const { viewer } = world;
    expect(leadOf(await viewer.subs('Lily May'))).toContain('*Customer* · *Lily May*');
    expect(leadOf(await viewer.subs('정산하'))).toContain('*Customer* · *정산하*');
    expect(world.slack.workspace.files.size).toBe(0);
    await viewer.click(viewer.reply, 'read_as');
    expect(leadOf(viewer.reply)).toContain('*Statement*');
  });

  test('any name works with every command', async () => {
    const names = ['K&P', '㈜라마바', 'Acme, Inc.', '정산하', 'Lily May', 'B2B'];
    const { lead } = await open(names);
    for (const name of names) {
      for (const command of ['bills', 'list', 'quote', 'show', 'customer', 'requests', 'access'])
        expect(
          textOf(await lead.subs(typed(`${command} ${name}`))).replaceAll('&amp;', '&'),
          `${command} ${name}`,
        ).toMatch(new RegExp(`(?<!“)${name}`));
      await lead.subs(typed(`pause ${name}`));
      expect(lead.modal.callback_id, name).toBe('pause');
      lead.closeModal();
    }
  });

  test('a phone is found however it was stored or pasted', async () => {
    const world = await open([
      { name: '콩쥐', phone: '010-0000-7777' },
      { name: '팥쥐', phone: '01000008888' },
    ]);
    for (const [line, name] of [
      ['01000007777', '콩쥐'],
      ['+82 10 0000 7777 청구', '콩쥐'],
      ['010\u00ad0000\u00ad8888', '팥쥐'],
      ['quote 010\u22120000\u22128888', '팥쥐'],
    ])
      expect(leadOf(await world.viewer.subs(line)), line).toContain(name);
  });
});

test('a released command keeps its meaning, and offers the customer who has its name', async () => {
  const { viewer } = await shopOf(['대기', '정산']);
  expect(leadOf(await viewer.subs('대기'))).toContain('*Waiting for a decision*');
  await viewer.click(viewer.reply, 'read_as');
  expect(leadOf(viewer.reply)).toContain('*Customer* · *대기*');

  expect(textOf(await viewer.subs('정산'))).toMatch(/more than one way[\s\S]*\*Customer\* · 정산/);
});

test('a line that may be an action or a list does neither until someone chooses', async () => {
  const { lead } = await shopOf(['승인']);
  const reply = await lead.subs('승인 해지');
  expect(lead.modal).toBeUndefined();
  expect(buttonsOf(reply)).toEqual(['read_as', 'read_as']);
  await lead.click(reply, 'read_as');
  expect(lead.modal.callback_id).toBe('terminate');
});

test('someone with no rights is not told that a word is a customer', async () => {
  const { intern } = await shopOf(['정산하']);
  expect(textOf(await intern.subs('정산하'))).toMatch(/^🔒/u);
});

test('a near miss gets suggestions that carry on with the same question', async () => {
  const { viewer, lead } = await shopOf(['홍길동', 'Yuna An', { name: '콩쥐', phone: '01055557777' }]);
  expect(textOf(await viewer.subs('Yuan An'))).toMatch(/Nothing found[\s\S]*Yuna An/);
  expect(textOf(await viewer.subs('010-5555-7778'))).toMatch(/Nothing found[\s\S]*콩쥐/);
  await viewer.click(await viewer.subs('홍길돈 청구'), 'lookup_open');
  expect(leadOf(viewer.reply)).toBe('*Bills* · 홍길동 · 1 in all · ₩29,900');

  await lead.subs('해지 홍길돈');
  expect(lead.modal.submit).toBeUndefined();
  expect(textOf(lead.modal)).toContain('홍길동');
});

test('a namesake who is not in the copy yet still stops a form from opening by itself', async () => {
  const { lead, shop } = await shopOf(['홍길동']);
  shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id });
  await lead.subs('해지 홍길동');
  expect(buttonsOf(lead.modal)).toEqual(['terminate', 'terminate']);
});

test('a part of a name or an email finds someone, and opens no form by itself', async () => {
  const { lead } = await shopOf(['Joanna Leeds', '남궁민', { name: '이수진', email: 'kimjisu@example.com' }]);
  for (const [line, name] of [
    ['terminate Anna Lee', 'Joanna Leeds'],
    ['궁민 해지', '남궁민'],
    ['terminate jisu', '이수진'],
  ]) {
    await lead.subs(line);
    expect(lead.modal.submit, line).toBeUndefined();
    expect(textOf(lead.modal), line).toContain(name);
  }
});

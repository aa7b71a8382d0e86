import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always, leadOf, targetsOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

async function withGildong(options) {
  const world = await startWorld(options);
  const gildong = world.shop.addShopper({ name: '홍길동', email: 'gildong@example.com', phone: '01000001234' });
  const plan = world.shop.addPlan({ userId: gildong.id, product: '정수기 렌탈' });
  return { ...world, world, gildong, plan, ask: async (text) => textOf(await world.viewer.subs(text)) };
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a name, an email or a phone works for an id, and the answer begins with how it was understood', async () => {
    const { world, shop, plan, ask } = await withGildong({ dialect });
    const december = Date.parse('2026-12-10T12:00+09:00');
    const [failed, other] = [
      shop.addInvoice(plan, { state: 'failed', dueAt: december }),
      shop.addInvoice(shop.addPlan(), { state: 'failed', dueAt: december }),
    ];
    shop.addInvoice(plan, { state: 'failed', dueAt: december - 30 * DAY });
    for (const who of ['홍길동님', '홍 길동', 'ghdrlfehd', 'gildong@example.com', '010-0000-1234']) {
      const answer = await ask(`12월 ${who} 결제 실패`);
      expect(answer, who).toMatch(
        /^\*Bills\* · Payment failed \/ Failed, will retry · 홍길동 · December 2026 · 1 in all/,
      );
      expect(targetsOf(world.viewer.reply), who).toContain(failed.id);
      expect(targetsOf(world.viewer.reply), who).not.toContain(other.id);
    }
    await world.lead.act('pause', plan);
    expect(await ask('홍길동 이력')).toMatch(/^\*Audit log\* · 홍길동 · 2 in all/);
    expect(await ask('임꺽정 청구')).toMatch(/Nothing found for “임꺽정”.\n.*\n[\s\S]*by name, phone or email/);
  });

  test('one match opens the form, which says whose it is; several give a choice', async () => {
    const { lead, shop, plan, bootpay, ask, viewer } = await withGildong({ dialect });
    shop.addPlan({ userId: plan.userId, state: 'terminated' });
    await lead.subs('홍길동 해지');
    expect(lead.modal.callback_id).toBe('terminate');
    expect(textOf(lead.modal)).toMatch(/홍길동[\s\S]*정수기 렌탈/);
    const namesake = shop.addPlan({ userId: shop.addShopper({ name: '홍길동', email: 'other@example.com' }).id });
    await lead.subs('해지 홍길동');
    expect(textOf(lead.modal)).toMatch(/Which subscription[\s\S]*other@[\s\S]*gildong@/);
    expect(bootpay.writes).toEqual([]);
    await lead.click(lead.modal, 'terminate', namesake.id);
    await lead.finish();
    expect(plan.state).toBe('active');
    expect(namesake.state).toBe('terminated');

    expect(await ask('홍길동 청구')).toContain('Which customer?');
    await viewer.click(viewer.reply, 'lookup_open', plan.userId);
    expect(textOf(viewer.reply)).toMatch(/^\*Bills\* · 홍길동 · 0 in all/);
  });

  test('requests are filtered by period and by customer, and a withdrawn one is found by its status', async () => {
    const { world, shop, plan, clock } = await withGildong({ dialect });
    const [own, old] = [
      shop.ask('termination', plan),
      shop.ask('termination', undefined, { createdAt: clock.time - 40 * DAY }),
    ];
    for (const request of [own, old]) shop.withdraw(request);
    await world.synced();
    const found = async (text) => {
      const targets = targetsOf(await world.viewer.subs(text));
      return [own.id, old.id].filter((id) => targets.includes(id));
    };
    expect(await found('요청 철회')).toEqual([own.id, old.id]);
    expect(await found('이번달 해지 건')).toEqual([own.id]);
    expect(await found('홍길동님 해지 요청')).toEqual([own.id]);
  });

  test('a viewer can see what ending a subscription would cost, by name or from its button, and nothing is written', async () => {
    const { viewer, plan, bootpay, ask } = await withGildong({ dialect });
    plan.quote = { fee: 10_000, refund: 25_000, final: -15_000 };
    const expected =
      '*Cost to end today · 홍길동 · 정수기 렌탈*\nFee ₩10,000\nRefund ₩25,000\n*The customer receives ₩15,000*';
    expect(leadOf(await viewer.subs('홍길동 위약금'))).toBe(expected);
    await viewer.click(await viewer.subs(`show ${plan.id}`), 'lookup_quote');
    expect(leadOf(viewer.reply)).toBe(expected);
    expect(bootpay.writes).toEqual([]);
    bootpay.faults.add(({ path }) => path.includes('calculate'), fault.badGateway, always);
    expect(await ask(`quote ${plan.id}`)).toContain('The lookup failed');
  });

  test('a customer’s page has their subscriptions, unpaid bills, open requests and one timeline', async () => {
    const { world, lead, viewer, shop, plan, ask } = await withGildong({ dialect });
    const [paused, ended] = [1, 2].map(() => shop.addPlan({ userId: plan.userId }));
    shop.addInvoice(plan, { cycle: 5 });
    shop.addInvoice(plan, { state: 'failed' });
    await lead.act('pause', paused, { resume_on: '2027-03-01' });
    await world.poll();
    await lead.act('terminate', ended, { fee: '20000' });
    await world.poll();
    shop.ask('buyout', plan);
    await world.poll();
    await viewer.click(await viewer.subs('홍길동'), 'add_note');
    await viewer.submit({ note: '저녁에 다시 전화' });
    const page = await ask('홍길동');
    for (const part of [
      'Owes ₩29,900 on 1 bill*\n• Due 2026-12-24 · 정수기 렌탈 · Payment failed',
      'Resumes 2027-03-01',
      'Ended 2027-01-11 · Final amount ₩8,000 to pay',
      'Open requests',
    ])
      expect(page).toContain(part);
    expect(page).toMatch(
      /History[\s\S]*다시 전화 · <@U0VIEWER>[\s\S]*Buy-out request[\s\S]*Termination.*pays ₩8,000[\s\S]*Pause[\s\S]*Paid/,
    );
    await viewer.click(viewer.reply, 'share');
    expect(JSON.stringify(world.posts())).not.toContain('다시 전화');
  });
});

test('a request is withdrawn by its customer’s name', async () => {
  const { world, lead, shop, plan } = await withGildong();
  const request = shop.ask('buyout', plan);
  await world.poll();
  await lead.subs('홍길동 철회');
  await lead.finish();
  expect(request.state).toBe('withdrawn');
});

test('a word that is not understood is named, and opens no form by itself', async () => {
  const { world, lead, shop, plan, ask } = await withGildong();
  shop.addInvoice(plan);
  await world.synced();
  expect(await ask('홍길동 뿡뿡거리는 청구')).toMatch(
    /^Not understood: “뿡뿡거리는”[\s\S]*\*Bills\* · “홍길동”\n\*Customer\* · \*홍길동/,
  );
  await lead.subs('홍길동 해지 보류부탁드림');
  expect(lead.modal).toBeUndefined();
});

test('what the desk did itself is found: a direct termination by its day, and a proposal that waits', async () => {
  const { lead, agent, shop, plan, ask } = await withGildong();
  await agent.act('pause', plan);
  expect(await ask('홍길동')).toContain('It needs an approver');
  expect(await ask('승인 대기')).toContain('1 more action waits');
  const ended = shop.addPlan();
  await lead.act('terminate', ended);
  expect(targetsOf(await lead.subs('오늘 해지한 고객'))).toContain(ended.id);
});

test('a name that is close to a command gets no suggestion once it is found', async () => {
  const { shop, ask } = await withGildong();
  expect(await ask('심청')).toContain('*Requests*');
  shop.addShopper({ name: '심청' });
  expect(await ask('심청')).toMatch(/^\*Customer\* · \*심청/);
});

test('a note needs rights, is saved once, and is erased in time', async () => {
  const { world, viewer, intern, ask } = await withGildong({ env: { ERASE_AFTER_DAYS: '30' } });
  await viewer.click(await viewer.subs('홍길동'), 'add_note');
  const form = viewer.modal;
  await viewer.submit({ note: '허리 수술' });
  await viewer.submit({}, form);
  await intern.submit(
    { note: '몰래' },
    { ...form, private_metadata: form.private_metadata.replace(/"nonce":"/, '"nonce":"x') },
  );
  expect((await ask('홍길동')).match(/📝.*/gu)).toEqual(['📝 허리 수술 · <@U0VIEWER>']);
  await world.skip(30 * DAY);
  expect(await ask('홍길동')).not.toContain('📝');
});

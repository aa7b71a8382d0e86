import { describe, expect, test, vi } from 'vitest';
import { MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, buttonsOf, fieldOf, isWrite, textOf } from '../../../support/stage.js';
import { holding, startWorld } from '../../../support/world.js';

describe.each(['docs', 'sdk'])('at most one write, and an accurate card, in the %s dialect', (dialect) => {
  async function opened() {
    const world = await startWorld({ dialect });
    const request = await world.request();
    await world.lead.click(world.card(request), 'approve');
    return { ...world, world, request, card: world.card(request) };
  }

  test('after two approvers at once', async () => {
    const { card, request, lead, finance, bootpay } = await opened();
    await finance.click(card, 'reject');
    await Promise.all([lead.submit(), finance.submit({ reason: 'no' })]);

    expect(bootpay.writes).toHaveLength(1);
    const [winner, loser] = request.state === 'rejected' ? [finance, lead] : [lead, finance];
    expect(textOf(card)).toContain(`by <@${winner.member.id}>`);
    expect(textOf(loser.modal)).toMatch(/got here first|no longer pending/);
  });

  test('after a double submit', async () => {
    const { world, request, lead, bootpay } = await opened();
    const form = lead.modal;
    await Promise.all([lead.submit({}, form), lead.submit({}, form)]);
    await lead.submit({}, form);
    expect(bootpay.writes).toHaveLength(1);
    expect(textOf(world.card(request))).toContain('Approved by <@U0LEAD>');
  });

  test.each([
    ['drops the connection', fault.lostReply],
    ['answers with an HTML 502', async (proceed) => (await proceed()) && fault.badGateway()],
    ['answers 200 without saying so', async (proceed) => (await proceed()) && fault.reply({})(proceed)],
  ])('after Bootpay applies the write and %s', async (_, effect) => {
    const { world, request, lead, bootpay } = await opened();
    bootpay.faults.add(isWrite, effect);
    await lead.finish({ fee: '10000' });
    await world.skip(15 * MINUTE);
    expect(bootpay.writes).toHaveLength(1);
    expect(textOf(world.card(request))).toMatch(
      /₩50,000 → ₩10,000[\s\S]*Approved by <@U0LEAD>.*Confirmed by reading Bootpay back/,
    );
  });

  test('after a restart with the modal open', async () => {
    const { world, request, lead, bootpay } = await opened();
    await world.restart();
    await lead.submit();
    expect(bootpay.writes).toHaveLength(1);
    expect(world.cardsOf(request).map(textOf)).toEqual([expect.stringContaining('Approved by <@U0LEAD>')]);
  });

  test('after ALREADY_PROCESSED', async () => {
    const { world, request, lead, bootpay, shop } = await opened();
    bootpay.faults.add(isWrite, (proceed) => {
      shop.reject(request, 'By the console');
      return proceed();
    });
    await lead.submit();
    const card = world.card(request);
    expect(bootpay.writes).toHaveLength(1);
    expect(bootpay.effects).toHaveLength(0);
    expect(textOf(card)).toMatch(/\*Rejected\*.*\nDecided outside this desk/);
    expect(world.thread(card)[0].notified).toEqual(['U0LEAD']);
    expect(textOf(world.thread(card)[0])).toContain('already decided');
  });

  test('no write when the fee changed while the modal was open, before the desk noticed', async () => {
    const { world, request, lead, bootpay, shop } = await opened();
    shop.reprice(shop.plan(request.planId), 70_000);
    await lead.finish({ fee: '0' });
    const card = world.card(request);
    expect(bootpay.writes).toEqual([]);
    expect(textOf(card)).toMatch(/₩70,000[\s\S]*Not sent: it changed/);
    expect(world.thread(card).flatMap(({ notified }) => notified)).toEqual(['U0LEAD']);
    expect(buttonsOf(card)).toContain('approve');
  });

  test('no write when the fee changed and the desk noticed; the person can review again', async () => {
    const { world, request, lead, bootpay, shop } = await opened();
    shop.reprice(shop.plan(request.planId), 70_000);
    await world.poll();
    await lead.submit();
    expect(bootpay.writes).toEqual([]);
    await lead.click(lead.modal, 'approve');
    expect(fieldOf(lead.modal, 'fee').initial_value).toBe('70000');
  });

  test('a lost write is not credited with a console approval at another fee', async () => {
    const { world, request, lead, bootpay, shop } = await opened();
    bootpay.faults.add(isWrite, fault.reset);
    await lead.finish({ fee: '0' });
    shop.approve(request);
    await world.poll();
    expect(textOf(world.card(request))).toContain('Not confirmed as this desk’s decision');
    expect(textOf(world.card(request))).not.toContain('₩0');
    expect(textOf(world.thread(world.card(request))[0])).toContain('different outcome or amount');
  });
});

describe('a write that may have arrived', () => {
  async function unconfirmed() {
    const world = await startWorld();
    const request = await world.request();
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.decide('approve', request, { fee: '100' });
    const card = world.card(request);
    expect(textOf(card)).toContain('Checking whether it went through');
    expect(buttonsOf(card)).toEqual(['details', 'lookup_customer']);
    await world.skip(30 * MINUTE);
    expect(world.bootpay.writes).toHaveLength(1);
    expect(buttonsOf(card)).toEqual(['went_through', 'resend', 'drop', 'details', 'lookup_customer']);
    return { world, request, card };
  }

  test('is sent again only by an approver, once, with the same key and body', async () => {
    const { world, card } = await unconfirmed();
    await world.intern.click(card, 'resend');
    expect(world.bootpay.writes).toHaveLength(1);
    const asDrawn = structuredClone(card);
    await Promise.all([world.finance.click(asDrawn, 'resend'), world.lead.click(asDrawn, 'resend')]);
    const [first, ...rest] = world.bootpay.writes;
    expect(rest).toEqual([first]);
    expect(textOf(card)).toContain('Approved by <@U0LEAD>');
  });

  test('can be dropped, which brings the buttons back', async () => {
    const { world, card } = await unconfirmed();
    await world.finance.click(card, 'drop');
    expect(buttonsOf(card)).toEqual(['approve', 'reject', 'details', 'lookup_customer']);
    expect((await world.audit()).at(-1)).toMatchObject({ actor: 'U0FINANCE', outcome: 'dropped' });
  });

  test('settles by itself if it lands late', async () => {
    const { world, request, card } = await unconfirmed();
    world.shop.approve(request, {
      adjusted: { fee: 100 },
      comment: world.bootpay.writes[0].body.admin_comment,
      confirm: true,
    });
    await world.seconds(12);
    expect(textOf(card)).toContain('Approved by <@U0LEAD>');
  });
});

describe('a write that provably did not leave', () => {
  test('is tried again after a 429, once Retry-After has passed', async () => {
    const world = await startWorld();
    world.bootpay.faults.add(isWrite, fault.rateLimited(5));
    await world.lead.decide('approve', await world.request());
    await world.seconds(4);
    expect(world.bootpay.effects).toHaveLength(0);
    await world.seconds(2);
    expect(world.bootpay.effects).toHaveLength(1);
  });

  test('expires after ten minutes, and the person is told', async () => {
    const world = await startWorld();
    const request = await world.request();
    await world.bootpay.stop();
    await world.lead.decide('approve', request);
    const card = world.card(request);
    expect(textOf(card)).toContain('trying again for up to ten minutes');
    await world.skip(10 * MINUTE);
    await world.bootpay.start();
    await world.poll();
    expect(world.bootpay.writes).toEqual([]);
    expect(world.thread(card)).toMatchObject([{ notified: ['U0LEAD'], text: expect.stringContaining('expired') }]);
    expect(buttonsOf(card)).toContain('approve');
  });
});

test('an approval waits while its quote cannot be confirmed', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const request = await world.request();
  const lift = world.bootpay.faults.add(({ path }) => path.includes('calculate'), fault.badGateway, always);
  await world.lead.decide('approve', request);
  await world.poll();
  expect(world.bootpay.writes).toEqual([]);
  lift();
  await world.poll();
  expect(request.state).toBe('approved');
});

test('an error code that Bootpay’s manual lacks is shown in Bootpay’s own words', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.bootpay.faults.add(
    isWrite,
    fault.reply({ error_code: 'WALLET_EXPIRED', message: '카드가 만료되었습니다' }, 442),
  );
  await world.lead.decide('approve', request);
  expect(textOf(world.card(request))).toContain('Bootpay says: 카드가 만료되었습니다 (WALLET_EXPIRED)');
  expect(buttonsOf(world.card(request))).toContain('approve');
});

test.each(['socket', 'http'])('acks and modals do not wait for a Bootpay that hangs (%s)', async (transport) => {
  const world = await startWorld({ transport });
  const { lead, viewer, bootpay } = world;
  const request = await world.request();
  const { fault: hang, release } = holding();
  bootpay.faults.add(() => true, hang, always);
  world.patient = false;

  await viewer.click(world.card(request), 'details');
  await lead.click(world.card(request), 'approve');
  await vi.waitFor(() => {
    expect(lead.modal?.callback_id).toBe('approve');
    expect(viewer.modal?.title.text).toBe('Request details');
  }, 3000);
  await lead.submit();
  expect(lead.modal).toBeUndefined();
  await lead.subs(`terminate ${request.planId}`);
  await vi.waitFor(() => expect(textOf(lead.modal)).toContain('Reading from Bootpay'), 3000);
  await viewer.subs('list');

  release();
  await world.settle();
  expect(bootpay.effects).toHaveLength(1);
  expect(textOf(viewer.reply)).toContain('1 in all');
});

test('a write that outlasts the timeout is read back, not repeated', async () => {
  const world = await startWorld({ env: { BOOTPAY_TIMEOUT_SECONDS: '1' } });
  const request = await world.request();
  world.bootpay.faults.add(isWrite, holding({ afterApplying: true }).fault);
  await world.lead.decide('approve', request);
  expect(world.bootpay.writes).toHaveLength(1);
  expect(textOf(world.card(request))).toContain('Confirmed by reading Bootpay back');
});

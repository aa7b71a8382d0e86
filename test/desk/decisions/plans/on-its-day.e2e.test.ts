// What becomes of a plan while it waits and when its time comes.

import { describe, expect, test } from 'vitest';
import { DAY } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { declareRestored } from '../../../../src/store/restore-marker.js';
import { paidTimes } from '../../../support/accounts.js';
import { storeAt } from '../../../support/database.js';
import { seoul, worldWithPlan } from '../../../support/plans.js';
import { always, buttonsOf, fieldOf, isWrite, textOf } from '../../../support/stage.js';
import { holding } from '../../../support/world.js';

/** Stops the desk, lets Bootpay run until a time, and starts the desk again. */
async function downUntil(world, time) {
  await world.stop();
  world.clock.time = seoul(time);
  world.shop.runBilling();
  await world.startReplica();
  await world.seconds(5);
}

async function restored(world) {
  await world.stop();
  await declareRestored((await storeAt(world.databaseUrl)).db);
}

describe.each(['docs', 'sdk'])('%s', (dialect) => {
  describe('amounts', () => {
    test.each([
      ['untouched amounts are the day’s quote', {}, [40_000, 900], { fee: 40_000, refund: 900, final: 39_100 }],
      ['a typed fee is sent as typed', { fee: '20000' }, [40_000, 900], { fee: 20_000, refund: 900, final: 19_100 }],
      ['a waiver stays a waiver', { fee: '0' }, [60_000, 900], { fee: 0, refund: 900, final: -900 }],
      [
        'a typed refund is sent as typed',
        { refund: '5000' },
        [40_000, 0],
        { fee: 40_000, refund: 5000, final: 35_000 },
      ],
      ['a typed final amount is sent as typed', { final: '100' }, [40_000, 0], { fee: 40_000, refund: 0, final: 100 }],
      ['a fee above what was shown asks', {}, [50_001, 0], undefined],
      ['a refund above what was shown asks', {}, [40_000, 12_001], undefined],
      ['a typed fee above the day’s quote asks', { fee: '45000' }, [40_000, 0], undefined],
    ])('%s', async (_, typed, [fee, refund], sent) => {
      const world = await worldWithPlan({ dialect });
      const message = await world.order('terminate Robin Hood', { when: 'period_end', ...typed });
      world.shop.reprice(world.plan, fee, refund);
      await world.until('2027-01-22 09:00');
      expect(world.plan.settled).toEqual(sent);
      if (!sent) expect(world.news(message)).toMatch(/<@U0LEAD> ⛔ Termination: .*not sent.*amounts/);
      else expect(await world.totals()).toMatch(new RegExp(`Fees quoted\\D*${fee.toLocaleString('en')}`));
    });

    test('a paid renewal before the date changes nothing, although it raises the refund', async () => {
      const world = await worldWithPlan({ dialect, plan: { feePerDay: -100 } });
      const message = await world.order('terminate Robin Hood on 2027-01-26');
      expect(textOf(message)).toContain('Refund at most ₩29,900');
      await world.until('2027-01-26 09:00');
      expect(world.plan.settled.refund).toBeGreaterThan(12_000);
      expect(world.plan.settled).toEqual(world.plan.quote);
      expect(world.thread(message)).toHaveLength(1);
    });

    test('a fee above today’s quote is refused in the form, since it could never go', async () => {
      const world = await worldWithPlan({ dialect });
      await world.lead.subs('terminate Robin Hood at period end');
      expect((await world.lead.submit({ fee: '60000' })).fee).toContain('cannot charge more');
    });

    test('a waiver that has outgrown the limit, alone or with later writes, does not go on one approval', async () => {
      const env = { SECOND_APPROVAL_ABOVE: '60000' };
      const grown = await worldWithPlan({ dialect, env });
      const first = await grown.order('terminate Robin Hood at period end', { fee: '0' });
      grown.shop.reprice(grown.plan, 500_000);
      await grown.until('2027-01-22 09:00');
      expect(grown.calls()).toEqual([]);
      expect(grown.news(first)).toContain('second approver');

      const split = await worldWithPlan({ dialect, env });
      const second = await split.order('terminate Robin Hood at period end');
      await split.order('Robin Hood 20000 off');
      await split.synced();
      expect(split.news(second), 'said as soon as it is so').toMatch(/<@U0LEAD>.*second approver/);
      await split.until('2027-01-22 09:00');
      expect(split.calls()).toEqual(['adjustments']);
    });

    test('a limit that is lowered later does not reach a plan', async () => {
      const world = await worldWithPlan({ dialect });
      await world.order('terminate Robin Hood tomorrow');
      await world.restart({ SECOND_APPROVAL_ABOVE: '1000' });
      await world.until('2027-01-12 09:00');
      expect(world.calls()).toEqual(['terminate']);
    });
  });

  test('a plan that cannot go mentions its approvers at once, with the form ready, a day before the charge', async () => {
    const world = await worldWithPlan({ dialect, env: { SECOND_APPROVAL_ABOVE: '10000' } });
    const { lead, finance, plan } = world;
    const message = await world.order('terminate Robin Hood at period end', { fee: '45000', reason: 'Moving abroad' });
    await finance.click(message, 'approve');
    await finance.finish();
    world.shop.reprice(plan, 50_000, 20_000);
    await world.until('2027-01-22 09:00');
    const reply = world.thread(message).at(-1);
    expect(textOf(reply)).toMatch(/<@U0LEAD> <@U0FINANCE> ⛔/);
    expect(textOf(await lead.subs('scheduled'))).toMatch(/1 in all[\s\S]*not sent/);
    expect(textOf(await lead.subs('Robin Hood'))).toMatch(/Next charge: ₩29,900 on 2027-01-23[\s\S]*not sent/);

    await lead.click(reply, 'start_again');
    expect(fieldOf(lead.modal, 'fee').initial_value).toBe('45000');
    expect(fieldOf(lead.modal, 'reason').initial_value).toBe('Moving abroad');
    expect(fieldOf(lead.modal, 'when').initial_option.value).toBe('now');
    await lead.finish();
    await world.seconds(3);
    await finance.click(world.posts().at(-1), 'approve');
    await finance.finish();
    expect(plan.settled).toEqual({ fee: 45_000, refund: 20_000, final: 25_000 });
    expect(textOf(await lead.subs('scheduled'))).toContain('Nothing matches');
  });

  test('a stopped plan stays on Home until someone deals with it or dismisses it', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood tomorrow');
    world.shop.reprice(world.plan, 70_000);
    await world.until('2027-01-20 09:00');
    await world.finance.openHome();
    expect(textOf(world.finance.home)).toMatch(/⚠️ 2027-01-12 09:00 · \*Robin Hood\*.*was not sent/);
    await world.finance.click(message, 'cancel_plan');
    await world.seconds(5);
    expect(textOf(world.finance.home)).not.toContain('Scheduled changes');
    expect((await world.audit()).at(-1)).toMatchObject({ outcome: 'dismissed', actor: 'U0FINANCE' });
  });

  test('a failed renewal is said when it fails, and stops the plan only if it is still owed on the day', async () => {
    for (const isPaid of [true, false]) {
      const world = await worldWithPlan({ dialect, plan: { declines: true } });
      const message = await world.order('terminate Robin Hood on 2027-02-01');
      await world.until('2027-01-23 14:00');
      await world.synced();
      expect(world.news(message)).toMatch(/<@U0LEAD> ⚠️ Termination: .*will not be sent.*unpaid bills/);
      expect(buttonsOf(world.thread(message)[0])).toContain('start_again');
      world.plan.declines = !isPaid;
      await world.until('2027-01-31 09:00');
      expect(textOf(message).includes('will not be sent')).toBe(!isPaid);
      await world.until('2027-02-01 09:00');
      expect(world.calls()).toEqual(isPaid ? ['terminate'] : []);
    }
  });

  test('a customer who owes money can be ended on a date, with the debt shown, and not once they have paid', async () => {
    for (const pays of [false, true]) {
      const world = await worldWithPlan({ dialect, states: [...paidTimes(5), 'failed', 'due'] });
      await world.lead.subs('terminate Robin Hood at period end');
      expect(textOf(world.lead.modal)).toMatch(/🔴.*₩29,900/);
      await world.lead.finish();
      if (pays) world.shop.billing.charge(world.plan, world.shop.billing.of(world.plan)[5]);
      await world.until('2027-01-22 09:00');
      expect(world.calls()).toEqual(pays ? [] : ['terminate']);
    }
  });

  test('a billing day that is moved to before the plan is said early, and its charge then stops the plan', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood at period end');
    world.plan.nextBillingAt = world.shop.billing.of(world.plan).at(-1).dueAt = seoul('2027-01-18 13:00');
    await world.until('2027-01-14 09:00');
    expect(world.news(message)).toMatch(/will not be sent.*meant to prevent/);
    await world.until('2027-01-22 09:00');
    expect(world.calls()).toEqual([]);
  });

  test.each([
    ['in the console', ({ shop, plan }) => shop.terminate(plan), []],
    ['by a command', (world) => world.order('terminate Robin Hood', {}, world.finance), ['terminate']],
  ])('an ending %s cancels a plan', async (_, end, calls) => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood from 2027-01-20 for 1 month');
    await end(world);
    await world.synced();
    await world.until('2027-01-12 14:00');
    expect(textOf(message)).toContain('cancelled. The contract has already ended');
    await world.until('2027-03-01 09:00');
    expect(world.calls()).toEqual(calls);
  });

  test('the customer’s own request is said early, and its approval cancels the plan', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood at period end');
    const request = world.shop.ask('termination', world.plan);
    await world.synced();
    expect(world.news(message)).toContain('The customer has asked to end this contract');
    await world.lead.click(world.card(request), 'approve');
    expect(textOf(world.lead.modal)).toContain('Already scheduled: Termination');
    await world.lead.finish(world.atOnce);
    await world.synced();
    expect(textOf(message)).toContain('cancelled. The contract has already ended');
  });

  test('a transfer sends a plan back to a person', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood at period end');
    world.shop.transfer(world.plan, world.shop.addShopper().id);
    await world.until('2027-01-13 09:00');
    expect(world.news(message)).toMatch(/<@U0LEAD> ⛔.*belongs to someone else/);
    await world.until('2027-01-22 09:00');
    expect(world.calls()).toEqual([]);
  });

  test('an approver who has left is said early, to someone who can act, and stops the plan', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood at period end');
    world.lead.member.deactivated = true;
    try {
      await world.synced();
      expect(world.news(message)).toMatch(/<@U0FINANCE>.*will not be sent.*no longer an approver/);
      await world.until('2027-01-22 09:00');
      expect(world.calls()).toEqual([]);
      expect(buttonsOf(world.thread(message).at(-1))).toContain('start_again');
    } finally {
      world.lead.member.deactivated = undefined;
    }
  });

  test('a proposal that is open at a plan’s time gives way to it', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood tomorrow');
    const offer = await world.order('Robin Hood 10% off', {}, world.agent);
    await world.until('2027-01-12 09:00');
    expect(world.calls()).toEqual(['terminate']);
    expect(world.news(offer)).toMatch(/<@U0AGENT>.*A scheduled change/);
  });

  test('a write that is still unconfirmed at a plan’s time stops it within minutes', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood tomorrow');
    world.bootpay.faults.add(isWrite, fault.badGateway);
    await world.order('Robin Hood 10% off');
    await world.until('2027-01-12 09:00');
    await world.until('2027-01-12 09:11', 60_000);
    expect(world.plan.state).toBe('active');
    expect(world.news(message)).toMatch(/<@U0LEAD> ⛔.*Another change/);
  });

  test('while Bootpay is down it is tried for ten minutes, and can still be cancelled', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood tomorrow');
    await world.until('2027-01-12 08:59');
    const mend = world.bootpay.faults.add(() => true, fault.badGateway, always);
    await world.until('2027-01-12 09:03', 60_000);
    await world.lead.click(message, 'cancel_plan');
    mend();
    await world.until('2027-01-12 09:20', 60_000);
    expect(world.calls()).toEqual([]);
  });

  test('it is sent once by two replicas, even if its reply is lost', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood tomorrow', { fee: '1000' });
    await world.restart();
    if (world.databaseUrl.startsWith('postgres')) await world.startReplica();
    world.bootpay.faults.add(isWrite, fault.lostReply);
    await world.until('2027-01-12 09:00');
    await world.until('2027-01-12 09:05', 60_000);
    expect(world.calls()).toEqual(['terminate']);
    expect(world.plan.settled.fee).toBe(1000);
    expect(textOf(message)).not.toContain('Scheduled.');
  });

  test('after downtime it still goes, unless a bill was charged meanwhile', async () => {
    const late = await worldWithPlan({ dialect });
    await late.order('terminate Robin Hood on 2027-01-15');
    await downUntil(late, '2027-01-20 15:00');
    expect(late.calls()).toEqual(['terminate']);

    for (const line of ['terminate Robin Hood at period end', 'pause Robin Hood from 2027-01-20']) {
      const charged = await worldWithPlan({ dialect });
      const message = await charged.order(line);
      await downUntil(charged, '2027-01-24 15:00');
      expect(charged.calls()).toEqual([]);
      expect(charged.news(message)).toMatch(/<@U0LEAD> ⛔.*meant to prevent/);
    }
  });

  test.each([
    ['by itself', ({ shop }) => Object.assign(shop.policies, { resumesByItself: true }), ['pause']],
    ['in the console', ({ shop, plan }) => shop.resume(plan), ['pause']],
    ['by a command', (world) => world.order('resume Robin Hood'), ['pause', 'resume']],
  ])('a subscription that was resumed %s gets no second resumption', async (_, resume, calls) => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood until 2027-01-20');
    await resume(world);
    await world.until('2027-01-21 09:00');
    expect(world.calls()).toEqual(calls);
    expect(world.plan.state).toBe('active');
    expect(textOf(message)).toMatch(/Resumption: .*cancelled/);
    expect(textOf(await world.lead.subs('scheduled'))).toContain('Nothing matches');
  });

  test('a read that lags behind a pause does not cancel its resumption', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('pause Robin Hood until 2027-01-20');
    world.plan.state = 'active';
    await world.lead.subs('Robin Hood');
    await world.skip(2 * 60_000);
    world.plan.state = 'paused';
    await world.until('2027-01-20 09:00');
    expect(world.calls()).toEqual(['pause', 'resume']);
  });

  test('a dry run’s plan stays dry, and leaves a real plan standing', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood on 2027-01-20');
    await world.restart({ DRY_RUN: 'true' });
    const dry = await world.order('pause Robin Hood from 2027-01-14');
    await world.restart();
    await world.until('2027-01-19 09:00');
    expect(world.calls()).toEqual([]);
    expect(textOf(dry)).toContain('Dry run: nothing was sent');
    await world.until('2027-01-20 09:00');
    expect(world.calls()).toEqual(['terminate']);
  });

  test('a real plan that comes due in a dry run goes back to a person', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood tomorrow');
    await world.restart({ DRY_RUN: 'true' });
    await world.until('2027-01-12 09:00');
    expect(world.news(message)).toMatch(/<@U0LEAD> ⛔.*not sent\. The desk is in a dry run/);
    expect(textOf(await world.lead.subs('scheduled'))).toContain('1 in all');
  });

  test('a pause whose end passed during downtime is not started', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood from tomorrow for 2 days');
    await downUntil(world, '2027-01-16 09:00');
    expect(world.calls()).toEqual([]);
    expect(world.news(message)).toContain('The day on which it was to end has come');
  });

  test('a restored backup sends no plan, since it may have been cancelled or sent since', async () => {
    const ahead = await worldWithPlan({ dialect });
    const first = await ahead.order('terminate Robin Hood on 2027-01-20');
    await restored(ahead);
    await ahead.startReplica();
    await ahead.until('2027-01-12 09:00');
    expect(ahead.news(first)).toMatch(/<@U0LEAD>.*restored from a backup/);
    await ahead.lead.click(first, 'start_again');
    expect(fieldOf(ahead.lead.modal, 'day').initial_date).toBe('2027-01-20');
    await ahead.until('2027-01-21 09:00');
    expect(ahead.calls()).toEqual([]);

    const past = await worldWithPlan({ dialect });
    const second = await past.order('terminate Robin Hood tomorrow');
    await restored(past);
    past.clock.time += 2 * DAY;
    await past.startReplica();
    await past.synced();
    expect(past.calls()).toEqual([]);
    await past.lead.click(second, 'resend');
    expect(past.plan.settled).toEqual({ fee: 50_000, refund: 12_000, final: 38_000 });
  });

  test('a restored backup stops a dry run’s plan too, and asks nobody whether it went through', async () => {
    const world = await worldWithPlan({ dialect, env: { DRY_RUN: 'true' } });
    const message = await world.order('terminate Robin Hood tomorrow');
    await restored(world);
    world.clock.time += 2 * DAY;
    await world.startReplica();
    await world.synced();
    expect(textOf(message)).toMatch(/is stopped.*restored from a backup/);
    expect(buttonsOf(message)).not.toContain('resend');
  });

  test('a pause from release 0.3 is not resumed, and its approver gets one reminder with a Resume button', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood');
    const { db } = await storeAt(world.databaseUrl);
    const { id, body } = await db.selectFrom('operations').selectAll().executeTakeFirstOrThrow();
    const asReleased = body.replace('"type":"pause"', '"type":"pause","resumeOn":"2027-01-20"');
    await db.updateTable('operations').set({ body: asReleased }).where('id', '=', id).execute();
    expect(textOf(await world.viewer.subs('list paused'))).toContain('Expected to resume 2027-01-20, not scheduled');

    await world.until('2027-01-19 13:00');
    expect(world.thread(message)).toEqual([]);
    await world.until('2027-01-23 13:00');
    expect(world.thread(message)).toHaveLength(1);
    expect(world.news(message)).toMatch(/<@U0LEAD> ⏰ This pause was expected to end on 2027-01-20/);
    expect(world.calls()).toEqual(['pause']);
    await world.lead.click(world.thread(message)[0], 'resume');
    await world.lead.finish();
    expect(world.plan.state).toBe('active');
  });

  test('a longer pause that Bootpay ends on its first date is said at once, and can be put back', async () => {
    const world = await worldWithPlan({ dialect });
    world.shop.policies.resumesByItself = true;
    await world.order('pause Robin Hood until 2027-01-15');
    const longer = await world.order('resume Robin Hood on 2027-02-01');
    await world.until('2027-01-15 00:01');
    await world.synced();
    expect(world.news(longer)).toMatch(/<@U0LEAD> ⚠️.*running again before its day, and will be billed/);
    await world.lead.click(world.thread(longer)[0], 'start_again');
    await world.lead.finish();
    await world.until('2027-02-02 09:00');
    expect(world.calls()).toEqual(['pause', 'pause']);
    expect(world.shop.billing.of(world.plan).filter(({ state }) => state === 'paid')).toHaveLength(6);
    expect(world.plan.state).toBe('active');
  });

  test('an ending that was scheduled during a pause says so when billing starts again, and still goes', async () => {
    const world = await worldWithPlan({ dialect, plan: { state: 'paused' } });
    const message = await world.order('terminate Robin Hood on 2027-01-30');
    world.shop.resume(world.plan);
    await world.until('2027-01-13 09:00');
    expect(world.news(message)).toMatch(/<@U0LEAD> ⚠️.*Still scheduled.*will be charged/);
    expect(textOf(await world.lead.subs('Robin Hood'))).toContain('Next charge: ₩29,900 on 2027-01-23');
    await world.until('2027-01-30 09:00');
    expect(world.calls()).toEqual(['terminate']);
  });

  test('the digest counts the plans that are left once the morning’s have gone', async () => {
    const world = await worldWithPlan({ dialect, env: { DIGEST: 'true' } });
    await world.order('pause Robin Hood from tomorrow for 3 days');
    await world.until('2027-01-12 08:59');
    const { fault: held, release } = holding();
    world.bootpay.faults.add(isWrite, held);
    world.clock.time += 60_000;
    const sending = world.settle();
    await expect.poll(() => world.bootpay.writes).toHaveLength(1);
    release();
    await sending;
    await world.synced();
    expect(textOf(world.posts().at(-1))).toContain('Scheduled changes: *1*');
  });

  test('the reason for an ending reaches the trend once it has happened', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood tomorrow', { reason: 'Moving to Busan' });
    expect(textOf(await world.viewer.subs('trend'))).not.toContain('Busan');
    await world.until('2027-01-12 09:00');
    expect(textOf(await world.viewer.subs('trend'))).toContain('“Moving to Busan” · Robin Hood');
  });
});

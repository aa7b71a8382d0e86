import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, leadOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const seoul = (time) => Date.parse(`${time}+09:00`);
const until = (world, time) => world.skip(seoul(time) - world.clock.time);
const APPROVERS = ['U0LEAD', 'U0KOREAN', 'U0FINANCE'];
/** A Monday. The tests begin on Monday the 11th. */
const BILL = seoul('2027-01-25T03:00');

const remindersIn = ({ slack }) => slack.workspace.messages.filter((one) => textOf(one).includes('not confirmed'));

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  const start = (options = {}) =>
    startWorld({ dialect, ...options, env: { DIGEST: 'off', REMIND_AFTER_HOURS: 'off', ...options.env } });

  /** Approves in the console. In `sdk` only a named status can say that a request waits, since 1 means approved. */
  function approveInConsole(shop, request) {
    shop.approve(request, { confirm: true });
    if (dialect === 'sdk') request.rawStatus = 'awaiting_confirmation';
    return request;
  }

  function confirm(shop, request) {
    request.rawStatus = undefined;
    shop.confirm(request);
  }

  async function waitingApproval(world, plan = { nextBillingAt: BILL }, kind = 'termination') {
    const request = approveInConsole(world.shop, await world.request(kind, {}, plan));
    await world.poll();
    return request;
  }

  /** The desk's form can ask for the customer's consent only in `docs`. */
  async function approvedByLead(world) {
    if (dialect === 'sdk') return waitingApproval(world);
    const request = await world.request('termination', {}, { nextBillingAt: BILL });
    await world.lead.decide('approve', request, { ask_customer: 'yes' });
    return request;
  }

  test('a reminder comes two working days before each bill, once, with the customer’s page', async () => {
    const world = await start();
    const { shop, lead } = world;
    const request = await approvedByLead(world);
    for (const time of ['2027-01-20T17:00', '2027-01-21T08:50']) await until(world, time);
    expect(remindersIn(world)).toEqual([]);

    await until(world, '2027-01-21T09:00');
    await world.restart();
    await until(world, '2027-01-22T15:00');
    const notified = dialect === 'docs' ? ['U0LEAD'] : APPROVERS;
    const [reminder, ...more] = remindersIn(world);
    expect(more).toEqual([]);
    expect(reminder).toMatchObject({ notified, broadcast: true, threadTs: world.card(request).ts });
    expect(textOf(reminder)).toContain('billed again on 2027-01-25');
    await lead.click(reminder, 'lookup_customer');
    expect(leadOf(lead.reply)).toContain(shop.shopper(request.userId).name);

    await until(world, '2027-01-25T10:00');
    shop.runBilling();
    for (const time of ['2027-01-26T10:00', '2027-02-05T10:00']) await until(world, time);
    expect(remindersIn(world)).toHaveLength(1);
    await until(world, '2027-02-23T10:00');
    expect(remindersIn(world).map(textOf)).toEqual([expect.anything(), expect.stringContaining('again on 2027-02-2')]);
  });

  test('with no working hours left before the bill, the reminder does not wait for them', async () => {
    const world = await start({ time: seoul('2027-01-23T11:00') });
    await waitingApproval(world);
    await waitingApproval(world, { nextBillingAt: BILL + DAY });
    expect(remindersIn(world)).toEqual([]);
    await world.skip(HOUR);
    expect(remindersIn(world).map(textOf)).toEqual([expect.stringContaining('2027-01-25')]);
    await until(world, '2027-01-25T09:00');
    expect(remindersIn(world).map(({ notified }) => notified)).toEqual([APPROVERS, APPROVERS]);
  });

  test('nobody is reminded if the customer confirmed or the contract ended, even while the desk was down', async () => {
    const world = await start();
    const [confirmed, ended] = [await waitingApproval(world, undefined, 'transfer'), await waitingApproval(world)];
    world.shop.terminate(world.shop.plan(ended.planId));
    await world.synced();
    await world.stop();
    confirm(world.shop, confirmed);
    world.clock.time = seoul('2027-01-22T10:00');
    await world.startReplica();
    await world.skip(HOUR);
    expect(remindersIn(world)).toEqual([]);
    expect(textOf(world.thread(world.card(confirmed)).at(-1))).toContain('The customer confirmed');
  });

  test('the reminder comes although Bootpay is down', async () => {
    const world = await start();
    await waitingApproval(world);
    world.bootpay.faults.add(() => true, fault.badGateway, always);
    await until(world, '2027-01-22T10:00');
    expect(remindersIn(world)).toHaveLength(1);
  });

  test('with no bill in sight there is one reminder, and another before the bill that follows a pause', async () => {
    const world = await start();
    const paused = await waitingApproval(world, { state: 'paused', nextBillingAt: BILL });
    await waitingApproval(world, { nextBillingAt: undefined });
    await until(world, '2027-01-13T12:00');
    expect(remindersIn(world)).toEqual([]);
    for (const time of ['2027-01-13T13:30', '2027-01-19T10:00']) await until(world, time);
    expect(remindersIn(world).map(textOf)).toEqual([
      expect.stringContaining('is paused'),
      expect.stringContaining('no date for their next bill'),
    ]);
    world.shop.resume(world.shop.plan(paused.planId));
    await until(world, '2027-01-21T10:00');
    await world.synced();
    expect(remindersIn(world).slice(2).map(textOf)).toEqual([expect.stringContaining('2027-01-25')]);
  });

  test('approvals from before the desk get cards, one reminder for all, and a list', async () => {
    const world = await start({
      before({ shop }) {
        for (const _ of [1, 2, 3])
          approveInConsole(shop, shop.ask('termination', shop.addPlan({ nextBillingAt: BILL })));
      },
    });
    const { lead, korean, shop } = world;
    await world.seconds(30);
    await world.synced();
    expect([...shop.changes.values()].map((request) => world.cardsOf(request).length)).toEqual([1, 1, 1]);
    for (const time of ['2027-01-21T10:00', '2027-01-22T10:00']) await until(world, time);
    const [reminder, ...more] = remindersIn(world);
    expect(more).toEqual([]);
    expect(reminder.notified).toEqual(APPROVERS);
    expect(textOf(reminder).match(/billed again on 2027-01-25/g)).toHaveLength(3);

    await lead.openHome();
    await lead.click(lead.home, 'lookup_open');
    const heading = leadOf(lead.modal);
    expect(heading).toContain('Approved, waiting for the customer · 3 in all');
    await lead.click(lead.modal, 'lookup_customer');
    expect(leadOf(lead.modal)).toMatch(/Customer.*Sample/);
    for (const label of ['With the customer', 'Waiting for the customer', 'Approved, waiting for the customer'])
      expect.soft(leadOf(await lead.subs(label)), label).toBe(heading);
    for (const label of ['고객 확인 대기', '승인됨, 고객 확인 대기'])
      expect.soft(leadOf(await korean.subs(label)), label).toContain('고객 확인 대기 · 총 3건');
  });

  test.runIf(dialect === 'docs')('if its approver has left, the reminder goes to the escalation contacts', async () => {
    const world = await start({ env: { ESCALATE_TO: 'U0FINANCE' } });
    await approvedByLead(world);
    await world.restart({ APPROVERS: 'U0KOREAN,S0FINANCE' });
    await until(world, '2027-01-21T10:00');
    expect(remindersIn(world).map(({ notified }) => notified)).toEqual([['U0FINANCE']]);
  });
});

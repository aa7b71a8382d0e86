import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/domain/time.js';
import { planWithBills, threadOf } from '../../support/accounts.js';
import { buttonsOf, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const ENV = { SECOND_APPROVAL_ABOVE: '40000', CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'off' };
const notifiedIn = (world, message) => world.thread(message).map(({ notified }) => notified);
const leave = ({ slack }, id) =>
  slack.workspace.members.set(id, { ...slack.workspace.members.get(id), deactivated: true });

describe('a proposal', () => {
  test('mentions the other approvers once, and its author hears that it went through', async () => {
    const world = await startWorld({ env: ENV });
    const request = await world.termination(50_000, 0);
    await world.lead.decide('approve', request, { fee: '0', ...world.atOnce });
    await world.restart();
    const card = world.card(request);
    expect(notifiedIn(world, card)).toEqual([['U0KOREAN', 'U0FINANCE']]);

    await world.finance.click(world.thread(card)[0], 'approve');
    await world.finance.finish();
    expect(request.agreed.fee).toBe(0);
    expect(buttonsOf(world.thread(card)[0])).toEqual([]);
    expect(notifiedIn(world, card)).toEqual([['U0KOREAN', 'U0FINANCE'], ['U0LEAD']]);
  });

  test('by a proposer asks for each of its approvals in turn', async () => {
    const world = await startWorld({ env: ENV });
    await world.agent.act('terminate', world.shop.addPlan());
    const [line] = world.posts();
    for (const approver of [world.lead, world.finance]) {
      await approver.click(line, 'approve');
      await approver.finish();
    }
    expect(notifiedIn(world, line)).toEqual([
      ['U0LEAD', 'U0KOREAN', 'U0FINANCE'],
      ['U0KOREAN', 'U0FINANCE'],
      ['U0AGENT', 'U0LEAD'],
    ]);
  });

  test.each([
    { name: 'an approver', person: 'lead', told: [['U0AGENT']] },
    { name: 'its author', person: 'agent', told: [] },
  ])('that $name cancels notifies its author only if someone else cancelled it', async ({ person, told }) => {
    const world = await startWorld({ env: ENV });
    await world.agent.act('pause', world.shop.addPlan());
    await world[person].click(world.posts()[0], 'cancel_proposal');
    if (person === 'lead') await world.lead.submit({ reason: 'Not this month' });
    expect(notifiedIn(world, world.posts()[0]).slice(1)).toEqual(told);
  });

  test('skips an approver who has left, and says so when nobody else can approve', async () => {
    const world = await startWorld({ env: { ...ENV, APPROVERS: 'U0LEAD,U0KOREAN', ESCALATE_TO: 'U0VIEWER' } });
    leave(world, 'U0KOREAN');
    await world.lead.act('terminate', world.shop.addPlan());
    expect(notifiedIn(world, world.posts()[0])).toEqual([['U0VIEWER']]);
    expect(threadOf(world, world.posts()[0])[0]).toContain('No other approver is left');
  });

  test('that expires after its author has left is reported to the approvers', async () => {
    const world = await startWorld({ env: { ...ENV, REMIND_AFTER_HOURS: 'off' } });
    await world.agent.act('pause', world.shop.addPlan());
    leave(world, 'U0AGENT');
    await world.skip(10 * DAY);
    expect(notifiedIn(world, world.posts()[0]).at(-1)).toEqual(['U0LEAD', 'U0KOREAN', 'U0FINANCE']);
  });

  test('ends when its first approver leaves, and the others hear why', async () => {
    const world = await startWorld({ env: ENV });
    await world.lead.act('terminate', world.shop.addPlan());
    leave(world, 'U0LEAD');
    await world.skip(2 * MINUTE);
    expect(notifiedIn(world, world.posts()[0]).at(-1)).toEqual(['U0KOREAN', 'U0FINANCE']);
    expect(threadOf(world, world.posts()[0]).at(-1)).toContain('has left Slack');
  });

  test('is reminded of in the channel, to those who can approve it', async () => {
    const world = await startWorld({ env: ENV });
    await world.lead.act('terminate', world.shop.addPlan());
    await world.skip(4 * HOUR);
    expect(world.thread(world.posts()[0]).at(-1)).toMatchObject({
      broadcast: true,
      notified: ['U0KOREAN', 'U0FINANCE'],
    });
  });

  test('shares one reminder with others that are late together', async () => {
    const world = await startWorld({ env: ENV });
    for (let count = 0; count < 3; count++) await world.agent.act('pause', world.shop.addPlan());
    await world.skip(4 * HOUR);
    await world.restart();
    expect(world.posts().slice(3).map(textOf)).toEqual([expect.stringContaining('waited too long: 3')]);
    expect(world.posts().flatMap((post) => world.thread(post).filter(({ broadcast }) => broadcast))).toEqual([]);
  });
});

describe('a follow-up', () => {
  async function withCases(count, env = {}) {
    const world = await startWorld({ env: { ...ENV, ...env } });
    for (let made = 0; made < count; made++) planWithBills(world, ['paid', 'just failed']);
    await world.synced();
    for (const [at, alert] of world.posts('C0BILLS').entries()) {
      await world.viewer.click(alert, 'add_note');
      await world.viewer.submit({ note: `call back ${at}`, follow_up: '2027-01-12' });
    }
    return world;
  }

  test('reaches its owner in one direct message, with each note and the way to each customer', async () => {
    const world = await withCases(2);
    await world.skip(DAY);
    await world.restart();
    const [message, ...others] = world.posts('D0VIEWER');
    expect(others).toEqual([]);
    expect(textOf(message)).toMatch(/follow up on 2 customers(?:[\s\S]*archives\/C0BILLS.*\n📝 call back \d){2}/);
    await world.viewer.click(message, 'lookup_customer');
    expect(leadOf(world.viewer.reply)).toMatch(/^\*Customer\* · \*Sample/);
  });

  test('loses its note when Slack refuses the direct message and it goes to the channel', async () => {
    const world = await withCases(1);
    world.slack.scopes.delete('im:write');
    await world.skip(DAY);
    expect(world.posts()).toMatchObject([{ notified: ['U0VIEWER'] }]);
    expect(textOf(world.posts()[0])).not.toContain('call back');
  });

  test.each([
    {
      name: 'has left Slack',
      depart: (world) => leave(world, 'U0VIEWER'),
      env: { ESCALATE_TO: 'U0KOREAN' },
      told: ['U0KOREAN'],
    },
    {
      name: 'has lost their rights',
      depart: (world) => world.restart({ VIEWERS: 'U0INTERN' }),
      env: {},
      told: ['U0LEAD', 'U0KOREAN', 'U0FINANCE'],
    },
  ])('of someone who $name goes once to someone else, and the case loses its owner', async ({ depart, env, told }) => {
    const world = await withCases(1, env);
    await depart(world);
    await world.skip(DAY);
    const [alert, ...news] = world.posts('C0BILLS');
    expect(news[0].notified).toEqual(told);
    expect(JSON.stringify(news)).not.toMatch(/U0VIEWER|call back/);
    expect(textOf(alert)).not.toContain('Owner');
    expect(world.posts('D0VIEWER')).toEqual([]);
  });

  test('stays on its owner’s Home until they write a note', async () => {
    const world = await withCases(1);
    const { viewer } = world;
    await viewer.openHome();
    expect(textOf(viewer.home)).toContain('My unpaid cases · 1');
    expect(buttonsOf(viewer.home)).not.toContain('take_case');
    await world.skip(2 * DAY);
    await viewer.openHome();
    expect(textOf(viewer.home)).toContain('To follow up today · 1');
    await viewer.click(viewer.home, 'add_note');
    await viewer.submit({ note: 'called' });
    expect(viewer.modal).toBeUndefined();
    expect(textOf(viewer.home)).not.toContain('To follow up today');
  });
});

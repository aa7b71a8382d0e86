import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { threadOf } from '../../../support/accounts.js';
import { always, isMethod, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const LIMIT = { SECOND_APPROVAL_ABOVE: '100000', CHANNEL_ROUTES: 'bills:C0BILLS' };

describe('at the moment of sending', () => {
  async function proposedBy(first) {
    const world = await startWorld({ env: LIMIT });
    const request = await world.termination(900_000, 0);
    await world[first].decide('approve', request, world.atOnce);
    return { world, request, workspace: world.slack.workspace };
  }
  const down = (world, method) => world.slack.faults.add(isMethod(method), fault.badGateway, always);

  test.each([
    { name: 'is still an approver', members: ['U0FINANCE'], state: 'approved' },
    { name: 'was removed meanwhile', members: [], state: 'pending' },
  ])(
    'the write waits while a group cannot be read, and the request is then $state if the first approver $name',
    async ({ members, state }) => {
      const { world, request, workspace } = await proposedBy('finance');
      workspace.groups.set('S0FINANCE', members);
      down(world, 'usergroups.users.list');
      await world.lead.decide('approve', request);
      await world.skip(MINUTE);
      expect(request.state).toBe('pending');
      expect(textOf(world.card(request))).toContain('Slack could not say');
      world.slack.faults.clear();
      await world.skip(MINUTE);
      expect(request.state).toBe(state);
    },
  );

  test('the write waits while an account cannot be checked', async () => {
    const { world, request } = await proposedBy('lead');
    down(world, 'users.info');
    await world.finance.decide('approve', request);
    expect(request.state).toBe('pending');
    world.slack.faults.clear();
    await world.skip(MINUTE);
    expect(request.state).toBe('approved');
  });

  test('the approval of someone who has left Slack is not sent, and the thread says why', async () => {
    const { world, request, workspace } = await proposedBy('lead');
    workspace.members.set('U0LEAD', { ...workspace.members.get('U0LEAD'), deactivated: true });
    await world.finance.decide('approve', request);
    await world.poll();
    expect(request.state).toBe('pending');
    expect(threadOf(world, world.card(request))).toEqual([
      expect.stringContaining('Approval given by <@U0FINANCE>'),
      expect.stringContaining('has left Slack'),
    ]);
  });

  test('a pause is dated when it is approved, and is not sent once its day to resume has come', async () => {
    const world = await startWorld({ env: { DIGEST: 'false' } });
    const { agent, lead, shop } = world;
    const [plan, late] = [shop.addPlan(), shop.addPlan()];
    await agent.act('pause', plan);
    await agent.act('pause', late, { resume_on: '2027-01-12' });
    await world.skip(23 * HOUR - 45_000);
    for (const line of world.posts()) {
      await lead.click(line, 'approve');
      await lead.finish();
    }
    expect(world.bootpay.writes.map(({ body }) => body.paused_at)).toEqual(['2027-01-12T12:00:00+09:00']);
    expect(plan.state).toBe('paused');
    expect(late.state).toBe('active');
  });
});

import { expect, test } from 'vitest';
import { MINUTE } from '../../../src/domain/time.js';
import { buttonsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

test.each(['intern', 'viewer', 'guest'])(
  'a click by the %s gets a private explanation, and is audited',
  async (who) => {
    const world = await startWorld();
    const request = await world.request();
    const person = world[who];
    await person.click(world.card(request), 'approve');
    expect(person.modal).toBeUndefined();
    expect(textOf(person.reply)).toMatch(/Only approvers.*\n.*APPROVERS/);
    expect(buttonsOf(world.card(request))).toContain('approve');
    expect(await world.audit()).toMatchObject([
      { actor: person.member.id, action: 'approve', outcome: 'denied', requestId: request.id },
    ]);
  },
);

test('a submit by someone not allowed writes nothing', async () => {
  const world = await startWorld();
  await world.lead.click(world.card(await world.request()), 'approve');
  await world.guest.submit({}, world.lead.modal);
  expect(world.bootpay.writes).toEqual([]);
  expect(await world.audit()).toMatchObject([{ actor: 'U0GUEST', outcome: 'denied' }]);
});

test('rights are checked again on submit, through a cache of the group', async () => {
  const world = await startWorld();
  const { finance, slack } = world;
  const card = world.card(await world.request());
  await finance.click(card, 'reject');
  await finance.click(card, 'approve');
  expect(slack.calls.filter(({ method }) => method === 'usergroups.users.list')).toHaveLength(1);

  slack.workspace.groups.set('S0FINANCE', []);
  await world.skip(MINUTE);
  await finance.submit();
  expect(textOf(finance.modal)).toContain('Only approvers');
  expect(world.bootpay.writes).toEqual([]);
});

test('a group that cannot be read denies its members and says why; listed users still decide', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.slack.scopes.delete('usergroups:read');
  await world.finance.click(world.card(request), 'approve');
  expect(textOf(world.finance.reply)).toContain('user group S0FINANCE (missing_scope)');
  await world.lead.decide('approve', request);
  expect(world.bootpay.effects).toHaveLength(1);
});

test('a bad signature is turned away before anything happens', async () => {
  const world = await startWorld({ transport: 'http' });
  await world.lead.click(world.card(await world.request()), 'approve');
  world.slack.link.signingSecret = 'not-the-secret';
  await expect(world.lead.submit()).rejects.toThrow('HTTP 401');
  await world.poll();
  expect(world.bootpay.writes).toEqual([]);
  expect(await world.audit()).toEqual([]);
});

test('someone without rights sees no customer data by any route', async () => {
  const world = await startWorld();
  const { intern, lead } = world;
  const request = await world.request();
  await lead.subs(`transfer ${request.planId}`);
  const before = world.bootpay.calls.length;
  for (const command of [
    'pending',
    'list',
    'Sample',
    `show ${request.planId}`,
    'stats',
    'audit',
    'export',
    `pause ${request.planId}`,
    `withdraw ${request.id}`,
  ]) {
    expect(textOf(await intern.subs(command)), command).toContain('🔒');
  }
  await intern.click(world.card(request), 'details');
  await intern.openHome();
  expect(await intern.search('recipient', 'Sample')).toEqual([]);
  expect(intern.modal).toBeUndefined();
  expect(textOf(intern.home)).toMatch(/add you to VIEWERS/);
  expect(JSON.stringify([intern.home, intern.reply])).not.toContain('Sample');
  expect(world.bootpay.calls).toHaveLength(before);
  expect(textOf(await intern.subs('help'))).toContain('/subs mine');
});

test('a button or form that the desk does not know still gets an answer', async () => {
  const world = await startWorld();
  const { lead } = world;
  const request = await world.request();
  const forged = structuredClone(world.card(request));
  const [approve, reject] = forged.blocks.find(({ type }) => type === 'actions').elements;
  approve.value = 'request:never_seen';
  reject.action_id = 'from_the_future';
  await lead.click(forged, 'approve');
  expect(textOf(lead.reply)).toContain('no record of that request');
  await lead.click(forged, 'from_the_future');
  expect(textOf(lead.reply)).toContain('not one that this version');

  await lead.click(world.card(request), 'approve');
  lead.modal.private_metadata = '{"nonce":';
  await lead.submit();
  expect(textOf(lead.modal)).toContain('not one that this version');
});

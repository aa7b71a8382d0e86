// ACTIONS_OFF: a kind of write that is switched off is not offered, not accepted and not sent.

import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { VERBS } from '../../src/settings/readers.js';
import { worldWithPlan } from '../support/plans.js';
import { always, buttonsOf, fieldOf, isWrite, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const off = (verbs, more = {}) => worldWithPlan({ env: { ACTIONS_OFF: verbs, ...more } });
const refusals = async (world) =>
  (await world.audit()).filter(({ outcome }) => outcome === 'switched_off').map(({ action }) => action);

async function switchOff(world, verbs) {
  await world.restart({ ACTIONS_OFF: verbs });
  await world.skip(MINUTE);
}

describe('typed commands', () => {
  test('each verb is refused in the reader’s language, and audited', async () => {
    const world = await off(VERBS.join());
    for (const verb of VERBS)
      expect(textOf(await world.lead.subs(`${verb} Robin Hood`))).toMatch(/^Switched off here: .*console\.$/);
    expect(await refusals(world)).toEqual(VERBS);
    expect(textOf(await world.korean.subs('Robin Hood 해지'))).toMatch(/^해지 기능은 여기서 꺼져 있어요/);
    expect(textOf(await world.viewer.subs('terminate Robin Hood'))).toContain('Switched off here');
    expect(textOf(await world.intern.subs('terminate Robin Hood'))).toContain('🔒');
    expect(world.lead.modal).toBeUndefined();
  });

  test('an order that is incomplete or mistyped gets no usage line and no other command', async () => {
    const { lead } = await off('terminate');
    for (const line of ['terminate Nobody', 'terminate Robin Hood xyzzy', 'termnate Robin Hood']) {
      const reply = await lead.subs(line);
      expect([line, textOf(reply), buttonsOf(reply)]).toEqual([line, expect.stringMatching(/^Switched off/), []]);
    }
    expect(textOf(await lead.subs('quote Robin Hood'))).toContain('₩50,000');
  });

  test('a bare verb keeps the lists that it may mean', async () => {
    const reply = await (await off('terminate')).lead.subs('해지');
    expect(textOf(reply)).toMatch(/^Switched off/);
    expect(buttonsOf(reply)).toEqual(['read_as', 'read_as', 'read_as']);
  });

  test('terminate leads to the customer’s own request, and to the console only if that is decided there', async () => {
    const world = await startWorld({ env: { ACTIONS_OFF: 'terminate' } });
    const request = await world.request();
    await world.synced();
    const [, name] = /\*(.+?)\*/.exec(textOf(world.card(request)));
    for (const line of [`terminate ${name}`, `${name} 해지`]) {
      const reply = await world.lead.subs(line);
      expect(textOf(reply)).toContain('Decide that request');
      expect(buttonsOf(reply)).toContain('approve');
    }
    await switchOff(world, 'terminate,approve,reject');
    expect(textOf(await world.lead.subs(`terminate ${name}`))).toMatch(/end this contract\. Switched off.*console/);
    await world.skip(2 * DAY);
    expect(world.thread(world.card(request)).map(textOf).join()).toMatch(
      /Still waiting.*\nSwitched off here: Approve, Reject.*console/,
    );
  });

  test('a line that only shares its words is answered as before', async () => {
    const { lead } = await off('approve,pause,adjust');
    expect(textOf(await lead.subs('pause ends'))).toContain('/subs scheduled resumptions');
    expect(textOf(await lead.subs('who has a discount right now'))).toContain('cannot list running discounts');
    expect(textOf(await lead.subs('승인 대기 뿡뿡'))).toContain('Waiting for a decision');
  });

  test('help and hints leave it out', async () => {
    const { lead, korean } = await off('adjust,pause');
    const [english, inKorean] = [textOf(await lead.subs('help')), textOf(await korean.subs('도움말'))];
    expect(english).not.toMatch(/`adjust`|`pause`|10% off|subs pause/);
    expect(english).toMatch(/subs quote Tom Sawyer[\s\S]*`terminate`/);
    expect(inKorean).not.toMatch(/`일시정지`|10% 할인|2개월 정지/);
    expect(inKorean).toContain('놀부 해지 견적');
    expect(textOf(await lead.subs('skip a month for Robin Hood'))).toMatch(/cannot skip one cycle\.$/m);
  });
});

describe('buttons', () => {
  test('no screen offers a write when all are off, and a card says where to decide', async () => {
    const world = await off(VERBS.join(), { BILL_POLL_SECONDS: '10' });
    const { lead, shop, plan } = world;
    const [request, paused] = [await world.request(), shop.addPlan({ state: 'paused' })];
    shop.addInvoice(plan, { state: 'failed' });
    await world.synced();
    const screens = [...world.posts()];
    const lines = ['Robin Hood', 'quote Robin Hood', 'pending', 'mine', 'unpaid', 'debtors', 'requests'];
    for (const line of [...lines, `show ${plan.id}`, `show ${paused.id}`, `request ${request.id}`])
      screens.push(await lead.subs(line));
    await lead.click(world.card(request), 'details');
    await lead.openHome();
    const offered = [...screens, lead.modal, lead.home].flatMap(buttonsOf);
    expect(offered).toContain('take_case');
    expect(offered.filter((id) => VERBS.includes(id))).toEqual([]);
    expect(textOf(world.card(request))).toContain('Switched off here: Approve, Reject.');
  });

  test('an open card loses its button, and the old button and an open form are refused', async () => {
    const world = await startWorld();
    const request = await world.request();
    const asDrawn = structuredClone(world.card(request));
    await world.lead.click(asDrawn, 'approve');
    await switchOff(world, 'approve');
    expect(buttonsOf(world.card(request))).toEqual(['reject', 'details', 'lookup_customer']);
    await world.finance.click(asDrawn, 'approve');
    expect(textOf(world.finance.reply)).toContain('Switched off here: Approve.');
    await world.lead.submit();
    expect(textOf(world.lead.modal)).toContain('Nothing was sent.\nSwitched off here: Approve.');
    expect(await refusals(world)).toHaveLength(2);
    expect(world.bootpay.writes).toEqual([]);
  });

  test('a customer’s own termination can be approved while terminate is off', async () => {
    const world = await startWorld({ env: { ACTIONS_OFF: 'terminate' } });
    await world.lead.decide('approve', await world.request(), world.atOnce);
    expect(world.bootpay.writes).toHaveLength(1);
  });
});

describe('a waiting proposal', () => {
  test('cannot be approved, but can be withdrawn', async () => {
    const world = await worldWithPlan({});
    const message = await world.order('pause Robin Hood', {}, world.agent);
    const asDrawn = structuredClone(message);
    await world.lead.click(asDrawn, 'approve');
    await switchOff(world, 'pause');
    expect(buttonsOf(message)).not.toContain('approve');
    expect(textOf(message)).toContain('It cannot be approved');
    const [asking] = world.thread(message);
    expect(textOf(asking)).toMatch(/It cannot be approved.*Turn it down/);
    expect(buttonsOf(asking)).toEqual(['cancel_proposal']);
    await world.finance.click(asDrawn, 'approve');
    await world.lead.submit();
    for (const answer of [world.finance.reply, world.lead.modal]) expect(textOf(answer)).toContain('Switched off here');
    await world.agent.click(message, 'cancel_proposal');
    expect(textOf(message)).toContain('cancelled');
    expect(world.calls()).toEqual([]);
  });

  test('on a subscription can be approved while approve is off', async () => {
    const world = await off('approve');
    const message = await world.order('pause Robin Hood', {}, world.agent);
    const reply = await world.lead.subs('approve Robin Hood');
    expect(textOf(reply)).not.toContain('console');
    expect(buttonsOf(reply)).toContain('approve');
    await world.lead.click(message, 'approve');
    await world.lead.finish();
    expect(world.calls()).toEqual(['pause']);
  });
});

describe('at sending', () => {
  test('a queued write is stopped, even while Bootpay cannot be read', async () => {
    const world = await worldWithPlan({});
    await world.lead.subs('pause Robin Hood');
    world.bootpay.faults.add(({ path }) => path.endsWith(world.plan.id), fault.badGateway, always);
    await world.lead.finish();
    await switchOff(world, 'pause');
    const message = world.posts().find((post) => textOf(post).startsWith('*Robin Hood*'));
    expect(world.news(message)).toMatch(/<@U0LEAD> ⛔ Pause: Not sent\. .*switched off here/);
    world.bootpay.faults.clear();
    await switchOff(world, 'price');
    expect(world.calls()).toEqual([]);
  });

  test('an unconfirmed write cannot be sent again, and is still read back', async () => {
    const world = await startWorld();
    const request = await world.request();
    let land;
    world.bootpay.faults.add(isWrite, async (proceed) => {
      land = proceed;
      return 'reset';
    });
    await world.lead.decide('approve', request, { fee: '100' });
    await world.skip(5 * MINUTE);
    const asDrawn = structuredClone(world.card(request));
    await switchOff(world, 'approve');
    expect(buttonsOf(world.card(request))).toEqual(['went_through', 'drop', 'details', 'lookup_customer']);
    await world.lead.click(asDrawn, 'resend');
    expect(textOf(world.lead.reply)).toContain('Switched off here');
    await land();
    await world.skip(2 * MINUTE);
    expect((await world.audit()).map(({ outcome }) => outcome)).toEqual(
      expect.arrayContaining(['switched_off', 'applied']),
    );
    expect(world.bootpay.writes).toHaveLength(1);
  });

  test('a plan warns at once, and is stopped on its day', async () => {
    const world = await worldWithPlan({});
    const message = await world.order('terminate Robin Hood on 2027-01-14');
    await switchOff(world, 'terminate');
    expect(world.news(message)).toMatch(
      /<@U0LEAD> ⚠️ .*will not be sent\. .*switched off here.*console, or it will not happen/,
    );
    expect(buttonsOf(message)).toContain('cancel_plan');
    await world.until('2027-01-14 10:00');
    expect(world.news(message)).toMatch(/<@U0LEAD> ⛔ .*was not sent\. .*switched off here/);
    expect([message, ...world.thread(message)].flatMap(buttonsOf)).not.toContain('start_again');
    await world.lead.click(message, 'cancel_plan');
    expect(textOf(message)).toContain('dismissed');
    expect(world.calls()).toEqual([]);
  });

  test('a plan goes if its kind is back on in time', async () => {
    const world = await worldWithPlan({});
    const message = await world.order('terminate Robin Hood on 2027-01-14');
    await switchOff(world, 'terminate');
    await switchOff(world, 'price');
    expect(textOf(message)).not.toContain('switched off');
    expect(textOf(world.thread(message).at(-1))).toMatch(/<@U0LEAD> .*will be sent as scheduled after all/);
    await world.until('2027-01-14 10:00');
    expect(world.calls()).toEqual(['terminate']);
  });
});

describe('with resume off', () => {
  test('a pause has no end date, and its form says why', async () => {
    const world = await off('resume');
    const { lead, korean } = world;
    await korean.subs('Robin Hood 2개월 정지');
    expect(textOf(korean.modal)).toContain('재개 기능이 꺼져 있어 재개일을 정할 수 없어요');
    await lead.subs('pause Robin Hood for 2 months');
    expect(fieldOf(lead.modal, 'resume_on')).toBeUndefined();
    expect(textOf(lead.modal)).toMatch(/“for 2 months” is left out\.\n.*Resuming is switched off/);
    await lead.finish();
    expect(world.calls()).toEqual(['pause']);
    expect(world.bootpay.writes[0].body.expected_resume_at).toBeUndefined();
  });

  test('a range says once that the pause has no end date', async () => {
    const { lead } = await off('resume');
    await lead.subs('pause Robin Hood from 2027-01-14 to 2027-02-20');
    expect(textOf(lead.modal).match(/end date|Not understood/g)).toEqual(['end date']);
  });

  test('a pause that has promised an end is not begun', async () => {
    const world = await worldWithPlan({});
    const message = await world.order('pause Robin Hood from 2027-01-14 to 2027-02-20');
    await world.lead.subs('pause Robin Hood for 2 months');
    await switchOff(world, 'resume');
    await world.lead.submit();
    expect(textOf(world.lead.modal)).toContain('Switched off here: Resume.');
    await world.until('2027-01-14 10:00');
    expect(world.news(message)).toMatch(/will not be sent[\s\S]*was not sent\. .*switched off here/);
    expect(world.calls()).toEqual([]);
  });

  test('a pause that has begun warns that it will not be ended', async () => {
    const world = await worldWithPlan({});
    const message = await world.order('pause Robin Hood until 2027-01-14');
    await switchOff(world, 'resume');
    expect(world.news(message)).toMatch(/will not be sent\. .*switched off here/);
    for (const line of ['list paused', 'Robin Hood']) {
      const page = textOf(await world.lead.subs(line));
      expect(page).toContain('Will not resume on 2027-01-14');
      expect(page).not.toContain('Resumes 2027');
    }
    await world.until('2027-01-14 10:00');
    expect(world.calls()).toEqual(['pause']);
  });
});

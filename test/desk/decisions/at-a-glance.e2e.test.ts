import { describe, expect, test } from 'vitest';
import { fault } from '../../../src/sandbox/faults.js';
import { buttonsOf, isWrite, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const REASON = 'We are moving abroad.\n\nPlease be quick.\nThank you.';
const linesOf = (surface) => textOf(surface).split('\n');
const firstInputOf = ({ blocks }) => blocks.find(({ type }) => type === 'input').block_id;

/** Files a request for a customer named Kim. */
function ask(world, kind) {
  const { id: userId } = world.shop.addShopper({ name: 'Kim' });
  const plan = { userId, ...(kind === 'resume' && { state: 'paused' }) };
  return world.request({ pause: 'buyout', resume: 'transfer' }[kind] ?? kind, { reason: REASON }, plan);
}

function expectAtAGlance(message, maxLines, name) {
  expect(linesOf(message).length, `${name}: ${textOf(message)}`).toBeLessThanOrEqual(maxLines);
  expect(linesOf(message)[0], name).toMatch(/^(\S+ )?\*Kim\* · /);
  expect(message.text, name).toMatch(/^Kim · /);
  expect(textOf(message), name).not.toMatch(/⚠️|unknown|알 수 없/);
}

const BECAME = {
  en: {
    termination: 'The contract has ended',
    buyout: 'Bought out',
    transfer: 'The contract has moved to Sample',
    pause: 'Billing is paused',
    resume: 'Billing has resumed',
    signup: 'The subscription has started',
    declined: /contract continues|stays paused|did not start/,
  },
  ko: {
    termination: '계약이 종료됐어요',
    buyout: '중도 인수로',
    transfer: '님에게 승계됐어요',
    pause: '일시정지됐어요',
    resume: '재개됐어요',
    signup: '구독이 시작됐어요',
    declined: /유지돼요|시작되지 않았어요/,
  },
};

describe.each([
  ['docs', 'en'],
  ['docs', 'ko'],
  ['sdk', 'en'],
  ['sdk', 'ko'],
])('in the %s dialect, in %s', (dialect, LOCALE) => {
  test.each([
    { kinds: ['termination', 'buyout', 'transfer', 'signup'] },
    // Bootpay documents no type number for these two, so they borrow the numbers of two others.
    { kinds: ['pause', 'resume'], BOOTPAY_REQUEST_TYPES: '2:pause,3:resume' },
  ])(
    'a card has six lines, and three once decided that say what became of the contract: $kinds',
    async ({ kinds, ...env }) => {
      const world = await startWorld({ dialect, env: { LOCALE, ...env } });
      const { lead, shop } = world;
      if (kinds.includes('pause'))
        shop.carryOut = ({ kind, planId }) => shop[kind === 'buyout' ? 'pause' : 'resume'](shop.plan(planId));
      const endings = {
        approved: (request, kind) => lead.decide('approve', request, kind === 'signup' ? {} : world.atOnce),
        rejected: (request) => lead.decide('reject', request, { reason: REASON }),
        withdrawn: (request) => shop.withdraw(request),
      };
      for (const kind of kinds)
        for (const [state, end] of Object.entries(endings)) {
          if (kind === 'signup' && state === 'withdrawn') continue;
          const request = await ask(world, kind);
          const card = world.card(request);
          expectAtAGlance(card, 6, `waiting ${kind}`);
          await end(request, kind);
          await world.poll();
          expectAtAGlance(card, 3, `${state} ${kind}`);
          expect(linesOf(card)[1]).toMatch(BECAME[LOCALE][state === 'approved' ? kind : 'declined']);
          if (state !== 'approved') expect(textOf(card)).not.toMatch(/₩|\d원/);
        }
    },
  );

  test('a debt, a second approval and a dry run each add one line', async () => {
    const world = await startWorld({ dialect, env: { LOCALE, SECOND_APPROVAL_ABOVE: '1000' } });
    const request = await ask(world, 'termination');
    const card = world.card(request);
    const counts = [linesOf(card).length];
    world.shop.addInvoice(world.shop.plan(request.planId), { state: 'failed' });
    await world.synced();
    counts.push(linesOf(card).length);
    await world.lead.decide('approve', request, world.atOnce);
    counts.push(linesOf(card).length);
    await world.restart({ DRY_RUN: 'true' });
    await world.poll();
    expect([...counts, linesOf(card).length]).toEqual([4, 5, 6, 7]);
  });

  test('every form names the customer first, and leads with the field that people came to change', async () => {
    const world = await startWorld({ dialect, env: { LOCALE } });
    const person = LOCALE === 'ko' ? world.korean : world.lead;
    const request = await ask(world, 'termination');
    const { userId } = request;
    const [plan, paused] = [world.shop.addPlan({ userId }), world.shop.addPlan({ userId, state: 'paused' })];
    const forms = [
      ['approve', 'fee'],
      ['reject', 'reason'],
      ...(dialect === 'docs' ? [[`withdraw ${request.id}`, 'comment']] : []),
      [`terminate ${plan.id}`, 'when'],
      [`pause ${plan.id}`, 'when'],
      [`resume ${paused.id}`, 'when'],
      [`adjust ${plan.id}`, 'amount'],
      [`price ${plan.id}`, 'price'],
      [`transfer ${plan.id}`, 'recipient'],
    ];
    for (const [line, field] of forms) {
      await (line.includes(' ') ? person.subs(line) : person.click(world.card(request), line));
      const { blocks } = person.modal;
      const above = blocks.slice(
        0,
        blocks.findIndex(({ type }) => type === 'input'),
      );
      expect(firstInputOf(person.modal), line).toBe(field);
      expect(leadOf(person.modal), line).toMatch(/^\*Kim\* · /);
      expect(linesOf({ blocks: above.filter(({ type }) => type !== 'actions') }).length, line).toBeLessThanOrEqual(4);
      expect(textOf(person.modal), line).not.toContain('moving abroad');
    }
  });

  test('a proposal, its thread and an alert name the customer first', async () => {
    const world = await startWorld({ dialect, env: { LOCALE } });
    const plan = world.shop.addPlan({ userId: world.shop.addShopper({ name: 'Kim' }).id });
    await world.agent.subs(`${plan.id} 10% off for 3 months`);
    await world.agent.finish();
    const [message] = world.posts();
    expectAtAGlance(message, 3, 'proposal');
    await world.lead.click(message, 'approve');
    expect(leadOf(world.lead.modal)).toMatch(/^\*Kim\* · /);
    await world.lead.finish();
    await world.poll();
    expectAtAGlance(message, 3, 'discount');
    expect(world.thread(message).map(({ text }) => text.split(' · ')[0])).toEqual(['Kim', 'Kim']);
    world.shop.addInvoice(plan, { state: 'failed' });
    await world.synced();
    expectAtAGlance(world.posts().at(-1), 4, 'alert');
  });
});

test('an approval that waits for its customer claims no ending, and has one amount everywhere', async () => {
  const world = await startWorld();
  const { lead } = world;
  const request = await ask(world, 'termination');
  await lead.decide('approve', request, { fee: '20000' });
  await world.synced();
  const card = world.card(request);
  expectAtAGlance(card, 3, 'card');
  expect(textOf(card)).toMatch(/^(?![\s\S]*ended)[\s\S]*waiting for the customer/);
  await lead.openHome();
  const screens = { card, home: lead.home };
  for (const line of [
    'Kim',
    'requests',
    `request ${request.id}`,
    `show ${request.planId}`,
    `terminate ${request.planId}`,
  ]) {
    await lead.subs(line);
    screens[line] = lead.modal ?? lead.reply;
  }
  for (const [name, screen] of Object.entries(screens))
    expect(textOf(screen).match(/The customer pays ₩[\d,]+/g), name).toEqual(['The customer pays ₩8,000']);
});

test('a card does not say that a contract ended while Bootpay shows it as running', async () => {
  const world = await startWorld();
  const request = await ask(world, 'termination');
  world.shop.carryOut = () => {};
  await world.lead.decide('approve', request, world.atOnce);
  await world.synced();
  expect(linesOf(world.card(request))[1]).toMatch(/^\*Approved\* · Contract in Bootpay: active · \*The customer/);
});

test('a request of unknown kind says that its amount is unknown, and then what Bootpay shows', async () => {
  const world = await startWorld({ env: { BOOTPAY_REQUEST_TYPES: '2:buyout' } });
  const request = await ask(world, 'termination');
  const card = world.card(request);
  expect(linesOf(card)).toHaveLength(4);
  expect(linesOf(card)[1]).toContain('Amount unknown');
  await world.lead.decide('approve', request, world.atOnce);
  await world.poll();
  expect(linesOf(card)).toHaveLength(3);
  expect(linesOf(card)[1]).toContain('*Approved* · Contract in Bootpay: terminated');
});

test('a transfer’s message says where the contract went once its request is approved', async () => {
  const world = await startWorld();
  const { lead, shop } = world;
  await lead.act('transfer', shop.addPlan(), { new_user_id: shop.addShopper({ name: 'Lee' }).id });
  await world.poll();
  const [[message], [request]] = [world.posts(), shop.changes.values()];
  expect(textOf(message)).not.toContain('moved');
  await lead.decide('approve', request, world.atOnce);
  await world.poll();
  expect(textOf(message)).toContain('*Approved* · The contract has moved to Lee');
});

test('a preset and a typed reason stay apart, and Details has the whole of a long one', async () => {
  const world = await startWorld({ env: { REJECT_REASONS: 'Too early' } });
  const { lead } = world;
  const request = await ask(world, 'buyout');
  const [reason, comment] = [`${'Long. '.repeat(160)}End.`, `${'Note. '.repeat(80)}End.`];
  await lead.click(world.card(request), 'reject');
  const [{ value: preset }] = lead.modal.blocks.find(({ block_id }) => block_id === 'preset').element.options;
  await lead.finish({ preset, reason, comment });
  expect(textOf(world.card(request))).toContain('“Too early / Long.');
  await lead.click(world.card(request), 'details');
  for (const text of [`Too early\n${reason}`, comment, 'Please be quick.\nThank you.'])
    expect(textOf(lead.modal)).toContain(text);
});

test.each(['docs', 'sdk'])('a discount says so if the contract’s end is unknown (%s)', async (dialect) => {
  const world = await startWorld({ dialect });
  await world.lead.subs(`${world.shop.addPlan().id} 10% off for 3 months`);
  expect(textOf(world.lead.modal).includes('does not say when this contract ends')).toBe(dialect === 'docs');
  await world.lead.finish();
  await world.poll();
  const text = textOf(world.posts()[0]);
  expect(text.includes('if the contract runs that long')).toBe(dialect === 'docs');
  expect(text).toContain('10% Discount · ₩2,990 · cycles 7–9');
});

test('a write that a person says did not go through no longer blames Bootpay’s silence', async () => {
  const world = await startWorld();
  world.bootpay.faults.add(isWrite, fault.lostReply);
  await world.lead.subs(`${world.shop.addPlan().id} 10% off`);
  await world.lead.finish();
  await world.synced();
  const [message] = world.posts();
  await world.finance.click(message, 'drop');
  await world.poll();
  const texts = [message, world.thread(message).at(-1)].map(textOf);
  for (const text of texts) expect(text).toMatch(/^(?![\s\S]*did not answer)[\s\S]*It did not go through/);
});

test('only a colleague is offered to take over a case', async () => {
  const world = await startWorld();
  world.shop.addInvoice(world.shop.addPlan(), { state: 'failed' });
  await world.synced();
  const alert = world.posts().at(-1);
  await world.viewer.click(alert, 'take_case');
  expect(buttonsOf(alert)).not.toContain('take_case');
  expect(buttonsOf(await world.viewer.subs('unpaid'))).not.toContain('take_case');
  await world.agent.click(await world.agent.subs('unpaid'), 'take_case');
  expect(textOf(alert)).toContain('Owner <@U0AGENT>');
});

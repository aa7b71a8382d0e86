import { describe, expect, test } from 'vitest';
import { HOUR } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always, buttonsOf, targetsOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

async function shopWorld(options = {}) {
  const world = await startWorld({ ...options, env: { SYNC_CALLS_PER_SECOND: '100', ...options.env } });
  const { shop } = world;
  const gildong = shop.addShopper({ name: '홍길동', email: 'gildong@example.com', phone: '01000001234' });
  const plan = shop.addPlan({
    userId: gildong.id,
    product: '정수기 렌탈',
    nextBillingAt: Date.parse('2027-02-12T15:00:00Z'),
  });
  const paused = shop.addPlan({ state: 'paused', product: '원두 정기배송' });
  const paid = shop.addInvoice(plan, { dueAt: Date.parse('2026-01-12T15:00:00Z') });
  const due = shop.addInvoice(plan, { state: 'due', cycle: 7 });
  const other = shop.addInvoice(paused, { state: 'cancelled' });
  const request = shop.ask('termination', plan, { reason: 'moving' });
  const rejected = shop.ask('buyout', paused);
  shop.reject(rejected, 'no');
  await world.synced();
  const ask = async (text) => textOf(await world.viewer.subs(text));
  /** The names of those `records` that the answer to `text` links to. */
  const linkedBy = async (text, records) => {
    const answer = targetsOf(await world.viewer.subs(text));
    return Object.keys(records).filter((name) => answer.includes(records[name].id));
  };
  return { ...world, world, ask, linkedBy, gildong, plan, paused, paid, due, other, request, rejected };
}

describe.each([
  { dialect: 'docs', ignoresFilters: false },
  { dialect: 'docs', ignoresFilters: true },
  { dialect: 'sdk', ignoresFilters: false },
  { dialect: 'sdk', ignoresFilters: true },
])('in the $dialect dialect, filters ignored by the server: $ignoresFilters', ({ dialect, ignoresFilters }) => {
  const open = () =>
    shopWorld({ dialect, before: ({ bootpay }) => Object.assign(bootpay.quirks, { ignoresFilters, maxPageSize: 1 }) });

  test('subscriptions are filtered by status, customer and order', async () => {
    const { ask, linkedBy, plan, paused, gildong } = await open();
    expect(await linkedBy('list', { plan, paused })).toEqual(['plan', 'paused']);
    for (const filter of ['paused', '일시 정지', '2', '-2'])
      expect(await linkedBy(`list ${filter}`, { plan, paused }), filter).toEqual(['paused']);
    expect(await linkedBy(`list user:${gildong.id}`, { plan, paused })).toEqual(['plan']);
    expect(await linkedBy(`list order:${paused.orderId}`, { plan, paused })).toEqual(['paused']);
    // The SDKs' rows carry no order number, so only a working filter can rule one out.
    const canTell = dialect === 'docs' || !ignoresFilters;
    expect(await ask('list order:nope_1')).toContain(canTell ? 'Nothing matches' : 'ignored the search term');
    expect(await ask('list active')).toMatch(/1 in all[\s\S]*홍길동.*정수기 렌탈\n₩29,900 monthly · cycle 6/);
  });

  test('bills are filtered by subscription, status and invoice', async () => {
    const { ask, linkedBy, plan, paid, due, other } = await open();
    expect(await linkedBy(`bills ${plan.id}`, { paid, due, other })).toEqual(['paid', 'due']);
    expect(await linkedBy('bills bill_completed', { paid, due, other })).toEqual(['paid']);
    expect(await linkedBy('청구 2, -2', { paid, due, other })).toEqual(['due', 'other']);
    expect(await linkedBy(`bills invoice:${due.invoiceId}`, { paid, due, other })).toEqual(
      ignoresFilters ? [] : ['due'],
    );
    const byInvoice = await ask(`bills invoice:${due.invoiceId}`);
    if (ignoresFilters) expect(byInvoice).toContain('ignored the search term');
    else expect(byInvoice).not.toContain('ignored the search term');
    expect(await ask(`bill ${paid.id}`)).toMatch(/Paid[\s\S]*₩29,900[\s\S]*2026-01-13[\s\S]*Transaction/);
  });

  test('requests are filtered by kind, status and customer', async () => {
    const { ask, linkedBy, request, rejected } = await open();
    expect(await linkedBy('requests', { request, rejected })).toEqual(['request', 'rejected']);
    expect(await linkedBy('requests buy-out', { request, rejected })).toEqual(['rejected']);
    expect(await linkedBy('요청 대기 해지', { request, rejected })).toEqual(['request']);
    expect(await linkedBy('requests 홍길동', { request, rejected })).toEqual(['request']);
    expect(await ask(`request ${request.id}`)).toMatch(/홍길동[\s\S]*₩50,000[\s\S]*moving/);
    expect(await ask('requests nobody')).toMatch(/^No.* for “nobody”(?![\s\S]*in all)/);
  });

  test('customers are found by name, email and phone, however typed', async () => {
    const { linkedBy, plan, paused } = await open();
    const typed = [
      '홍길동'.normalize('NFD'),
      '<mailto:gildong@example.com|gildong@example.com>',
      '010-0000-1234',
      '+82 10 0000 1234',
      'GILDONG',
    ];
    for (const words of typed) expect(await linkedBy(`customer ${words}`, { plan, paused }), words).toEqual(['plan']);
  });

  test('an id or a name with no command opens its record, and a typo gets a suggestion', async () => {
    const { ask, plan, request, paid, gildong } = await open();
    expect(await ask(`\`${plan.id}\``)).toMatch(/Next charge[\s\S]*Termination[\s\S]*Past bills\*\n.*Paid/);
    expect(await ask(`*${request.id}*`)).toContain('*홍길동* · Termination request');
    expect(await ask(paid.id)).toContain('\nTransaction t');
    expect(await ask(plan.orderId)).toMatch(/\*Subscriptions\* · Order .* · 1 in all/);
    for (const words of [gildong.id, '길동']) expect(await ask(words), words).toMatch(/^\*Customer\* · \*홍길동/);
    expect(await ask('ffffffffffffffffffffffff')).toContain('Nothing found');
    expect(await ask('pendng')).toContain('*Waiting for a decision*');
  });
});

test('an sdk order number finds its subscription', async () => {
  const { linkedBy, plan, paused } = await shopWorld({ dialect: 'sdk' });
  expect(await linkedBy(`list order:${plan.orderNumber}`, { plan, paused })).toEqual(['plan']);
});

test('all eight bill statuses are named and can be asked for by code', async () => {
  const { shop, ask } = await shopWorld();
  const cases = [
    { code: 1, state: 'paid', label: 'Paid' },
    { code: 2, state: 'due', label: 'Due' },
    { code: 5, state: 'delayed', label: 'Payment delayed' },
    { code: 6, state: 'retrying', label: 'Failed, will retry' },
    { code: -1, state: 'failed', label: 'Payment failed' },
    { code: -2, state: 'cancelled', label: 'Cycle cancelled' },
    { code: 10, state: 'admin_cancelled', label: 'Cancelled by an admin' },
    { code: 20, state: 'terminated', label: 'Cancelled by termination' },
  ];
  const plan = shop.addPlan();
  for (const { state } of cases) shop.addInvoice(plan, { state });
  for (const { code, label } of cases)
    expect(await ask(`bills ${plan.id} ${code}`), label).toMatch(new RegExp(`1 in all[\\s\\S]* ${label} · (Price )?₩`));
});

test('dates follow TIME_ZONE', async () => {
  const { ask, paid } = await shopWorld({ env: { TIME_ZONE: 'America/Los_Angeles' } });
  expect(await ask(`bill ${paid.id}`)).toContain('₩29,900 · 2026-01-12');
});

test('lists page in place, forwards and back, and reach every row', async () => {
  const world = await startWorld({ before: ({ bootpay }) => Object.assign(bootpay.quirks, { maxPageSize: 5 }) });
  const plans = Array.from({ length: 19 }, () => world.shop.addPlan());
  for (const _ of [1, 2, 3]) await world.synced();
  const reply = await world.viewer.subs('list');
  const shown = () => `${textOf(reply)}\n${targetsOf(reply)}`;
  const pages = [shown()];
  expect(buttonsOf(reply)).not.toContain('lookup_previous');
  while (buttonsOf(reply).includes('lookup_next')) {
    await world.viewer.click(reply, 'lookup_next');
    pages.push(shown());
  }
  expect(pages.map((page) => page.split('\n')[0])).toEqual(
    [1, 2, 3].map((page) => `*Subscriptions* · 19 in all · page ${page} of 3`),
  );
  for (const { id } of plans)
    expect(
      pages.filter((page) => page.includes(id)),
      `pages with ${id}`,
    ).toHaveLength(1);
  await world.viewer.click(reply, 'lookup_previous');
  expect(shown()).toBe(pages[1]);
});

test('/subs pending is oldest first, with ages and buttons that work', async () => {
  const world = await startWorld();
  const { lead, clock } = world;
  const recent = await world.request('buyout');
  const old = await world.request('termination', { createdAt: clock.time - 26 * HOUR });
  const reply = await lead.subs('대기');
  expect(textOf(reply)).toMatch(/2 in all[\s\S]*Waiting 1 d 2 h/);
  expect(targetsOf(reply)).toMatch(new RegExp(`${old.id}[\\s\\S]*${recent.id}`));
  await lead.click(reply, 'reject', recent.id);
  await lead.submit({ reason: 'no' });
  expect(recent.state).toBe('rejected');
  expect(old.state).toBe('pending');
  expect(buttonsOf(await world.viewer.subs('pending'))).toEqual(['details', 'list_csv', 'share']);
});

test('a shared copy is masked, has no buttons or internal comments, and leaves the private reply alone', async () => {
  const { world, viewer, lead, plan, request } = await shopWorld({ dialect: 'sdk' });
  await lead.decide('approve', request, { comment: 'internal only' });
  for (const command of [`show ${plan.id}`, 'customer 010-0000-1234', `request ${request.id}`, 'audit']) {
    const reply = await viewer.subs(command);
    const before = textOf(reply);
    await viewer.click(reply, 'share');
    const copy = world.posts().at(-1);
    expect(textOf(copy), command).toMatch(/홍길동[\s\S]*Shared by <@U0VIEWER>/);
    expect(JSON.stringify(copy), command).not.toMatch(/gildong@|0000-?1234|internal only|"button"/);
    expect(copy.notified, command).toEqual(['U0VIEWER']);
    expect(textOf(reply), command).toBe(before);
  }
  expect(textOf(await viewer.subs(`show ${plan.id}`))).toContain('010-0000-1234 · gildong@example.com');
});

test('while Bootpay is down, the copy answers and says so; what it lacks is a failure, never "nothing found"', async () => {
  const { ask, world, bootpay, plan, paid, request, shop, viewer } = await shopWorld();
  const uncopied = shop.addPlan({ product: '새 상품' });
  const lift = bootpay.faults.add(() => true, fault.badGateway, always);

  for (const command of [`show ${plan.id}`, `bill ${paid.id}`, `request ${request.id}`, '홍길동', 'show 홍길동'])
    expect(await ask(command), command).toMatch(
      /정수기 렌탈[\s\S]*from the local copy, as of 2027-01-11 13:0|from the local copy[\s\S]*정수기 렌탈/,
    );
  for (const command of ['list', 'bills', 'requests'])
    expect(await ask(command), command).toMatch(/\d in all[\s\S]*As of/);
  for (const command of ['unknown_id_1', 'customer 임꺽정', 'bill b_1', 'request r_1', `show ${uncopied.id}`])
    expect(await ask(command), command).toMatch(/^⚠️ The lookup failed\. Bootpay had an error/);
  const failed = viewer.reply;

  await world.skip(HOUR);
  expect(await ask('list')).toMatch(
    /^\*Subscriptions\* · about 2\n⚠️ This is behind Bootpay.*13:05.*Bootpay had an error/,
  );
  lift();
  await viewer.click(failed, 'lookup_open');
  expect(textOf(viewer.reply)).toContain('새 상품');
});

test('typed text never changes a path or a query', async () => {
  const { lead, bootpay, ask } = await shopWorld();
  bootpay.calls.length = 0;
  for (const text of ['../users', '..', 'a/b', 'a?limit=1', 'a#b', '%2e%2e', 'a\\b']) {
    for (const command of ['show', 'bill', 'request', 'terminate', 'withdraw'])
      expect(textOf(await lead.subs(`${command} ${text}`)), `${command} ${text}`).toMatch(
        /^Not understood|^For which customer/,
      );
  }
  expect(await ask('x'.repeat(501))).toContain('at most 500 characters');
  expect(bootpay.calls).toEqual([]);
  await ask('customer a&amp;status=0#../x?y');
  expect(bootpay.calls).toMatchObject([{ path: 'users', query: { keyword: 'a&status=0#../x?y' } }]);
  expect(Object.keys(bootpay.calls[0].query).sort()).toEqual(['keyword', 'limit', 'page']);
});

test('Home shows the reader’s desk, refreshes after they act, and searches', async () => {
  const { lead, korean, viewer, request } = await shopWorld();
  await lead.openHome();
  expect(textOf(lead.home)).toMatch(/Requests to decide · 1[\s\S]*홍길동[\s\S]*Waiting now\*\n1/);
  await lead.click(lead.home, 'approve', request.id);
  await lead.submit();
  expect(textOf(lead.home)).toMatch(
    /Waiting now\*\n0[\s\S]*With the customer\*\n1[\s\S]*Recent decisions[\s\S]*Approved, waiting for the customer · <@U0LEAD>/,
  );

  await viewer.openHome();
  await viewer.click(viewer.home, 'search', '홍길동');
  await viewer.click(viewer.modal, 'lookup_open');
  expect(textOf(viewer.modal)).toContain('Past bills');
  expect(buttonsOf(viewer.modal)).not.toContain('terminate');
  await korean.openHome();
  expect(textOf(korean.home)).toContain('내 담당');
});

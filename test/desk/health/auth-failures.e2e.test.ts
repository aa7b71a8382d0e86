import { describe, expect, test } from 'vitest';
import { examine } from '../../../src/doctor/examine.js';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { planWithBills } from '../../support/accounts.js';
import { always, buttonsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const KEYS = 'refused the API keys';
const ALLOW_LIST = 'IP allow-list';
const answer = (error_code, status) => fault.reply({ error_code }, status);
const gatewayPage = async () => ({ status: 403, body: '<h1>Forbidden</h1>' });

describe.each([
  { error: 'PROJECT_CLIENT_KEY_NOT_FOUND with 404', reply: answer('PROJECT_CLIENT_KEY_NOT_FOUND', 404), cause: KEYS },
  { error: 'PROJECT_CLIENT_KEY_EXPIRED with 200', reply: answer('PROJECT_CLIENT_KEY_EXPIRED', 200), cause: KEYS },
  { error: 'PROJECT_SK_INVALID with 500', reply: answer('PROJECT_SK_INVALID', 500), cause: KEYS },
  { error: 'API_KEY_NOT_FOUND with 400', reply: answer('API_KEY_NOT_FOUND', 400), cause: KEYS },
  { error: 'PROJECT_FIREWALL_BLOCKED with 401', reply: answer('PROJECT_FIREWALL_BLOCKED', 401), cause: ALLOW_LIST },
  { error: 'a gateway’s 403 page', reply: gatewayPage, cause: ALLOW_LIST },
])('when Bootpay answers $error', ({ reply, cause }) => {
  test('no record is treated as deleted, and the channel, a lookup and doctor name the cause', async () => {
    const world = await startWorld({ env: { DIGEST: 'false', CHANNEL_ROUTES: 'bills:C0BILLS' } });
    const { bills } = planWithBills(world, ['paid', 'failed', 'due']);
    const request = await world.request();
    await world.synced();
    const lift = world.bootpay.faults.add(() => true, reply, always);

    expect(textOf(await world.lead.subs('bill 0123456789abcdef01234567'))).toContain(cause);
    await world.lead.subs(`bill ${bills[1].id}`);
    await world.skip(4 * MINUTE);
    await world.skip(DAY);
    expect(world.posts().map(textOf).join('\n')).toContain(cause);
    const { findings } = await examine({ ...world.settings(), DATABASE_URL: world.databaseUrl }, 'en');
    expect(findings).toContainEqual(expect.objectContaining({ level: 'fail', fix: expect.stringContaining(cause) }));

    lift();
    await world.synced();
    expect(buttonsOf(world.card(request))).toContain('approve');
    expect(textOf(await world.lead.subs('unpaid'))).toContain('At risk ₩29,900 · 1 in all');
    expect(await world.ledger()).toEqual([]);
  });
});

test('an outage that turns into a key error is announced again, with its new cause', async () => {
  const world = await startWorld();
  const lift = world.bootpay.faults.add(() => true, fault.badGateway, always);
  for (const wait of [MINUTE, 4 * MINUTE]) await world.skip(wait);
  lift();
  world.bootpay.faults.add(() => true, answer('PROJECT_CLIENT_KEY_EXPIRED', 401), always);
  for (const wait of [MINUTE, 4 * MINUTE]) await world.skip(wait);
  expect(world.posts().map(textOf)).toEqual([
    expect.stringContaining('error on its side'),
    expect.stringContaining(KEYS),
  ]);
});

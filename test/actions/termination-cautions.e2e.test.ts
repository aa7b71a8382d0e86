import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test.each([
    { days: 7, fee: 50_000, cautioned: true },
    { days: 8, fee: 50_000, cautioned: false },
    { days: 2, fee: 0, cautioned: false },
  ])(
    'a termination asked $days days into a contract, with a fee of $fee (seven-day caution: $cautioned)',
    async ({ days, fee, cautioned }) => {
      const world = await startWorld({ dialect });
      const plan = { createdAt: world.clock.time - days * DAY, quote: { fee, refund: 0, final: fee } };
      const request = await world.request('termination', {}, plan);
      await world.lead.click(world.card(request), 'approve');
      if (cautioned) expect(textOf(world.lead.modal)).toContain('within seven days');
      else expect(textOf(world.lead.modal)).not.toContain('within seven days');
      expect(await world.lead.finish(world.atOnce)).toEqual({});
      expect(request.state).toBe('approved');
    },
  );
});

test('rejecting a termination carries a caution, and goes through', async () => {
  const { lead, card, request } = await startWorld();
  for (const kind of ['termination', 'buyout']) {
    const record = await request(kind);
    await lead.click(card(record), 'reject');
    if (kind === 'termination') expect(textOf(lead.modal), kind).toContain('good cause');
    else expect(textOf(lead.modal), kind).not.toContain('good cause');
    expect(await lead.finish({ reason: 'no' }), kind).toEqual({});
    expect(record.state, kind).toBe('rejected');
  }
});

import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

/** All pages of a customer's audit log. */
async function auditOf({ viewer }, who) {
  const reply = await viewer.subs(`audit ${who}`);
  let text = textOf(reply);
  while (JSON.stringify(reply.blocks).includes('lookup_next')) {
    await viewer.click(reply, 'lookup_next');
    text += textOf(reply);
  }
  return text;
}

test.each(['docs', 'sdk'])(
  'an entry stays with whoever it was for, and a transfer is under both (%s)',
  async (dialect) => {
    const world = await startWorld({ dialect });
    const { shop, lead, viewer, intern } = world;
    const [first, second, third] = ['홍길동', '성춘향', '이몽룡'].map((name) => shop.addShopper({ name }));
    const plan = await world.request('signup', {}, { userId: first.id });
    await lead.decide('approve', plan, { comment: 'sign-up of the first' });
    await lead.act('adjust', plan, {
      direction: 'charge',
      name: '설치비',
      amount: '1000',
      comment: 'charge of the first',
    });
    await viewer.subs(`pause ${plan.id}`);
    await world.synced();

    const asked = shop.ask('transfer', plan, { recipientId: second.id });
    await world.poll();
    await lead.decide('approve', asked, { ...world.atOnce, comment: 'first to second' });
    await world.synced();
    expect(plan.userId).toBe(second.id);
    await lead.act('adjust', plan, {
      direction: 'charge',
      name: '이전비',
      amount: '2000',
      comment: 'charge of the second',
    });
    await intern.subs(`pause ${plan.id}`);
    await lead.act('transfer', plan, { new_user_id: third.id, reason: 'second to third' });
    for (const day of [1, 2]) await world.skip(day * DAY);

    const marks = /\w+(?:-up)? of the \w+|\w+ to (?:second|third)|U0VIEWER|U0INTERN/g;
    const seenFor = async ({ name }) => [...new Set((await auditOf(world, name)).match(marks))].sort();
    expect(await seenFor(first)).toEqual([
      'U0VIEWER',
      'charge of the first',
      'first to second',
      'sign-up of the first',
    ]);
    expect(await seenFor(second)).toEqual(['U0INTERN', 'charge of the second', 'first to second', 'second to third']);
    expect(await seenFor(third)).toEqual(['second to third']);
  },
);

import { DAY, HOUR } from '../../src/domain/time.js';
import { paidTimes, planWithBills } from './accounts.js';
import { textOf } from './stage.js';
import { startWorld } from './world.js';

export const seoul = (time) => Date.parse(`${time.replace(' ', 'T')}:00+09:00`);

/**
 * A world with one customer, Robin Hood, who has paid six bills of ₩29,900. The seventh is due on 2027-01-23 at 13:00,
 * twelve days from now, and ending today costs a fee of ₩50,000 less a refund of ₩12,000.
 */
export async function worldWithPlan({
  dialect,
  time = undefined,
  env = {},
  plan: fields = {},
  states = [...paidTimes(6), 'due'],
}) {
  let plan;
  const world = await startWorld({
    dialect,
    time,
    env: { DIGEST: 'false', ...env },
    before(early) {
      const userId = early.shop.addShopper({ name: 'Robin Hood' }).id;
      plan = planWithBills(early, states, { userId, product: 'Premium plan', ...fields }).plan;
    },
  });
  await world.synced();

  /** Moves the clock to a time in Seoul, in steps of at most `step`, with Bootpay billing on the way. */
  async function until(time, step = DAY) {
    for (const end = seoul(time); world.clock.time < end; ) {
      world.clock.time = Math.min(end, world.clock.time + step);
      world.shop.runBilling();
      await world.settle();
      await world.seconds(Math.min(2, (end - world.clock.time) / 1000));
    }
    await world.seconds(2);
  }

  /** Types a command for Robin Hood, submits its form, and returns the channel's message for it. */
  async function order(text, entries = {}, person = world.lead) {
    await person.subs(text);
    const errors = await person.finish(entries);
    if (Object.keys(errors).length > 0) throw new Error(JSON.stringify(errors));
    await world.seconds(3);
    return world.posts().findLast((post) => textOf(post).startsWith('*Robin Hood*'));
  }

  const calls = () => world.bootpay.writes.map(({ path }) => path.split('/').at(-1));
  const news = (message) => world.thread(message).map(textOf).join('\n\n');
  return Object.assign(world, { plan, until, order, calls, news, hourly: (time) => until(time, HOUR) });
}

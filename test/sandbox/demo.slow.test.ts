import { expect, test } from 'vitest';
import { stopsBetween } from '../../src/sandbox/demo/time.js';
import { eventually, launch } from '../support/cli.js';

const LEAD = 'U0LEAD';
const FINANCE = 'U0FINANCE';

/** The demo, driven through the routes that its page uses. */
async function startDemo() {
  const demo = launch(['demo']);
  const url = await eventually(() => /http:\S+/.exec(demo.stdout)[0]);
  const scene = async (as = LEAD, place = 'C0OPS') => (await fetch(`${url}/scene?as=${as}&in=${place}`)).json();
  const move = async (body, as = LEAD) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return (await fetch(`${url}/move?as=${as}`, request)).json();
  };
  const cardOf = (name) =>
    eventually(async () => {
      const card = (await scene()).messages.find(({ blocks }) => JSON.stringify(blocks).includes(name));
      expect(card).toBeDefined();
      return card;
    });
  return {
    scene,
    move,
    cardOf,
    happen: (id) => move({ do: 'happen', id }),
    hint: async (as = LEAD, place = undefined) => (await scene(as, place)).guide.hint,
    ticks: async () => (await scene()).guide.steps.map(({ done }) => done),
    async decide(name, actionId, entries = {}, as = LEAD) {
      await move({ do: 'click', surface: (await cardOf(name)).ts, actionId }, as);
      await move({ do: 'submit', entries }, as);
      if ((await scene(as)).modal?.submit) await move({ do: 'submit', entries: {} }, as);
    },
  };
}

test('a step whose card was used up ticks nothing, and offers a new request', async () => {
  const { decide, happen, hint, ticks } = await startDemo();
  await decide('Robin Hood', 'approve');
  await eventually(async () => expect((await hint()).event.id).toBe('confirm'));
  await happen('confirm');
  expect(await ticks()).toEqual([false, false, false, false]);
  await happen((await hint()).event.id);
  await eventually(async () => expect((await hint()).target).toMatch(/ approve$/));
});

test('the guide follows a visitor who begins with the large fee, as finance', async () => {
  const { decide, happen, hint, ticks } = await startDemo();
  await decide('Jane Eyre', 'approve', { fee: '0' }, FINANCE);
  await eventually(async () => expect((await hint(FINANCE)).text).toContain('choose “ops-lead”'));
  expect(await ticks()).toEqual([false, false, false, false]);
  await decide('Jane Eyre', 'approve');
  await eventually(async () => expect((await hint()).event.id).toBe('confirm'));
  await happen('confirm');
  expect(await ticks()).toEqual([true, false, true, false]);
});

test('the guide leads back from another channel, a person with no rights and a dry run', async () => {
  const { decide, happen, hint, ticks, move, scene } = await startDemo();
  expect((await hint(LEAD, 'home')).target).toBe('C0OPS');
  expect((await hint('U0INTERN')).target).toBe('person');
  await move({ do: 'command', text: 'Robin Hood', channel: 'C0OPS' }, 'U0INTERN');
  await happen('dryRun');
  await decide('Juliet Capulet', 'reject', { reason: 'No' });
  expect(await ticks()).toEqual([false, false, false, false]);
  expect((await scene()).bootpay.writes).toEqual([]);
  await happen((await hint()).event.id);
  expect((await hint()).target).toMatch(/ approve$/);
});

test('the approval of someone who has left Slack is not sent, and they can do nothing more', async () => {
  const { decide, happen, hint, move, scene, cardOf } = await startDemo();
  await decide('Jane Eyre', 'approve');
  await eventually(async () => expect((await hint()).target).toBe('person'));
  await happen('leadLeaves');
  expect(await move({ do: 'home' })).toEqual({ error: expect.stringContaining('has left Slack') });
  const before = await cardOf('Jane Eyre');
  await decide('Jane Eyre', 'approve', {}, FINANCE);
  await eventually(async () => expect(await cardOf('Jane Eyre')).not.toEqual(before));
  expect((await scene()).bootpay.writes).toEqual([]);
  expect((await hint()).event.id).toBe('leadLeaves');
});

test('Bootpay’s side tells a write whose reply was lost from one that never took effect', async () => {
  const { decide, happen, scene } = await startDemo();
  const titles = async () => (await scene()).bootpay.writes.map(({ title }) => title);
  await happen('loseReply');
  await decide('Juliet Capulet', 'reject', { reason: 'No' });
  await eventually(async () => expect(await titles()).toEqual(['Juliet Capulet · applied']));
  await happen('loseWrite');
  await decide('Robin Hood', 'approve');
  await eventually(async () => expect((await titles())[0]).toBe('Robin Hood · not applied'));
});

test('at no moment of a 30-day jump does a card show a debt that Bootpay does not have', async () => {
  const { happen, cardOf } = await startDemo();
  const owes = async () => /owes|unpaid/i.test(JSON.stringify((await cardOf('Robin Hood')).blocks));
  let isOver = false;
  const jump = happen('month')
    .then(() => happen('minutes'))
    .finally(() => {
      isOver = true;
    });
  while (!isOver) expect(await owes()).toBe(false);
  await jump;
});

test('a jump stops before each morning, and enters only the last', () => {
  const at = (time) => Date.parse(`2027-01-${time}+09:00`);
  expect(stopsBetween(at('02T10:00'), at('02T14:00'))).toEqual([at('02T14:00')]);
  expect(stopsBetween(at('02T10:00'), at('04T10:00'))).toEqual(
    ['03T08:59:30', '04T08:59:30', '04T09:00', '04T10:00'].map(at),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oldShopWorld } from '../support/old-shop.js';
import { textOf } from '../support/stage.js';

const UNSURE = 'someone may be missing';
const NONE = 'was found in this message';
/** 479 characters, in words that can be split in very many ways before their last syllable fails. */
const AMBIGUOUS = Array(20)
  .fill(`${'인가'.repeat(11)}뷁`)
  .join(' ');

const listOf = (count, entry) => Array.from({ length: count }, (_, at) => entry(at + 1));
const phoneOf = (number) => `010-0000-${`${number}`.padStart(4, '0')}`;

async function shopOf(subscriptions) {
  const world = await (await oldShopWorld({ subscriptions, ages: [0, 1] })).loaded();
  const { viewer } = world;
  const lookUp = async (text) => {
    await viewer.settled(viewer.shortcut('find_customer', 'C0ELSEWHERE', { text }));
    return textOf(viewer.modal);
  };
  return Object.assign(world, { lookUp });
}

test('a long line is refused and audited without rights, and answered with them', async () => {
  const { intern, ask, audit, bootpay } = await shopOf(3);
  const before = bootpay.calls.length;
  expect(textOf(await intern.subs(AMBIGUOUS))).toContain('Only approvers, proposers and viewers');
  expect(await audit()).toMatchObject([{ actor: intern.member.id, action: 'lookup', outcome: 'denied' }]);
  expect(textOf(await intern.subs(`help ${AMBIGUOUS}`))).toContain('/subs mine');
  expect(bootpay.calls).toHaveLength(before);
  expect(await ask(AMBIGUOUS)).toContain('“인가인가');
  expect(await ask(AMBIGUOUS.repeat(80))).toContain('500');
});

test('a line full of names, phones, emails or ids takes a handful of Bootpay calls', async () => {
  const { ask, bootpay } = await shopOf(3);
  for (const entry of [
    (number) => `김${String.fromCharCode(0xac00 + number)}해지`,
    (number) => `김${String.fromCharCode(0xac00 + number)}은님`,
    (number) => phoneOf(5000 + number),
    (number) => `nobody${number}@example.com`,
    (number) => `sub_${number}`,
  ])
    for (const opening of ['', 'show ', 'bills ']) {
      const [line, before] = [`${opening}${listOf(100, entry).join(' ')}`.slice(0, 500), bootpay.calls.length];
      await ask(line);
      expect(bootpay.calls.length - before, line).toBeLessThanOrEqual(10);
    }
});

test('the shortcut finds all of a pasted list of 250 customers', async () => {
  const { lookUp } = await shopOf(250);
  const answer = await lookUp(listOf(250, (n) => `Sample ${n}, ${phoneOf(n)}, sample${n}@example.com`).join('\n'));
  expect(answer).toContain('*Sample 1*');
  expect(answer).toContain('230 more');
  expect(answer).not.toContain(UNSURE);
});

test('the shortcut reads past a word of 40,000 characters, and says when it did not reach the end', async () => {
  const { lookUp } = await shopOf(3);
  for (const letter of ['a', '님', '1']) {
    expect(await lookUp(letter.repeat(40_000))).toContain(NONE);
    expect(await lookUp(`${letter.repeat(40_000)} Sample 2`)).toContain('*Sample 2*');
  }
  const answer = await lookUp(`${'word '.repeat(7000)}Sample 2`);
  expect(answer).toContain(UNSURE);
  expect(answer).not.toContain(NONE);
});

test('whatever surrounds a customer, the shortcut shows them or says that it may have missed someone', async () => {
  const { lookUp } = await shopOf(3);
  const pieces = fc.constantFrom(
    'a',
    '님',
    '7 ',
    '가 ',
    ' ',
    '@',
    'x@y.co ',
    '<@U1> ',
    '<',
    '\u0301\u0323',
    '김철수님 ',
  );
  const noise = fc.tuple(pieces, fc.integer({ min: 0, max: 3000 })).map(([piece, count]) => piece.repeat(count));
  const mentions = fc.constantFrom('Sample 2', 'SAMPLE2@example.com', phoneOf(2));
  await fc.assert(
    fc.asyncProperty(noise, mentions, noise, async (before, mention, after) => {
      const answer = await lookUp(`${before} · ${mention} · ${after}`);
      expect(answer).toMatch(/\*Sample 2\*|someone may be missing/);
      expect(answer).not.toContain(NONE);
    }),
    { seed: 20_270_112, numRuns: 40 },
  );
});

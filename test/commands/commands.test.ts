import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/commands/table.js';
import { isId } from '../../src/domain/text.js';
import { queryIn } from '../../src/lookups/run.js';
import { parseCommand } from '../support/commands.js';

const seeded = { seed: 20_270_111, numRuns: 1000 };
const parse = (text) => parseCommand(text, { today: '2027-01-13', userId: 'U0ME' });

test.each([
  ['  PENDING ', { type: 'pending' }],
  ['/subs 대기 목록', { type: 'pending' }],
  ['requests 중도 인수 대기 “홍 길동”', { type: 'requests', kind: 'buyout', status: 'pending', words: '홍 길동' }],
  ['list On Hold USER: `user_1`', { type: 'subscriptions', status: 'on_hold', userId: 'user_1' }],
  ['목록 주문:o_1 해지', { type: 'subscriptions', status: 'terminated', orderId: 'o_1' }],
  [
    '청구 sub_1 결제 실패,6 BILL_COMPLETED',
    { type: 'bills', subscriptionId: 'sub_1', statuses: ['failed', 'retrying', 'paid'] },
  ],
  ['bills -1 invoice:INV-1', { type: 'bills', statuses: ['failed'], invoiceId: 'INV-1' }],
  ['show <sub_1>', { type: 'subscription', id: 'sub_1' }],
  ['show &lt;sub_1&gt;', { type: 'subscription', id: 'sub_1' }],
  ['customer <tel:01000001234|010-0000-1234>', { type: 'customers', words: '010-0000-1234' }],
  ['customer <http://a.co|A.co> &amp; sons', { type: 'customers', words: 'A.co & sons' }],
  ['<mailto:a@example.com|a@example.com>', { type: 'anything', words: 'a@example.com' }],
  ['audit me 지난 주', { type: 'audit', actor: 'U0ME', period: { first: '2027-01-04', last: '2027-01-10' } }],
  ['audit 687a1b2c3d4e5f6789012345', { type: 'audit', subjectId: '687a1b2c3d4e5f6789012345' }],
  ['stats', { type: 'stats', period: { first: '2027-01-07', last: '2027-01-13' } }],
])('%s is read as a lookup', (text, query) => expect(parse(text)).toEqual({ do: 'lookup', query }));

test('no word belongs to two commands, and every command has a Korean one', () => {
  const words = COMMANDS.flatMap(({ name, aliases }) => [name, ...aliases]);
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
  expect(COMMANDS.filter(({ aliases }) => !/^[가-힣]+$/.test(aliases[0]))).toEqual([]);
});

test('case, spacing, decomposed Hangul and pasted emphasis never change a command', () => {
  const entry = fc.constantFrom(...COMMANDS.filter(({ usage }) => usage.en === '<who or id>'));
  const space = fc.string({ unit: fc.constantFrom(' ', '\u00a0', '\u3000', '\t', '\n'), minLength: 1, maxLength: 3 });
  const wrap = fc.constantFrom(
    ['', ''],
    ['`', '`'],
    ['*', '*'],
    ['_', '_'],
    ['“', '”'],
    ['‘', '’'],
    ['*`', '`*'],
    ['\u200b', ''],
  );
  const spell = fc.constantFrom(
    (word) => word.toUpperCase(),
    (word) => word.normalize('NFD'),
  );
  fc.assert(
    fc.property(
      entry,
      fc.nat(),
      fc.stringMatching(/^[a-f0-9]{24}$/),
      space,
      wrap,
      spell,
      ({ name, aliases }, index, id, gap, [left, right], spelled) => {
        const word = [name, ...aliases][index % (aliases.length + 1)];
        expect(parse(`${gap}${spelled(word)}${gap}${left}${id}${right}${gap}`)).toEqual(parse(`${name} ${id}`));
      },
    ),
    seeded,
  );
});

test('any text gives a command whose ids are safe and whose query fits in a button', () => {
  const piece = fc.oneof(
    fc.constantFrom(...COMMANDS.map(({ name }) => name), 'user:', 'order:', '../', '?', '#', '<', '|', '>', '"', ' '),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), fc.constantFrom('', ' '), (pieces, gap) => {
      const { query } = parse(pieces.join(gap));
      const ids = [query?.userId, query?.orderId, query?.subscriptionId, query?.invoiceId].filter(
        (one) => one !== undefined,
      );
      expect(ids.filter((one) => !isId(one))).toEqual([]);
      if (query) expect(JSON.stringify(queryIn(query)).length).toBeLessThan(2000);
    }),
    seeded,
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_COMMAND_LENGTH } from '../../src/parser/tokens.js';
import { parseCommand, readingsIn } from '../support/commands.js';

const seeded = { seed: 20_270_112, numRuns: 60 };
const shop = { customers: ['홍길동', '이수'], products: ['정수기 렌탈'] };
const speaker = { today: '2027-01-13', userId: 'U0ME' };
const parse = (text) => parseCommand(text, speaker, shop);
const many = (words, maxLength) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength, size: 'max' });

test('run-on words are understood, and not at all if a syllable is unknown', () => {
  fc.assert(
    fc.property(many(['인가', '내역', '목록', '현황'], 11), (words) => {
      expect(parse(`청구${words.join('')}`)).toMatchObject({ query: { type: 'bills' } });
      expect(readingsIn(`청구${words.join('')}뷁`, speaker, shop).filter(({ state }) => state === 'sure')).toEqual([]);
    }),
    seeded,
  );
});

test('no number of polite words after a command changes it', () => {
  const commands = fc.constantFrom('bills paid last month', '미납 30일 이상', '정수기 렌탈 목록', '홍길동 청구 내역');
  fc.assert(
    fc.property(commands, many(['please', 'thanks', '좀', '부탁드려요'], 65), (command, words) => {
      expect(parse(`${command} ${words.join(' ')}`)).toEqual(parse(command));
    }),
    seeded,
  );
});

test('a line that begins with a customer is about that customer, whatever fills the rest', () => {
  const filling = many(
    ['이수 ', '정수기 렌탈 ', '. ', '뷁 ', 'a@b.co ', `${'인가'.repeat(11)}뷁 `, '1'.repeat(90)],
    120,
  );
  fc.assert(
    fc.property(filling, (words) => {
      const text = `홍길동 뷁뷁 ${words.join('')}`.slice(0, MAX_COMMAND_LENGTH);
      expect(readingsIn(text, speaker, shop)[0]).toMatchObject({ state: 'partial', customer: '홍길동' });
    }),
    seeded,
  );
});

test('a filter too far into a line to be read is not dropped in silence', () => {
  const { query } = parse(`bills ${'please '.repeat(40)}over 5000원`);
  expect(JSON.stringify(query)).toContain('over 5000원');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lexicon } from '../../src/parser/lexicon.js';
import { MAX_COMMAND_LENGTH } from '../../src/parser/tokens.js';
import { parseCommand } from '../support/commands.js';

const seeded = { seed: 20_270_112, numRuns: 60 };
const shop = { customers: ['홍길동', '이수'], products: ['정수기 렌탈'] };
const parse = (text) => parseCommand(text, { today: '2027-01-13', userId: 'U0ME' }, shop);
const many = (words, maxLength) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength, size: 'max' });

test('run-on words split into their own letters, and not at all if a syllable is unknown', () => {
  const lexicon = new Lexicon([]);
  fc.assert(
    fc.property(many(['인가', '인지', '구독', '목록', '고객'], 11), (words) => {
      const text = words.join('');
      expect(lexicon.split(text).map(({ word }) => word)).toEqual(words);
      expect(lexicon.split(`${text}뷁`)).toBeUndefined();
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
      expect(JSON.stringify(parse(text).query)).toMatch(/:"홍길동/);
    }),
    seeded,
  );
});

test('a filter too far into a line to be read is not dropped in silence', () => {
  const { query } = parse(`bills ${'please '.repeat(40)}over 5000원`);
  expect(JSON.stringify(query)).toContain('over 5000원');
});

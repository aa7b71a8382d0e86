import { expect, test } from 'vitest';
import { spellingsOf } from '../../src/domain/names.js';

test.each(['홍길동님', '홍길동 고객님', '홍 길동', '홍길동씨', '홍길동의', '홍길동님의', 'ghdrlfehd'])(
  '%s is also searched for as 홍길동',
  (typed) => expect(spellingsOf(typed)).toContain('홍길동'),
);

test('a name that ends like a particle is searched for as it is first', () =>
  expect(spellingsOf('김지은')[0]).toBe('김지은'));

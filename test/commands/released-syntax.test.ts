// The documented syntax of `/subs`, in every combination: each command and alias, with each kind of argument.

import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/commands/table.js';
import { BILL_STATUSES, REQUEST_KINDS, REQUEST_STATUSES, SUBSCRIPTION_STATUSES } from '../../src/parser/vocabulary.js';
import { readingsIn } from '../support/commands.js';

const SHOP = { customers: ['홍길동', 'Lily May', 'a@example.com'] };
const best = (text) => readingsIn(text, { today: '2027-01-13', userId: 'U0ME' }, SHOP)[0];
const wordsOf = (usage) =>
  COMMANDS.filter((entry) => usage.test(entry.usage.en)).flatMap(({ name, aliases }) =>
    [name, ...aliases].map((word) => [word, name]),
  );

function expectToRun(text, name, argument) {
  const { entry, state, command } = best(text);
  expect.soft({ name: entry.name, runs: state !== 'partial' }, text).toEqual({ name, runs: true });
  expect.soft(JSON.stringify(command), text).toContain(argument);
}

test.each(wordsOf(/who|name/))('%s takes a name, an email, a phone or an id', (word, name) => {
  for (const who of ['홍길동', 'Lily May', 'a@example.com', '010-0000-0001', '0001', 'sub_1', '12345678', '임꺽정'])
    expectToRun(`${word} ${who}`, name, `"${who}"`);
});

// The periods of `scheduled` look ahead, so "7d" is the coming week there.
test.each(wordsOf(/period/).filter(([, name]) => name !== 'scheduled'))('%s takes any period', (word, name) => {
  for (const [period, last] of [
    ['today', '2027-01-13'],
    ['7d', '2027-01-13'],
    ['전월', '2026-12-31'],
    ['12월까지', '2026-12-31'],
    ['before 12/1', '2026-11-30'],
    ['12/1~12/20', '2026-12-20'],
    ['2027-01-15(금)', '2027-01-15'],
    ['next month', '2027-02-28'],
  ])
    expectToRun(`${word} ${name === 'access' ? '홍길동 ' : ''}${period}`, name, `"last":"${last}"`);
});

test.each([
  ['requests', '요청', { ...REQUEST_KINDS, ...REQUEST_STATUSES }],
  ['list', '목록', SUBSCRIPTION_STATUSES],
  ['bills', '청구', BILL_STATUSES],
])('%s takes each of its filter words', (name, korean, filters) => {
  for (const [meaning, phrases] of Object.entries(filters))
    for (const word of phrases.split(' ').slice(0, 2))
      for (const text of [`${name} ${word}`, `${korean} ${word} last month`, `${name} ${word} 홍길동`])
        expectToRun(text, name, `"${meaning}"`);
});

import { expect, test } from 'vitest';
import { ACTION_KINDS, indexKinds } from '../../src/actions/index.js';
import { pause } from '../../src/actions/pause/index.js';
import { statementWords } from '../../src/desk/books/statement-table.js';
import { VERBS } from '../../src/settings/readers.js';

const words = { en: { title: 'A copy' }, ko: { title: '복사본' } };
const copy = { ...pause, verb: 'test_copy', types: ['test_copy'], ledger: { kind: 'test_copy' }, words };

test('a fully renamed copy of a kind is accepted, and the original keeps its own type', () => {
  const byType = indexKinds([...ACTION_KINDS, copy]);
  expect(byType.get('test_copy')).toBe(copy);
  expect(byType.get('pause')).toBe(pause);
});

test.each([
  { field: 'verb', error: 'The verb "pause" is declared twice' },
  {
    field: 'types',
    error: 'The action type "pause" is declared twice, by the write "pause" and the write "test_copy"',
  },
  { field: 'words', error: 'The form title "Pause subscription" is declared twice' },
  { field: 'ledger', error: 'The ledger kind "pause" is declared twice' },
])('a copy that keeps the original’s $field is refused', ({ field, error }) => {
  expect(() => indexKinds([...ACTION_KINDS, { ...copy, [field]: pause[field] }])).toThrow(error);
});

test('ACTIONS_OFF knows every kind’s verb', () => {
  expect(VERBS).toEqual(ACTION_KINDS.map(({ verb }) => verb));
});

test('a kind’s types come from its stored shape', () => {
  const adjust = ACTION_KINDS.find(({ verb }) => verb === 'adjust');
  expect(adjust.types).toEqual(['add_adjustment', 'remove_adjustment', 'replace_adjustments']);
});

test.each(['en', 'ko'])('the statement in %s has a label for every ledger kind', (locale) => {
  const ledgerKinds = ACTION_KINDS.flatMap(({ ledger }) => ledger?.kind ?? []);
  expect(Object.keys(statementWords(locale).value)).toEqual(expect.arrayContaining(ledgerKinds));
});

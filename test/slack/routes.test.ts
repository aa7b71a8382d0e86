import { expect, test } from 'vitest';
import { ROUTES } from '../../src/app.js';
import { FEATURES } from '../../src/features.js';
import { manifestFor } from '../../src/slack/manifest.js';
import { routesOf } from '../../src/slack/routes.js';

test('every released topic can still be delivered', () => {
  const released = `card operation operation_news status_news terms_news overdue ledger_news bill case_news bill_summary digest
    trouble unreadable_rows recovered unsettled many_unsettled approval_wanted follow_ups cases_unowned`;
  expect([...ROUTES.topics.keys()]).toEqual(expect.arrayContaining(released.split(/\s+/)));
});

test('every released button still has a handler', () => {
  const released = `approve reject adjust price transfer withdraw pause resume terminate details cancel_proposal resend went_through
    went_through_anyway drop list_csv read_as take_case add_note stop_chasing share share_anyway search lookup_previous
    lookup_next lookup_open lookup_customer lookup_request lookup_quote lookup_unpaid`;
  expect(released.split(/\s+/).filter((actionId) => !ROUTES.buttonFor(actionId))).toEqual([]);
  expect(ROUTES.buttonFor('lookup')).toBeUndefined();
});

test('the manifest offers exactly the shortcuts that are handled', () => {
  expect(manifestFor().features.shortcuts.map(({ callback_id }) => callback_id)).toEqual([...ROUTES.shortcuts.keys()]);
});

test.each([
  [{ buttons: [['take_case', async () => undefined]] }, 'The action id "take_case" is declared twice'],
  [{ forms: [['note', async () => undefined]] }, 'The form "note" is declared twice'],
  [{ topics: [{ type: 'card' }] }, 'The topic "card" is declared twice'],
])('a feature that repeats an id stops the start', (feature, message) => {
  expect(() => routesOf([...FEATURES, feature])).toThrow(message);
});

import { expect, test } from 'vitest';
import * as trackedRequests from '../../../../src/desk/decisions/cards/requests-sql.js';
import * as operations from '../../../../src/desk/decisions/operations/operations-sql.js';
import { blockingOperation, writeHistoryOf } from '../../../../src/desk/decisions/writes/write-history.js';
import { freshDatabase, storeAt } from '../../../support/database.js';

const ALONE_WINDOW = 30 * 86_400_000;
const NOW = 2 * ALONE_WINDOW;
const contract = { id: 'sub', dialect: 'sdk', status: 'active', customer: {}, price: 70 };
const charge = (price, cycles = { from: 7, to: 7 }) => ({
  type: 'add_adjustment',
  contract,
  item: { name: 'a', price, taxFree: 0, cycles },
});
const requestActionFields = (type) => ({
  type,
  request: { source: 'request', id: 'req' },
  dialect: 'sdk',
  seen: { kind: 'buyout', price: 9 },
  entered: {},
  reason: '',
});

async function historyAfter(made, request) {
  const { db } = await storeAt(await freshDatabase());
  for (const [index, fields] of made.entries()) {
    const usual = {
      revision: 0,
      state: 'applied',
      subscriptionId: 'sub',
      actor: { id: 'U1' },
      dryRun: false,
      createdAt: 0,
      settledAt: NOW,
    };
    await operations.insert(db, { id: `${index}`, action: charge(10), ...usual, ...fields });
  }
  const stored = {
    source: 'request',
    id: 'req',
    dialect: 'sdk',
    kind: 'buyout',
    subscriptionId: 'sub',
    customer: {},
    quote: {},
    history: [],
    ...request,
  };
  if (request) await trackedRequests.add(db, [{ request: stored, fingerprint: '' }], 0, NOW);
  return writeHistoryOf(db, 'sub', NOW);
}

test.each([
  ['two single approvals', { made: [{}, {}], total: 20 }],
  ['an approval that was seconded', { made: [{ seconder: { id: 'U2' } }], total: 0 }],
  ['a restored proposal', { made: [{ restored: 'proposal' }], total: 0 }],
  ['an approval that only filed a request', { made: [{ result: { filed: {} } }], total: 0 }],
  ['an approval that Bootpay refused', { made: [{ state: 'refused' }], total: 0 }],
  [
    'one approval just outside the 30 days and one just inside',
    { made: [{ settledAt: NOW - ALONE_WINDOW }, { settledAt: NOW - ALONE_WINDOW + 1 }], total: 10 },
  ],
  [
    'Bootpay confirms a larger amount for one approval and a smaller for another',
    { made: [{ result: { amounts: { adjustment: -30 } } }, { result: { amounts: { adjustment: 1 } } }], total: 40 },
  ],
  ['an approval of an unknown amount', { made: [{ action: charge(10, { from: 7 }) }], total: undefined }],
])('the total approved by one person, after %s', async (_, { made, total }) =>
  expect((await historyAfter(made)).preconditions.givenAlone).toBe(total),
);

test.each([
  { status: 'approved', kind: 'buyout', givenAlone: 9 },
  { status: 'awaiting_customer', kind: 'buyout', givenAlone: 9, endsOnConsent: true },
  { status: 'awaiting_customer', kind: 'transfer', givenAlone: 9 },
  { status: 'pending', kind: 'buyout', givenAlone: 0 },
  { status: 'rejected', kind: 'buyout', givenAlone: 0 },
  { status: 'withdrawn', kind: 'buyout', givenAlone: 0 },
])(
  'an approved $kind whose request is now $status counts $givenAlone',
  async ({ status, kind, givenAlone, endsOnConsent }) =>
    expect((await historyAfter([{ action: requestActionFields('approve') }], { status, kind })).preconditions).toEqual({
      changes: 1,
      givenAlone,
      endsOnConsent,
    }),
);

test('the latest change is the last to have settled, and rejecting a request is not a change', async () => {
  const made = [
    { settledAt: NOW - 2 },
    { settledAt: NOW - 1 },
    { settledAt: NOW - 3 },
    { action: requestActionFields('reject') },
    { state: 'queued' },
  ];
  expect(await historyAfter(made)).toMatchObject({
    latest: { id: '1' },
    live: [{ id: '4' }],
    preconditions: { changes: 3 },
  });
});

test('a proposal can be taken over, unless something else is under way', () => {
  const [proposed, queued] = ['proposed', 'queued'].map((state) => ({ state, action: { type: 'approve' } }));
  const rejection = { state: 'proposed', action: { type: 'reject' } };
  expect(blockingOperation({ live: [proposed] }, rejection), 'a proposal beside a proposed rejection').toEqual(
    proposed,
  );
  expect(blockingOperation({ live: [proposed] }), 'a proposal on another subject').toEqual(proposed);
  expect(blockingOperation({ live: [proposed] }, proposed), 'a proposal on the same subject').toBeUndefined();
  expect(blockingOperation({ live: [] }, queued), 'a queued operation on the same subject').toEqual(queued);
  expect(blockingOperation({ live: [proposed, queued] }, proposed), 'a queued operation beside the proposal').toEqual(
    queued,
  );
});

test('without a subscription there is no history', async () =>
  expect(await writeHistoryOf(undefined, undefined, NOW)).toMatchObject({
    live: [],
    preconditions: { changes: 0, endsOnConsent: undefined },
  }));

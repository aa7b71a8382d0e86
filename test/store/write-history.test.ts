import { expect, test } from 'vitest';
import { blockingOperation, writeHistoryOf } from '../../src/desk/pipeline/write-history.js';
import * as operations from '../../src/store/operations.js';
import * as requests from '../../src/store/requests.js';
import { freshDatabase, storeAt } from '../support/database.js';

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
  if (request) await requests.add(db, [{ request: stored, fingerprint: '' }], 0, NOW);
  return writeHistoryOf(db, 'sub', NOW);
}

test.each([
  ['two single approvals', [{}, {}], 20],
  ['one that was seconded', [{ seconder: { id: 'U2' } }], 0],
  ['a restored proposal', [{ restored: 'proposal' }], 0],
  ['one that only filed a request', [{ result: { filed: {} } }], 0],
  ['one that was refused', [{ state: 'refused' }], 0],
  ['the ends of the window', [{ settledAt: NOW - ALONE_WINDOW }, { settledAt: NOW - ALONE_WINDOW + 1 }], 10],
  [
    'Bootpay making more of one, and less of another',
    [{ result: { amounts: { adjustment: -30 } } }, { result: { amounts: { adjustment: 1 } } }],
    40,
  ],
  ['one of unknown amount', [{ action: charge(10, { from: 7 }) }], undefined],
])('what was given alone after %s', async (_, made, total) =>
  expect((await historyAfter(made)).standing.givenAlone).toBe(total),
);

test.each([
  ['approved', 'buyout', 9, undefined],
  ['awaiting_customer', 'buyout', 9, true],
  ['awaiting_customer', 'transfer', 9, undefined],
  ['pending', 'buyout', 0, undefined],
  ['rejected', 'buyout', 0, undefined],
  ['withdrawn', 'buyout', 0, undefined],
])('an approval whose request is now %s (%s) counts %i', async (status, kind, givenAlone, endsOnConsent) =>
  expect((await historyAfter([{ action: requestActionFields('approve') }], { status, kind })).standing).toEqual({
    changes: 1,
    givenAlone,
    endsOnConsent,
  }),
);

test('the latest change is the last to have settled, and saying no is no change', async () => {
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
    standing: { changes: 3 },
  });
});

test('a proposal can be taken over, unless something else is under way', () => {
  const [proposed, queued] = [{ state: 'proposed' }, { state: 'queued' }];
  const cases = [[[proposed]], [[proposed], proposed], [[], queued], [[proposed, queued], proposed]];
  expect(cases.map(([live, own]) => blockingOperation({ live }, own))).toEqual([proposed, undefined, queued, queued]);
});

test('without a subscription there is no history', async () =>
  expect(await writeHistoryOf(undefined, undefined, NOW)).toMatchObject({
    live: [],
    standing: { changes: 0, endsOnConsent: undefined },
  }));

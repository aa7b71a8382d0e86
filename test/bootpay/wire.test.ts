import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rulesOf } from '../../src/actions/rules.js';
import { readReply } from '../../src/bootpay/replies.js';
import { toAdjustments, toBill, toQuote, toRequest, toSubscription, WireRequest } from '../../src/bootpay/wire.js';
import { Request } from '../../src/domain/request.js';

const docs = { dialect: 'docs' };
const AT = '2027-03-02T01:00:00Z';
const at = Date.parse(AT);

test('a request’s row and detail are read as Bootpay’s manual shows them', () => {
  const row = {
    request_history_id: 'req_9',
    type: 1,
    status: 0,
    order_subscription_id: 'sub_9',
    user_id: 'user_9',
    created_at: AT,
  };
  expect(toRequest(row, docs)).toMatchObject({
    id: 'req_9',
    kind: 'termination',
    status: 'pending',
    subscriptionId: 'sub_9',
    requestedAt: at,
    quote: { fee: undefined },
  });
  const detail = {
    ...row,
    reason: '이사',
    order_subscription: { product_name: '정수기', status: 1, current_cycle: 4 },
    username: '심청',
    termination_fee: 70_000,
    adjusted_fee: null,
    admin_comment: null,
    history_logs: [{ action: 'created', at: AT }],
    updated_at: AT,
  };
  expect(toRequest(detail, docs)).toMatchObject({
    customer: { id: 'user_9', name: '심청' },
    product: '정수기',
    cycle: 4,
    subscriptionStatus: 'active',
    quote: { fee: 70_000 },
    adjustedFee: undefined,
    history: [{ action: 'created', at }],
  });
});

test.each([
  [
    'approve',
    { request_history_id: 'r', status: 1, adjusted_fee: null, admin_comment: 'c', approved_at: AT, approved_by: 'a' },
  ],
  [
    'reject',
    { request_history_id: 'r', status: -1, reject_reason: 'x', admin_comment: 'c', rejected_at: AT, rejected_by: 'a' },
  ],
  ['withdraw', { request_history_id: 'r', status: -3, withdrawn_at: AT }],
  ['transfer', { id: 'r', status: 0, request_type: 3, new_user_id: 'u', transfer_status: 'pending' }],
])('the manual’s reply to %s confirms that write and no other decision', (type, reply) => {
  const about = {
    request: { source: 'request', id: 'r' },
    contract: { id: 's', dialect: 'docs', status: 'active', customer: {} },
    recipient: { id: 'u' },
    dialect: 'docs',
    seen: { kind: 'termination' },
    entered: {},
    reason: 'x',
  };
  const confirms = (other) => rulesOf({ type: other, ...about }).resultIn(readReply(reply), []) !== undefined;
  expect([...new Set([type, 'approve', 'reject', 'withdraw'])].filter(confirms)).toEqual([type]);
});

test('a subscription, a bill and adjustments are read as Bootpay’s manual shows them', () => {
  const subscription = {
    id: 's',
    order_id: 'o',
    user_id: 'u',
    status: 1,
    subscription_setting_id: 'x',
    billing_cycle: 'monthly',
    price: 9900,
    next_billing_at: AT,
    service_start_at: AT,
    approved_at: AT,
    created_at: AT,
  };
  expect(toSubscription(subscription)).toMatchObject({
    id: 's',
    status: 'active',
    interval: 'monthly',
    price: 9900,
    nextBillingAt: at,
    prepaid: undefined,
  });
  const transaction = {
    order_subscription_transaction_id: 't',
    purchase_price: 500,
    purchase_tax_free_price: 0,
    status: 'bill_completed',
  };
  const bill = {
    order_subscription_bill_id: 'b',
    order_subscription_id: 's',
    price: 500,
    tax_free_price: 0,
    status: 'bill_completed',
    reserve_payment_at: AT,
    purchased_at: AT,
    order_subscription_transaction: transaction,
  };
  expect(toBill(bill)).toMatchObject({
    id: 'b',
    status: 'paid',
    price: 500,
    taxFree: 0,
    dueAt: at,
    transaction: { id: 't', amount: 500 },
  });
  const adjustments = [
    { id: 'a1', name: '설치', price: 7000, type: 2 },
    { id: 'a2', name: '할인', price: -700, type: 0, duration: 3 },
  ];
  expect(toAdjustments({ order_subscription_id: 's', order_subscription_adjustments: adjustments }, 'docs')).toEqual([
    { id: 'a1', name: '설치', price: 7000, mayRepeat: true },
    { id: 'a2', name: '할인', price: -700, cycles: { from: 3, to: 3 } },
  ]);
});

test('a quote is read in both its nested and its flat shape', () => {
  expect(toQuote({ termination: { termination_fee: 5, last_bill_refund_price: 0, final_fee: -1 } })).toEqual({
    fee: 5,
    refund: 0,
    final: -1,
  });
  expect(toQuote({ termination_fee: '5', refund_amount: 2 })).toEqual({ fee: 5, refund: 2 });
});

test.each([
  ['the status "0" is pending', { fields: { status: '0' }, dialect: 'docs', status: 'pending' }],
  ['the status "PENDING" is pending', { fields: { status: 'PENDING' }, dialect: 'docs', status: 'pending' }],
  ['the status 1 in docs awaits the customer', { fields: { status: 1 }, dialect: 'docs', status: 'awaiting_customer' }],
  ['the status 1 in sdk is approved', { fields: { status: 1 }, dialect: 'sdk', status: 'approved' }],
  ['the status -2 alone is closed', { fields: { status: -2 }, dialect: 'docs', status: 'closed' }],
  [
    'the status -2 and a withdrawal time is withdrawn',
    { fields: { status: -2, withdrawn_at: AT }, dialect: 'docs', status: 'withdrawn' },
  ],
  [
    'the status -2 and a "completed" log entry is approved',
    { fields: { status: -2, history_logs: [{ action: 'completed' }] }, dialect: 'docs', status: 'approved' },
  ],
  ['an empty status is unknown', { fields: { status: '' }, dialect: 'docs', status: 'unknown' }],
  ['a null status is unknown', { fields: { status: null }, dialect: 'docs', status: 'unknown' }],
  ['the status false is unknown', { fields: { status: false }, dialect: 'docs', status: 'unknown' }],
])('a request with %s', (_, { fields, dialect, status }) =>
  expect(toRequest({ id: 'r', ...fields }, { dialect }).status).toBe(status),
);

test('an absent or malformed amount is unknown, never 0, and a time without a zone is Korean', () => {
  for (const price of [null, '', 'free', [], false])
    expect(toSubscription({ id: 's', price }).price, JSON.stringify(price)).toBeUndefined();
  expect(toSubscription({ id: 's', created_at: '2027-03-02 10:00:00' }).createdAt).toBe(at);
});

test('any JSON in any field leaves a request that can be stored and read again', () => {
  const fields = fc.dictionary(fc.constantFrom(...Object.keys(WireRequest.shape)), fc.jsonValue({ maxDepth: 2 }));
  fc.assert(
    fc.property(fields, (row) => {
      const request = toRequest({ ...row, order_subscription_request_history_id: 'r' }, docs);
      expect(Request.parse(JSON.parse(JSON.stringify(request))).id).toBe('r');
    }),
    { seed: 20_270_111, numRuns: 500 },
  );
});

test.each([['한도 초과'], [{ message: '한도 초과' }], [{ error_code: '한도 초과' }]])(
  'a failure’s cause is read from %j',
  (last_error_data) => {
    const row = { order_subscription_bill_id: 'b', status: -1, order_subscription_transaction: { last_error_data } };
    expect(toBill(row).cause).toBe('한도 초과');
  },
);

test.each(['purchase_price', 'price'])('a buy-out’s price is read from %s', (field) => {
  expect(toRequest({ request_history_id: 'r', type: 2, status: 0, [field]: 9000 }, docs).price).toBe(9000);
});

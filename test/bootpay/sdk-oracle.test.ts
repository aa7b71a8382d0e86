import { BootpayCommerce } from '@bootpay/backend-js';
import { expect, test } from 'vitest';
import { callFor, rulesOf } from '../../src/actions/rules.js';
import { readReply } from '../../src/bootpay/replies.js';
import { SANDBOX_KEYS } from '../../src/sandbox/local-bootpay/server.js';
import { PROJECT_ID } from '../../src/sandbox/local-bootpay/shapes.js';
import { clientOf, localBootpay } from '../support/bootpay.js';
import { MONDAY_AFTERNOON } from '../support/clock.js';

/** Two identical shops record what arrives: one from our client, one from Bootpay's own SDK. */
async function stocked() {
  const server = await localBootpay('sdk');
  const { shop } = server;
  shop.addShopper({ id: 'user_1', name: '홍길동' });
  shop.addShopper({ id: 'user_2' });
  const plan = shop.addPlan({
    id: 'sub_1',
    userId: 'user_1',
    orderNumber: 'ORD-1',
    items: [{ id: 'adj_1', cycle: 9 }],
  });
  shop.addPlan({ id: 'sub_new', state: 'pending' });
  shop.addPlan({ id: 'sub_paused', state: 'paused' });
  shop.addInvoice(plan, { id: 'bill_1', state: 'failed', invoiceId: 'INV-1' });
  shop.ask('termination', plan, { id: 'req_1' });
  return server;
}

function sdkOf({ url }) {
  const sdk = new BootpayCommerce({
    client_key: SANDBOX_KEYS.BOOTPAY_CLIENT_KEY,
    secret_key: SANDBOX_KEYS.BOOTPAY_SECRET_KEY,
  });
  for (const mode of Object.keys(sdk.API_ENTRYPOINTS)) sdk.API_ENTRYPOINTS[mode] = url;
  sdk.$http.defaults.proxy = false;
  return sdk;
}

const paging = { page: 1, limit: 100 };
const decision = (source, id) => ({
  request: { source, id },
  dialect: 'sdk',
  seen: { kind: 'termination' },
  comment: 'internal',
});
const contract = (id = 'sub_1') => ({
  contract: { id, dialect: 'sdk', status: 'active', customer: {} },
  comment: 'internal',
});
const item = (cycles) => ({ name: '할인', price: -1000, taxFree: 0, cycles });
const fees = { termination_fee: 0, last_bill_refund_price: 2, final_fee: 3 };
const write = (action) => async (ours) => {
  const { body } = await ours.write(callFor({ action, actor: { id: 'U1' } }, MONDAY_AFTERNOON, 'Asia/Seoul'), 'key');
  expect(rulesOf(action).resultIn(readReply(body), [])).toBeDefined();
};
const one = (row) => ({ count: 1, list: [row] });
const items = (count) => ({ order_subscription_adjustments: Array.from({ length: count }, () => ({})) });

test.each([
  [
    'list requests',
    (ours) => ours.requests({ status: 'pending', kind: 'termination', words: '홍길동', subscriptionId: 'sub_1' }),
    (sdk) =>
      sdk.orderSubscriptionRequest.list({
        project_id: PROJECT_ID,
        status: 0,
        request_type: 1,
        keyword: '홍길동',
        order_subscription_id: 'sub_1',
        ...paging,
      }),
    one({ order_subscription_request_history_id: 'req_1' }),
  ],
  [
    'read a request',
    (ours) => ours.request('req_1'),
    (sdk) => sdk.orderSubscriptionRequest.detail('req_1', PROJECT_ID),
    { request_type: 1, status: 0 },
  ],
  [
    'approve a request',
    write({ type: 'approve', ...decision('request', 'req_1'), entered: { fee: 0, refund: 2, final: 3 } }),
    (sdk) =>
      sdk.orderSubscriptionRequest.update({
        order_subscription_request_history_id: 'req_1',
        approval: 'approve',
        ...fees,
      }),
    { status: 1, ...fees },
  ],
  [
    'reject a request',
    write({ type: 'reject', ...decision('request', 'req_1'), reason: '사유' }),
    (sdk) =>
      sdk.orderSubscriptionRequest.update({
        order_subscription_request_history_id: 'req_1',
        approval: 'reject',
        reason: '사유',
      }),
    { status: -1 },
  ],
  [
    'list sign-ups',
    (ours) => ours.subscriptions({ status: 'pending' }),
    (sdk) => sdk.orderSubscription.list({ status: 0, ...paging }),
    one({ order_subscription_id: 'sub_new' }),
  ],
  [
    'list by customer and order',
    (ours) => ours.subscriptions({ userId: 'user_1', order: 'ORD-1' }),
    (sdk) => sdk.orderSubscription.list({ user_id: 'user_1', order_number: 'ORD-1', ...paging }),
    one({ order_subscription_id: 'sub_1' }),
  ],
  [
    'read a subscription',
    (ours) => ours.subscription('sub_1'),
    (sdk) => sdk.orderSubscription.detail('sub_1'),
    { current_duration: 6 },
  ],
  [
    'approve a sign-up',
    write({ type: 'approve', ...decision('signup', 'sub_new'), entered: {} }),
    (sdk) => sdk.orderSubscription.supervisorApprove('sub_new'),
    { status: 1 },
  ],
  [
    'reject a sign-up',
    write({ type: 'reject', ...decision('signup', 'sub_new'), reason: '사유' }),
    (sdk) => sdk.orderSubscription.supervisorReject('sub_new', { reason: '사유' }),
    { status: 20 },
  ],
  [
    'quote',
    (ours) => ours.terminationQuote('sub_1'),
    (sdk) => sdk.orderSubscription.requestIng.calculateTerminationFee('sub_1'),
    { termination: { termination_fee: 50_000 } },
  ],
  [
    'pause',
    write({ type: 'pause', ...contract(), resumeOn: '2027-02-01', reason: 'r' }),
    (sdk) =>
      sdk.orderSubscription.supervisorPause('sub_1', {
        paused_at: '2027-01-11T13:00:00+09:00',
        expected_resume_at: '2027-02-01',
        reason: 'r',
      }),
    { status: -2 },
  ],
  [
    'resume',
    write({ type: 'resume', ...contract('sub_paused') }),
    (sdk) => sdk.orderSubscription.supervisorResume('sub_paused'),
    { status: 1 },
  ],
  [
    'change the price',
    write({ type: 'change_price', ...contract(), price: 100, reason: 'memo' }),
    (sdk) => sdk.orderSubscription.update({ order_subscription_id: 'sub_1', price: 100, memo: 'memo' }),
    { price: 100 },
  ],
  [
    'terminate',
    write({
      type: 'terminate',
      ...contract(),
      seen: { fee: 1, refund: 2, final: 3 },
      entered: { fee: 0 },
      reason: 'r',
    }),
    (sdk) => sdk.orderSubscription.supervisorTerminate('sub_1', { reason: 'r', ...fees }),
    { status: 20 },
  ],
  [
    'transfer',
    write({
      type: 'transfer',
      ...contract(),
      recipient: { id: 'user_2', name: 'n', email: 'e', phone: 'p', address: 'a', walletId: 'w' },
      reason: 'r',
    }),
    (sdk) =>
      sdk.orderSubscription.requestIng.transfer({
        order_subscription_id: 'sub_1',
        new_user_id: 'user_2',
        new_username: 'n',
        new_user_email: 'e',
        new_user_phone: 'p',
        new_user_address: 'a',
        wallet_id: 'w',
        reason: 'r',
      }),
    { status: 0, request_type: 3 },
  ],
  ...[
    [{ from: 7, to: 7 }, { duration: 7 }, 2],
    [{ from: 7, to: 9 }, { duration_from: 7, duration_to: 9 }, 4],
    [{ from: 7 }, { duration_from: 7, is_unlimited: true }, 2],
  ].map(([cycles, fields, count]) => [
    `add an adjustment for ${JSON.stringify(cycles)}`,
    write({ type: 'add_adjustment', ...contract(), item: item(cycles) }),
    (sdk) => sdk.orderSubscriptionAdjustment.create('sub_1', { name: '할인', price: -1000, ...fields }),
    items(count),
  ]),
  [
    'replace adjustments',
    write({ type: 'replace_adjustments', ...contract(), cycle: 9, items: [item({ from: 9, to: 9 })] }),
    (sdk) =>
      sdk.orderSubscriptionAdjustment.update({
        order_subscription_id: 'sub_1',
        duration: 9,
        adjustments: [{ name: '할인', price: -1000, tax_free_price: 0 }],
      }),
    items(1),
  ],
  [
    'remove an adjustment',
    write({ type: 'remove_adjustment', ...contract(), item: { id: 'adj_1' } }),
    (sdk) => sdk.orderSubscriptionAdjustment.delete('sub_1', 'adj_1'),
    items(0),
  ],
  [
    'list bills',
    (ours) => ours.bills({ subscriptionId: 'sub_1', statuses: ['failed', 'delayed', 'retrying'], invoiceId: 'INV-1' }),
    (sdk) =>
      sdk.orderSubscriptionBill.list({
        order_subscription_id: 'sub_1',
        status: [-1, 5, 6],
        keyword: 'INV-1',
        ...paging,
      }),
    one({ order_subscription_bill_id: 'bill_1' }),
  ],
  ['read a bill', (ours) => ours.bill('bill_1'), (sdk) => sdk.orderSubscriptionBill.detail('bill_1'), { status: -1 }],
  [
    'search customers',
    (ours) => ours.customers('길동'),
    (sdk) => sdk.user.list({ keyword: '길동', ...paging }),
    one({ user_id: 'user_1' }),
  ],
  ['read a customer', (ours) => ours.customer('user_1'), (sdk) => sdk.user.detail('user_1'), { name: '홍길동' }],
])('%s: we send what the SDK sends, and the sandbox answers the SDK', async (_, viaOurs, viaSdk, answer) => {
  const [first, second] = [await stocked(), await stocked()];
  await viaOurs(clientOf(first, { dialect: 'sdk', projectId: PROJECT_ID }));
  expect(await viaSdk(sdkOf(second))).toMatchObject(answer);
  const sent = ({ calls }) =>
    calls.map(({ key, ...call }) => ({ ...call, keyed: call.method === 'GET' || key !== undefined }));
  expect(sent(first)).toHaveLength(1);
  expect(sent(first)).toEqual(sent(second));
});

test('the sandbox refuses the SDK as Bootpay is known to', async () => {
  const sdk = sdkOf(await stocked());
  expect(await sdk.orderSubscriptionRequest.list({})).toEqual({ count: 0, list: [] });
  await expect(sdk.orderSubscription.supervisorApprove('sub_1')).rejects.toMatchObject({
    error_code: 'PROCESS_DUPLICATED',
  });
  sdk.setRole('supervisor');
  await expect(sdk.user.detail('user_1')).rejects.toMatchObject({ error_code: 'API_ROLE_NOT_SUPPORT' });
});

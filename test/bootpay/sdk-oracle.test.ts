import { BootpayCommerce } from '@bootpay/backend-js';
import { expect, test } from 'vitest';
import { callFor, rulesOf } from '../../src/actions/rules.js';
import { readReply } from '../../src/bootpay/replies.js';
import { SANDBOX_KEYS } from '../../src/sandbox/local-bootpay/server.js';
import { PROJECT_ID } from '../../src/sandbox/local-bootpay/shapes.js';
import { clientOf, localBootpay } from '../support/bootpay.js';
import { MONDAY_AFTERNOON } from '../support/clock.js';

/** A local Bootpay with fixed records. Each case makes two, and compares what our client and Bootpay's SDK send. */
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
  {
    call: 'list requests',
    viaOurs: (ours) =>
      ours.requests({ status: 'pending', kind: 'termination', words: '홍길동', subscriptionId: 'sub_1' }),
    viaSdk: (sdk) =>
      sdk.orderSubscriptionRequest.list({
        project_id: PROJECT_ID,
        status: 0,
        request_type: 1,
        keyword: '홍길동',
        order_subscription_id: 'sub_1',
        ...paging,
      }),
    answer: one({ order_subscription_request_history_id: 'req_1' }),
  },
  {
    call: 'read a request',
    viaOurs: (ours) => ours.request('req_1'),
    viaSdk: (sdk) => sdk.orderSubscriptionRequest.detail('req_1', PROJECT_ID),
    answer: { request_type: 1, status: 0 },
  },
  {
    call: 'approve a request',
    viaOurs: write({ type: 'approve', ...decision('request', 'req_1'), entered: { fee: 0, refund: 2, final: 3 } }),
    viaSdk: (sdk) =>
      sdk.orderSubscriptionRequest.update({
        order_subscription_request_history_id: 'req_1',
        approval: 'approve',
        ...fees,
      }),
    answer: { status: 1, ...fees },
  },
  {
    call: 'reject a request',
    viaOurs: write({ type: 'reject', ...decision('request', 'req_1'), reason: '사유' }),
    viaSdk: (sdk) =>
      sdk.orderSubscriptionRequest.update({
        order_subscription_request_history_id: 'req_1',
        approval: 'reject',
        reason: '사유',
      }),
    answer: { status: -1 },
  },
  {
    call: 'list sign-ups',
    viaOurs: (ours) => ours.subscriptions({ status: 'pending' }),
    viaSdk: (sdk) => sdk.orderSubscription.list({ status: 0, ...paging }),
    answer: one({ order_subscription_id: 'sub_new' }),
  },
  {
    call: 'list by customer and order',
    viaOurs: (ours) => ours.subscriptions({ userId: 'user_1', order: 'ORD-1' }),
    viaSdk: (sdk) => sdk.orderSubscription.list({ user_id: 'user_1', order_number: 'ORD-1', ...paging }),
    answer: one({ order_subscription_id: 'sub_1' }),
  },
  {
    call: 'read a subscription',
    viaOurs: (ours) => ours.subscription('sub_1'),
    viaSdk: (sdk) => sdk.orderSubscription.detail('sub_1'),
    answer: { current_duration: 6 },
  },
  {
    call: 'approve a sign-up',
    viaOurs: write({ type: 'approve', ...decision('signup', 'sub_new'), entered: {} }),
    viaSdk: (sdk) => sdk.orderSubscription.supervisorApprove('sub_new'),
    answer: { status: 1 },
  },
  {
    call: 'reject a sign-up',
    viaOurs: write({ type: 'reject', ...decision('signup', 'sub_new'), reason: '사유' }),
    viaSdk: (sdk) => sdk.orderSubscription.supervisorReject('sub_new', { reason: '사유' }),
    answer: { status: 20 },
  },
  {
    call: 'quote',
    viaOurs: (ours) => ours.terminationQuote('sub_1'),
    viaSdk: (sdk) => sdk.orderSubscription.requestIng.calculateTerminationFee('sub_1'),
    answer: { termination: { termination_fee: 50_000 } },
  },
  {
    call: 'pause',
    viaOurs: write({ type: 'pause', ...contract(), resumeOn: '2027-02-01', reason: 'r' }),
    viaSdk: (sdk) =>
      sdk.orderSubscription.supervisorPause('sub_1', {
        paused_at: '2027-01-11T13:00:00+09:00',
        expected_resume_at: '2027-02-01',
        reason: 'r',
      }),
    answer: { status: -2 },
  },
  {
    call: 'resume',
    viaOurs: write({ type: 'resume', ...contract('sub_paused') }),
    viaSdk: (sdk) => sdk.orderSubscription.supervisorResume('sub_paused'),
    answer: { status: 1 },
  },
  {
    call: 'change the price',
    viaOurs: write({ type: 'change_price', ...contract(), price: 100, reason: 'memo' }),
    viaSdk: (sdk) => sdk.orderSubscription.update({ order_subscription_id: 'sub_1', price: 100, memo: 'memo' }),
    answer: { price: 100 },
  },
  {
    call: 'terminate',
    viaOurs: write({
      type: 'terminate',
      ...contract(),
      seen: { fee: 1, refund: 2, final: 3 },
      entered: { fee: 0 },
      reason: 'r',
    }),
    viaSdk: (sdk) => sdk.orderSubscription.supervisorTerminate('sub_1', { reason: 'r', ...fees }),
    answer: { status: 20 },
  },
  {
    call: 'transfer',
    viaOurs: write({
      type: 'transfer',
      ...contract(),
      recipient: { id: 'user_2', name: 'n', email: 'e', phone: 'p', address: 'a', walletId: 'w' },
      reason: 'r',
    }),
    viaSdk: (sdk) =>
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
    answer: { status: 0, request_type: 3 },
  },
  ...[
    { label: 'one cycle', cycles: { from: 7, to: 7 }, fields: { duration: 7 }, itemsAfter: 2 },
    {
      label: 'a range of cycles',
      cycles: { from: 7, to: 9 },
      fields: { duration_from: 7, duration_to: 9 },
      itemsAfter: 4,
    },
    {
      label: 'every later cycle',
      cycles: { from: 7 },
      fields: { duration_from: 7, is_unlimited: true },
      itemsAfter: 2,
    },
  ].map(({ label, cycles, fields, itemsAfter }) => ({
    call: `adjust ${label}`,
    viaOurs: write({ type: 'add_adjustment', ...contract(), item: item(cycles) }),
    viaSdk: (sdk) => sdk.orderSubscriptionAdjustment.create('sub_1', { name: '할인', price: -1000, ...fields }),
    answer: items(itemsAfter),
  })),
  {
    call: 'replace adjustments',
    viaOurs: write({ type: 'replace_adjustments', ...contract(), cycle: 9, items: [item({ from: 9, to: 9 })] }),
    viaSdk: (sdk) =>
      sdk.orderSubscriptionAdjustment.update({
        order_subscription_id: 'sub_1',
        duration: 9,
        adjustments: [{ name: '할인', price: -1000, tax_free_price: 0 }],
      }),
    answer: items(1),
  },
  {
    call: 'remove an adjustment',
    viaOurs: write({ type: 'remove_adjustment', ...contract(), item: { id: 'adj_1' } }),
    viaSdk: (sdk) => sdk.orderSubscriptionAdjustment.delete('sub_1', 'adj_1'),
    answer: items(0),
  },
  {
    call: 'list bills',
    viaOurs: (ours) =>
      ours.bills({ subscriptionId: 'sub_1', statuses: ['failed', 'delayed', 'retrying'], invoiceId: 'INV-1' }),
    viaSdk: (sdk) =>
      sdk.orderSubscriptionBill.list({
        order_subscription_id: 'sub_1',
        status: [-1, 5, 6],
        keyword: 'INV-1',
        ...paging,
      }),
    answer: one({ order_subscription_bill_id: 'bill_1' }),
  },
  {
    call: 'read a bill',
    viaOurs: (ours) => ours.bill('bill_1'),
    viaSdk: (sdk) => sdk.orderSubscriptionBill.detail('bill_1'),
    answer: { status: -1 },
  },
  {
    call: 'search customers',
    viaOurs: (ours) => ours.customers('길동'),
    viaSdk: (sdk) => sdk.user.list({ keyword: '길동', ...paging }),
    answer: one({ user_id: 'user_1' }),
  },
  {
    call: 'read a customer',
    viaOurs: (ours) => ours.customer('user_1'),
    viaSdk: (sdk) => sdk.user.detail('user_1'),
    answer: { name: '홍길동' },
  },
])('$call: we send what the SDK sends, and the sandbox answers the SDK', async ({ viaOurs, viaSdk, answer }) => {
  const [ourServer, sdkServer] = [await stocked(), await stocked()];
  await viaOurs(clientOf(ourServer, { dialect: 'sdk', projectId: PROJECT_ID }));
  expect(await viaSdk(sdkOf(sdkServer))).toMatchObject(answer);
  const sent = ({ calls }) =>
    calls.map(({ key, ...call }) => ({ ...call, keyed: call.method === 'GET' || key !== undefined }));
  expect(sent(ourServer)).toHaveLength(1);
  expect(sent(ourServer)).toEqual(sent(sdkServer));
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

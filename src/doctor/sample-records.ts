// Fictional records for the samples that doctor sends to Slack for validation, so that no real customer data is sent.

import type { CardState } from '../desk/decisions/cards/card-state.js';
import type { Week, Work } from '../desk/digest/figures.js';
import type { Action, SubscriptionSnapshot } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Bill } from '../domain/bill.js';
import type { Operation, OperationState } from '../domain/operation.js';
import { type Dialect, keyOf, type Request, type RequestKind } from '../domain/request.js';
import { DAY, HOUR, shiftDate } from '../domain/time.js';

const at = Date.parse('2027-01-11T04:00:00Z');
const customer = { id: 'sample-customer', name: '홍길동', email: 'gildong@example.com' };
const product = '프리미엄 플랜';
const price = 29_900;

export const APPROVER = 'U00000001';
export const quote = { fee: 50_000, refund: 12_000, final: 38_000 };

export const subscriptionIn = (dialect: Dialect): SubscriptionSnapshot => ({
  id: 'sample-subscription',
  dialect,
  status: 'active',
  customer,
  product,
  price,
  cycle: 4,
  totalCycles: 24,
  billing: { next: 5, paidThrough: 4, alsoPaid: [] },
});

export const adjustments: KnownAdjustment[] = [
  { id: 'sample-item', name: '배송 지연 할인', price: -3000, taxFree: 0, cycles: { from: 5, to: 5 } },
];

export const requestIn = (dialect: Dialect, kind: RequestKind): Request => ({
  source: kind === 'signup' ? 'signup' : 'request',
  id: `sample-${kind}`,
  dialect,
  kind,
  status: 'pending',
  subscriptionId: 'sample-subscription',
  customer,
  recipient: kind === 'transfer' ? { id: 'sample-recipient', name: '성춘향' } : undefined,
  product,
  price,
  quote: kind === 'termination' ? quote : {},
  reason: '이사하게 되었습니다.',
  requestedAt: at,
  history: [],
});

export const cardOf = (request: Request, live?: Operation): CardState => ({
  key: keyOf(request),
  request,
  live,
  revision: 0,
  seenAt: at,
  waitingSince: at,
  erased: false,
});

export const operationOf = (action: Action, state: OperationState): Operation => ({
  id: 'sample-operation',
  revision: 0,
  state,
  action,
  actor: { id: APPROVER },
  dryRun: false,
  createdAt: at,
  sentAt: at,
  dueAt: at + DAY,
});

export const bill: Bill = {
  id: 'sample-bill',
  status: 'failed',
  subscriptionId: 'sample-subscription',
  customer,
  product,
  price,
  dueAt: at,
  cause: '한도 초과',
};

export const stats: Work = { waiting: 2, oldestWait: HOUR, billsStillFailing: 1, unconfirmed: 0 };

export const week: Week = {
  days: Array.from({ length: 7 }, (_, day) => ({ date: shiftDate('2027-01-04', day), asked: day, decided: 1 })),
};

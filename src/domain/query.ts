import { z } from 'zod';
import { BillStatus } from './bill.js';
import { RequestKind, RequestStatus } from './request.js';
import { SubscriptionStatus } from './subscription.js';

const page = z.number().int().min(1).optional();
const id = z.string();
const period = z.object({ first: z.iso.date(), last: z.iso.date() });
/** `who` is as typed. Once it is known whom that means, `userId` takes its place. */
const narrowing = { who: z.string().optional(), userId: id.optional(), period: period.optional(), page };

/** A lookup. Buttons carry it as JSON, so its shape is part of the released interface. */
export const Query = z.discriminatedUnion('type', [
  z.object({ type: z.literal('pending'), page }),
  z.object({
    type: z.literal('requests'),
    kind: RequestKind.optional(),
    status: RequestStatus.optional(),
    words: z.string().optional(),
    ...narrowing,
  }),
  z.object({ type: z.literal('request'), id }),
  z.object({
    type: z.literal('subscriptions'),
    status: SubscriptionStatus.optional(),
    orderId: id.optional(),
    ...narrowing,
  }),
  z.object({ type: z.literal('subscription'), id }),
  z.object({
    type: z.literal('bills'),
    subscriptionId: id.optional(),
    statuses: z.array(BillStatus),
    invoiceId: id.optional(),
    ...narrowing,
  }),
  z.object({ type: z.literal('bill'), id }),
  z.object({ type: z.literal('customers'), words: z.string(), page }),
  z.object({ type: z.literal('anything'), words: z.string() }),
  z.object({ type: z.literal('stats'), period }),
  z.object({
    type: z.literal('audit'),
    subjectId: id.optional(),
    actor: id.optional(),
    ...narrowing,
  }),
  z.object({ type: z.literal('access'), ...narrowing }),
  z.object({ type: z.literal('customer'), id }),
  z.object({ type: z.literal('quote'), id }),
  z.object({ type: z.literal('unpaid'), page }),
]);
export type Query = z.infer<typeof Query>;
export type QueryOf<Type extends Query['type']> = Extract<Query, { type: Type }>;

export const PAGE_SIZE = 8;

export interface Page<Row> {
  rows: Row[];
  page: number;
  total: number;
  /** Only as much was read as this page needs, so `total` is a floor. */
  more?: boolean;
  /** Bootpay has more rows than could be read. */
  partial?: boolean;
  /** Bootpay ignored a filter that cannot be fully checked on our side. */
  filterIgnored?: boolean;
  unreadableRows?: number;
  /** Some rows have no date to hold against the period. */
  undated?: boolean;
}

/** A page past the end, as after rows have gone, becomes the last page. */
export const clampPage = (page: number | undefined, total: number) =>
  Math.max(1, Math.min(page ?? 1, Math.ceil(total / PAGE_SIZE)));

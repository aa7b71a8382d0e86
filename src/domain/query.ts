import { z } from 'zod';
import { BillStatus } from './bill.js';
import { RequestKind, RequestStatus } from './request.js';
import { Range } from './shop.js';
import { SubscriptionStatus } from './subscription.js';

const page = z.number().int().min(1).optional();
const id = z.string();
export const PeriodShape = z.object({ first: z.iso.date(), last: z.iso.date() });
const period = PeriodShape;
/** `who` is as typed. Once it is known whom that means, `userId` takes its place. */
const narrowing = { who: z.string().optional(), userId: id.optional(), period: period.optional(), page };

/** A product's name, or a part of it. */
const product = z.string().optional();
const flag = z.literal(true).optional();
/** In won, and in days since the due date. */
const [amount, overdue] = [Range.optional(), Range.optional()];

const query = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/** The lookups that other screens link to. Buttons carry a query as JSON, so these shapes are a released interface. */
export const Queries = {
  pending: query('pending', { page }),
  /** The work of whoever opens it. */
  mine: query('mine', {}),
  proposals: query('proposals', { page }),
  /** `owner` is a Slack id, or `nobody`. */
  unpaid: query('unpaid', { unchased: flag, owner: id.optional(), product, amount, overdue, page }),
  requests: query('requests', {
    kind: RequestKind.optional(),
    status: RequestStatus.optional(),
    words: z.string().optional(),
    product,
    ...narrowing,
  }),
  request: query('request', { id }),
  subscriptions: query('subscriptions', {
    status: SubscriptionStatus.optional(),
    /** Terminated or expired. */
    ended: flag,
    /** Leaves out sign-ups that wait or were rejected. */
    approved: flag,
    /** When the contract runs out. */
    ends: period.optional(),
    /** It renews then, and has no bill for that yet. */
    unbilled: period.optional(),
    orderId: id.optional(),
    product,
    amount,
    ...narrowing,
  }),
  subscription: query('subscription', { id }),
  quote: query('quote', { id }),
  bills: query('bills', {
    subscriptionId: id.optional(),
    statuses: z.array(BillStatus),
    money: z.enum(['collected', 'refunded']).optional(),
    invoiceId: id.optional(),
    product,
    amount,
    overdue,
    ...narrowing,
  }),
  bill: query('bill', { id }),
  customers: query('customers', { words: z.string(), page }),
  customer: query('customer', { id }),
  anything: query('anything', { words: z.string() }),
  stats: query('stats', { period }),
  /** `verb` names a kind of write. */
  audit: query('audit', { subjectId: id.optional(), actor: id.optional(), verb: id.optional(), ...narrowing }),
  access: query('access', narrowing),
};
export type QueryOf<Type extends keyof typeof Queries> = z.infer<(typeof Queries)[Type]>;
export type Query = QueryOf<keyof typeof Queries>;

/** The query of any lookup, including one that keeps its shape in its own folder. */
export interface AnyQuery {
  type: string;
}

export const PAGE_SIZE = 8;

export interface Page<Row> {
  rows: Row[];
  page: number;
  total: number;
}

/** Reads one page of `total` rows. A page past the end, as after rows have gone, becomes the last page. */
export async function pageOf<Row>(
  total: number,
  wanted: number | undefined,
  read: (limit: number, offset: number) => Promise<Row[]>,
): Promise<Page<Row>> {
  const page = Math.max(1, Math.min(wanted ?? 1, Math.ceil(total / PAGE_SIZE)));
  return { total, page, rows: total > 0 ? await read(PAGE_SIZE, (page - 1) * PAGE_SIZE) : [] };
}

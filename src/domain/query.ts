import { z } from 'zod';
import { BillStatus } from './bill.js';
import { RequestKind, RequestStatus } from './request.js';
import { SubscriptionStatus } from './subscription.js';

/** An inclusive numeric range. A missing end is unbounded. */
export const Range = z.object({ min: z.number().optional(), max: z.number().optional() });
export type Range = z.infer<typeof Range>;

const page = z.number().int().min(1).optional();
const id = z.string();
const period = z.object({ first: z.iso.date(), last: z.iso.date() });
/**
 * Filters that several lists share. `who` is the customer as typed; `userId` replaces it once the customer is found.
 */
const commonFilters = { who: z.string().optional(), userId: id.optional(), period: period.optional(), page };

/** A filter by all or part of a product's name. */
const product = z.string().optional();
const flag = z.literal(true).optional();
/** Range filters: `amount` is in won, and `overdue` is in days since the due date. */
const [amount, overdue] = [Range.optional(), Range.optional()];

const query = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/**
 * The queries of the lookups that other screens link to. Buttons in Slack carry a query as JSON, so these schemas must
 * stay compatible with earlier releases.
 */
export const Queries = {
  pending: query('pending', { page }),
  /** The open work of the user who runs the lookup. */
  mine: query('mine', {}),
  proposals: query('proposals', { page }),
  scheduled: query('scheduled', { kind: z.enum(['termination', 'pause', 'resume']).optional(), ...commonFilters }),
  /** `owner` is the Slack id of a case's owner, or `nobody` for unassigned cases. */
  unpaid: query('unpaid', { owner: id.optional(), product, amount, overdue, page }),
  /** `amount` filters by a customer's total, and `overdue` by their oldest bill. */
  debtors: query('debtors', { owner: id.optional(), product, amount, overdue, page }),
  requests: query('requests', {
    kind: RequestKind.optional(),
    status: RequestStatus.optional(),
    words: z.string().optional(),
    product,
    ...commonFilters,
  }),
  request: query('request', { id }),
  subscriptions: query('subscriptions', {
    status: SubscriptionStatus.optional(),
    /** Only subscriptions that are terminated or expired. */
    ended: flag,
    /** Excludes sign-ups that are pending or were rejected. */
    approved: flag,
    /** Only subscriptions whose contract ends in this period. */
    ends: period.optional(),
    /** Only subscriptions that renew in this period and have no bill for the renewal yet. */
    unbilled: period.optional(),
    orderId: id.optional(),
    product,
    amount,
    ...commonFilters,
  }),
  subscription: query('subscription', { id, product }),
  quote: query('quote', { id, product }),
  bills: query('bills', {
    subscriptionId: id.optional(),
    statuses: z.array(BillStatus),
    money: z.enum(['collected', 'refunded']).optional(),
    /** Only bills that are long past due, and that Bootpay has not tried to charge. */
    uncharged: flag,
    invoiceId: id.optional(),
    /** Tells apart the products that share the name in `product`. */
    productId: id.optional(),
    product,
    amount,
    overdue,
    ...commonFilters,
  }),
  bill: query('bill', { id }),
  customers: query('customers', { words: z.string(), page }),
  customer: query('customer', { id }),
  anything: query('anything', { words: z.string() }),
  /** `page` is the page of the figures by product. */
  overview: query('overview', { period, page }),
  stats: query('stats', { period }),
  /** `verb` filters the audit log by kind of write, such as `pause`. */
  audit: query('audit', { subjectId: id.optional(), actor: id.optional(), verb: id.optional(), ...commonFilters }),
  access: query('access', commonFilters),
};
export type QueryOf<Type extends keyof typeof Queries> = z.infer<(typeof Queries)[Type]>;
export type Query = QueryOf<keyof typeof Queries>;

/** The query of any lookup, including a lookup that declares its schema in its own folder. */
export interface AnyQuery {
  type: string;
}

export const PAGE_SIZE = 8;

export interface Page<Row> {
  rows: Row[];
  page: number;
  total: number;
}

/**
 * Reads one page of a list of `total` rows. A page number past the end, as after rows are removed, gives the last page.
 */
export async function pageOf<Row>(
  total: number,
  wanted: number | undefined,
  read: (limit: number, offset: number) => Promise<Row[]>,
): Promise<Page<Row>> {
  const page = Math.max(1, Math.min(wanted ?? 1, Math.ceil(total / PAGE_SIZE)));
  return { total, page, rows: total > 0 ? await read(PAGE_SIZE, (page - 1) * PAGE_SIZE) : [] };
}

/** One page of a list that is already in memory. */
export const pageAmong = <Row>(rows: Row[], wanted: number | undefined) =>
  pageOf(rows.length, wanted, async (limit, offset) => rows.slice(offset, offset + limit));

import { z } from 'zod';
import { BootpayApiError, type Change, type Fees, type Plan } from './records.js';
import { INVOICE_CODES, KIND_CODES, manualShapes, PROJECT_ID, sdkShapes, shopperShape } from './shapes.js';
import type { Shop } from './shop.js';

export type SandboxDialect = 'docs' | 'sdk';

/** Switches that reproduce known or suspected misbehaviour of the real Bootpay server. */
export interface Quirks {
  maxPageSize: number;
  ignoresFilters: boolean;
  ignoresIdempotencyKey: boolean;
  ignoresPage?: boolean;
  /**
   * Sends no more than Bootpay's own sources promise: the manual's sample for a row of bills in `docs`, and the SDKs'
   * models for subscriptions and bills in `sdk`.
   */
  leanRows?: boolean;
  /** Sorts lists oldest first instead of newest first. Bootpay does not document the order. */
  oldestFirst?: boolean;
  /** For benchmarks: each list is filtered once, and again only when its length changes. */
  cachesLists?: boolean;
  /**
   * Paths that return 404, to imitate a project that lacks a route. Bootpay's own audit found this for the request
   * list.
   */
  missing?: RegExp;
  /**
   * Makes replies use undocumented status words: `{ '-1': 'declined' }` sends "declined" in place of status -1. List
   * filters still take the number.
   */
  words?: Record<string, string>;
  projectId?: string;
  /** Malformed rows to put at the start of every request list. */
  brokenRows: unknown[];
  /** Reorders a list on each call, as rows shifting between pages would. */
  shuffle?: <Row>(rows: Row[]) => Row[];
}

interface Input {
  id: string;
  query: URLSearchParams;
  body: unknown;
  role: string;
}

export interface Route {
  method: string;
  pattern: RegExp;
  /** The role that the route requires. `any` is used where Bootpay documents none. */
  role: 'user' | 'supervisor' | 'any';
  run(input: Input): unknown;
}

const route = (spec: string, role: Route['role'], run: Route['run']): Route => {
  const [method = '', path = ''] = spec.split(' ');
  return { method, pattern: new RegExp(`^${path.replace(':id', '([^/]+)')}$`), role, run };
};

const text = z.string().optional();
const won = z.number().int().optional();
const FeeBody = z.object({ termination_fee: won, last_bill_refund_price: won, final_fee: won }).transform(
  (body): Partial<Fees> => ({
    fee: body.termination_fee,
    refund: body.last_bill_refund_price,
    final: body.final_fee,
  }),
);
const Item = z.object({
  name: z.string().min(1),
  price: z.number().int(),
  tax_free_price: won,
  type: z.number().optional(),
  duration: z.number().optional(),
  duration_from: z.number().optional(),
  duration_to: z.number().optional(),
  is_unlimited: z.boolean().optional(),
});

export function routesFor(dialect: SandboxDialect, shop: Shop, quirks: Quirks): Route[] {
  const shapes = dialect === 'docs' ? manualShapes(shop, quirks) : sdkShapes(shop, quirks);

  type Filters<Row> = Record<string, (row: Row, value: string) => boolean>;
  const cachedIds = new Map<string, string[]>();

  function list<Row extends { id: string }>(
    table: Map<string, Row>,
    query: URLSearchParams,
    filters: Filters<Row>,
    shape: (row: Row) => object,
    first: unknown[] = [],
  ) {
    const active = quirks.ignoresFilters ? [] : [...query].filter(([name]) => name in filters);
    const cacheKey = `${shape.name} ${table.size} ${active}`;
    const select = () => {
      const rows = [...table.values()].filter((row) => active.every(([name, value]) => filters[name]?.(row, value)));
      return (quirks.oldestFirst ? rows : rows.reverse()).map(({ id }) => id);
    };
    const ids = cachedIds.get(cacheKey) ?? select();
    if (quirks.cachesLists) cachedIds.set(cacheKey, ids);

    const limit = Math.min(Number(query.get('limit') ?? 20), quirks.maxPageSize);
    const start = quirks.ignoresPage ? 0 : (Number(query.get('page') ?? 1) - 1) * limit;
    const [from, to] = [start, start + limit].map((index) => Math.max(0, index - first.length));
    const rows = (quirks.shuffle?.(ids) ?? ids).slice(from, to).flatMap((id) => table.get(id) ?? []);
    return { count: first.length + ids.length, list: [...first.slice(start, start + limit), ...rows.map(shape)] };
  }

  const among = (code: number | string, value: string) => value.split(',').includes(`${code}`);

  const changes = ({ query }: Input) => {
    const filters: Filters<Change> = {
      status: (change, value) => among(shapes.changeCode(change), value),
      keyword: (change, value) => change.id === value || shop.shopper(change.userId).name.includes(value),
      [dialect === 'docs' ? 'type' : 'request_type']: (change, value) => among(KIND_CODES[change.kind], value),
      ...(dialect === 'sdk' && {
        order_subscription_id: (change, value) => change.planId === value,
        user_id: (change, value) => change.userId === value,
      }),
    };
    return list(shop.changes, query, filters, shapes.changeRow, quirks.brokenRows);
  };

  const onPlan = (verb: string, act: (plan: Plan, body: unknown) => void) =>
    route(`PUT order_subscriptions/:id/${verb}`, 'supervisor', ({ id, body }) => {
      act(shop.plan(id), body);
      return shapes.plan(shop.plan(id));
    });

  function itemsIn(plan: Plan, item: z.infer<typeof Item>, fixedCycle?: number) {
    if (dialect === 'docs' && item.type === undefined) throw new BootpayApiError('ORDER_SUBSCRIPTION_INVALID');
    // Bootpay's manual says that adjustment type 2 repeats, and its SDKs say that it is a one-off. The sandbox treats
    // it as a one-off, on the next cycle unless one is given.
    const from =
      fixedCycle ??
      (dialect === 'sdk' ? item.duration_from : undefined) ??
      item.duration ??
      (item.type === 2 ? plan.cycle + 1 : 0);
    const unlimited = dialect === 'sdk' && item.is_unlimited === true;
    const to = dialect === 'sdk' && !unlimited ? Math.min(item.duration_to ?? from, 1000) : from;
    const fields = {
      name: item.name,
      price: item.price,
      taxFree: item.tax_free_price ?? 0,
      type: item.type ?? (item.price > 0 ? 3 : 1),
      unlimited,
    };
    return Array.from({ length: to - from + 1 }, (_, step) => ({ ...fields, cycle: from + step }));
  }

  const adjusting = (method: string, act: (plan: Plan, body: unknown) => void) =>
    route(`${method} order_subscriptions/:id/adjustments`, 'supervisor', ({ id, body }) => {
      const plan = shop.plan(id);
      act(plan, body);
      const items = plan.items.map((item) => ({
        [method === 'PUT' ? 'id' : 'order_subscription_adjustment_id']: item.id,
        name: item.name,
        price: item.price,
        tax_free_price: item.taxFree,
        type: item.type,
        duration: item.cycle,
        is_unlimited: dialect === 'sdk' ? item.unlimited : undefined,
      }));
      return { order_subscription_id: id, order_subscription_adjustments: items };
    });

  const common = [
    route('GET projects/me', 'user', () => ({ project_id: quirks.projectId ?? PROJECT_ID, name: 'Sandbox shop' })),
    route('GET users', 'user', ({ query }) =>
      list(
        shop.shoppers,
        query,
        {
          keyword: ({ name, email, phone }, value) =>
            [name, email, phone].some((part) => part.toLowerCase().includes(value.toLowerCase())),
        },
        shopperShape,
      ),
    ),
    route('GET users/:id', 'user', ({ id }) => shopperShape(shop.shopper(id))),
    route('GET order_subscriptions', 'user', ({ query }) => {
      const filters: Filters<Plan> = {
        status: (plan, value) => `${shapes.planCode(plan)}` === value,
        user_id: (plan, value) => plan.userId === value,
        ...(dialect === 'docs'
          ? { order_id: (plan, value) => plan.orderId === value }
          : { order_number: (plan, value) => plan.orderNumber === value }),
      };
      return list(shop.plans, query, filters, shapes.planRow);
    }),
    route('GET order_subscriptions/:id', 'user', ({ id }) => shapes.plan(shop.plan(id))),
    route('PUT order_subscriptions/:id', 'supervisor', ({ id, body }) => {
      shop.setPrice(shop.plan(id), z.object({ price: z.number().int().min(0), memo: text }).parse(body).price);
      return shapes.plan(shop.plan(id));
    }),
    route('GET order_subscriptions/requests/ing/calculate_termination_fee', 'user', ({ query }) =>
      shapes.quote(shop.plan(query.get('order_subscription_id') ?? '')),
    ),
    route('POST order_subscriptions/requests/ing/transfer', 'user', ({ body }) => {
      const fields = z.object({ order_subscription_id: z.string(), new_user_id: text, reason: text }).parse(body);
      const { id, state } = shop.askTransfer(
        shop.plan(fields.order_subscription_id),
        fields.new_user_id,
        fields.reason,
      );
      return {
        id,
        status: Number(state === 'approved'),
        request_type: 3,
        new_user_id: fields.new_user_id,
        transfer_status: state,
      };
    }),
    route('GET order_subscription_bills', 'user', ({ query }) =>
      list(
        shop.invoices,
        query,
        {
          order_subscription_id: (invoice, value) => invoice.planId === value,
          status: (invoice, value) => among(INVOICE_CODES[invoice.state], value),
          keyword: (invoice, value) => invoice.invoiceId === value,
        },
        shapes.invoiceRow,
      ),
    ),
    route('GET order_subscription_bills/:id', 'user', ({ id }) => shapes.invoice(shop.invoice(id))),
    onPlan('approve', (plan) => shop.decideSignup(plan, true)),
    onPlan('reject', (plan) => shop.decideSignup(plan, false)),
    onPlan('pause', (plan, body) => {
      const { expected_resume_at: day } = z.object({ paused_at: z.string(), expected_resume_at: text }).parse(body);
      shop.pause(plan, day ? Date.parse(`${day.slice(0, 10)}T00:00:00+09:00`) : undefined);
    }),
    onPlan('resume', (plan) => shop.resume(plan)),
    onPlan('terminate', (plan, body) => shop.terminate(plan, FeeBody.parse(body))),
    adjusting('POST', (plan, body) => shop.setItems(plan, itemsIn(plan, Item.parse(body)))),
    adjusting('PUT', (plan, body) => {
      const { duration = 1, adjustments } = z
        .object({ duration: z.number().optional(), adjustments: z.array(Item) })
        .parse(body);
      const scope = dialect === 'sdk' ? duration : undefined;
      shop.setItems(
        plan,
        adjustments.flatMap((item) => itemsIn(plan, item, scope)),
        ({ cycle }) => scope !== undefined && cycle !== scope && !shop.policies.replacesAllAdjustments,
      );
    }),
    adjusting('DELETE', (plan, body) => {
      const target = z
        .object({ order_subscription_adjustment_id: z.string() })
        .parse(body).order_subscription_adjustment_id;
      if (!plan.items.some(({ id }) => id === target))
        throw new BootpayApiError('SUBSCRIPTION_ADJUSTMENT_NOT_FOUND', 404);
      shop.setItems(plan, [], ({ id }) => id !== target);
    }),
  ];

  if (dialect === 'sdk') {
    const wholeProject = ({ query, role }: Input) => {
      if (query.has('project_id') && role !== 'supervisor') throw new BootpayApiError('API_ROLE_NOT_SUPPORT', 401);
      return query.get('project_id') === (quirks.projectId ?? PROJECT_ID);
    };
    return [
      ...common,
      route('GET order-subscription-requests', 'any', (input) =>
        wholeProject(input) ? changes(input) : { count: 0, list: [] },
      ),
      route('GET order-subscription-requests/:id', 'any', (input) =>
        shapes.change(shop.change(wholeProject(input) ? input.id : '')),
      ),
      route('PUT order-subscription-requests/:id', 'supervisor', ({ id, body }) => {
        const {
          approval,
          reason,
          price,
          tax_free_price: taxFree,
        } = z
          .object({ approval: z.enum(['approve', 'reject']), reason: text, price: won, tax_free_price: won })
          .parse(body);
        if (approval === 'approve') shop.approve(shop.change(id), { adjusted: FeeBody.parse(body), price, taxFree });
        else shop.reject(shop.change(id), reason);
        return shapes.change(shop.change(id));
      }),
    ];
  }
  return [
    ...common,
    route('GET order_subscription_requests', 'any', changes),
    route('GET order_subscription_requests/:id', 'any', ({ id }) => shapes.change(shop.change(id))),
    route('POST order_subscription_requests/:id/approve', 'supervisor', ({ id, body }) => {
      const fields = z
        .object({ adjusted_fee: won, admin_comment: text, require_user_confirmation: z.boolean().default(true) })
        .parse(body);
      shop.approve(shop.change(id), {
        adjusted: { fee: fields.adjusted_fee },
        comment: fields.admin_comment,
        confirm: fields.require_user_confirmation,
      });
      return {
        request_history_id: id,
        status: 1,
        adjusted_fee: shop.change(id).adjusted.fee ?? null,
        admin_comment: fields.admin_comment,
      };
    }),
    route('POST order_subscription_requests/:id/reject', 'supervisor', ({ id, body }) => {
      const fields = z.object({ reject_reason: z.string().min(1), admin_comment: text }).parse(body);
      shop.reject(shop.change(id), fields.reject_reason, fields.admin_comment);
      return { request_history_id: id, status: -1, ...fields };
    }),
    route('PUT order_subscription_requests/:id/withdraw', 'any', ({ id }) => {
      shop.withdraw(shop.change(id));
      return { request_history_id: id, status: -3 };
    }),
  ];
}

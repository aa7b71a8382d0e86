import { billStatuses, requestStatuses, subscriptionStatuses } from '../../bootpay/codes.js';
import { groupBy } from '../../domain/group-by.js';
import { HOUR, MINUTE } from '../../domain/time.js';
import {
  compared,
  fieldsIn,
  having,
  idIn,
  numberIn,
  type RawRecord,
  rowOf,
  rowsOf,
  shapeOf,
  share,
  tally,
  timeIn,
} from './facts.js';
import { countersEqualTo, type ListFacts } from './lists.js';
import { requestTypeOf, type Sample, subscriptionIdOf } from './sample.js';
import { safeCode, typeOf } from './vocabulary.js';

const statusOf = (row: RawRecord) => safeCode(row.status);
const billIs = (bill: RawRecord, ...meanings: string[]) =>
  meanings.includes(billStatuses.meaningOf(statusOf(bill)) ?? '');
const subscriptionIs = (row: RawRecord, ...meanings: string[]) =>
  meanings.includes(subscriptionStatuses.meaningOf(statusOf(row)) ?? '');
const paid = (bills: RawRecord[]) => bills.filter((bill) => billIs(bill, 'paid'));
const transactionOf = (bill: RawRecord) => rowOf(bill.order_subscription_transaction);
const withSetup = ({ price, setup_price }: RawRecord) => {
  const amount = numberIn(price);
  return amount === undefined ? undefined : amount + (numberIn(setup_price) ?? 0);
};
const signOf = (value: unknown) => `${compared(numberIn(value), 0)} 0`;
const termsOf = (quote: RawRecord): RawRecord => ({ ...quote, ...rowOf(quote.termination) });

function feesOf(row: RawRecord) {
  const [fee, refund, final] = [
    row.termination_fee,
    row.last_bill_refund_price ?? row.refund_amount,
    row.final_fee,
  ].map(numberIn);
  return fee === undefined || refund === undefined || final === undefined ? [] : [{ fee, refund, final }];
}

const ofLists = (topic: keyof ListFacts) => (sample: Sample) =>
  sample.lists.flatMap(({ name, facts }) => facts[topic].map((fact) => `${name}: ${fact}`));

const TIME = /^(\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)?)( ?(?:Z|UTC|KST|[+-]\d\d:?\d\d))?$/;

/** Describes a timestamp's format and UTC offset, with the date and time digits masked. */
function timeFormOf(value: unknown): string {
  const [, local, offset] = TIME.exec(typeof value === 'string' ? value : '') ?? [];
  return local ? `${local.replace(/\d/g, 'n')}${offset ?? ' without an offset'}` : `another ${typeOf(value)}`;
}

/**
 * For each assumption in docs/assumptions.md, a function that extracts the evidence from a sample. The output may hold
 * only counts, comparisons and words allowed by `vocabulary.ts`. It is for contributors, so it is not translated.
 */
export const ITEMS: Record<string, (sample: Sample) => string[]> = {
  'request-types': ({ requests, lists }) => {
    const fields =
      'termination_fee last_bill_refund_price final_fee price purchase_price new_user_id paused_at expected_resume_at resume_at';
    const pending = requests.filter((row) => requestStatuses.meaningOf(statusOf(row)) === 'pending');
    const counters = lists.find(({ name }) => name === 'subscriptions')?.envelope ?? {};
    return [
      ...tally(requests, (row) => `type ${requestTypeOf(row)} ${having(row, fields)}`),
      ...[...groupBy(pending, requestTypeOf)].map(
        ([type, { length }]) => `type ${type} pending ×${length}${countersEqualTo(length, counters, 'ing_')}`,
      ),
    ];
  },
  'request-statuses': ({ requests, subscriptions }) =>
    tally(requests, (row) => {
      const subscription = subscriptions.find((one) => subscriptionIdOf(one) === idIn(row.order_subscription_id));
      const times = having(row, 'approved_at rejected_at withdrawn_at processed_at');
      const action = safeCode(rowsOf(row.history_logs).at(-1)?.action);
      return `status ${statusOf(row)}, type ${requestTypeOf(row)}, ${times}, last action ${action}, subscription ${statusOf(subscription ?? rowOf(row.order_subscription))}`;
    }),
  'subscription-statuses': ({ subscriptions }) =>
    tally(
      subscriptions,
      (row) =>
        `status ${statusOf(row)} ${having(row, 'approved_at rejected_at paused_at expected_resume_at cancel_at payment_next_at next_billing_at')}`,
    ),
  'status-filters': ofLists('statuses'),
  resumptions: ({ subscriptions }) =>
    tally(
      subscriptions.filter((row) => row.expected_resume_at),
      (row) => {
        const resumes = timeIn(row.expected_resume_at);
        const billed = timeIn(row.payment_next_at ?? row.next_billing_at);
        return `status ${statusOf(row)}, expected_resume_at ${compared(resumes, Date.now())} now, next bill ${compared(billed, resumes)} expected_resume_at`;
      },
    ),
  lengths: ({ subscriptions }) =>
    tally(subscriptions, (row) => {
      const cycles = row.total_subscription_duration;
      return `total_subscription_duration ${(numberIn(cycles) ?? 0) > 0 ? '> 0' : safeCode(cycles)} ${having(row, 'service_end_at')}`;
    }),
  endings: ({ histories, requests, subscriptions }) => [
    ...tally(
      histories
        .filter(({ subscription }) => subscriptionIs(subscription, 'terminated', 'expired'))
        .flatMap(({ bills }) => bills),
      (bill) => `bill of an ended subscription: status ${statusOf(bill)} ${having(bill, 'last_error_at')}`,
    ),
    ...share('cancel_at within a minute of a decision on one of its requests', subscriptions, (row) => {
      const ended = timeIn(row.cancel_at);
      const decided = requests
        .filter((request) => idIn(request.order_subscription_id) === subscriptionIdOf(row))
        .flatMap((request) => timeIn(request.approved_at ?? request.processed_at) ?? []);
      return ended && decided.length > 0 ? decided.some((at) => Math.abs(at - ended) <= MINUTE) : undefined;
    }),
  ],
  'bill-cycles': ({ bills, histories }) => [
    ...share('bills with duration', bills, (bill) => bill.duration != null),
    ...tally(histories, ({ subscription, bills: own }) => {
      const cycle = numberIn(subscription.current_duration ?? subscription.current_cycle);
      return `bills ${compared(own.length, cycle)} current cycle, paid bills ${compared(paid(own).length, cycle)} current cycle`;
    }),
  ],
  'cancelled-bills': ({ histories }) =>
    ['duration', 'reserve_payment_at'].flatMap((field) =>
      share(
        `another bill has the same ${field}`,
        histories.flatMap(({ bills }) =>
          bills.filter((bill) => billIs(bill, 'cancelled', 'admin_cancelled')).map((bill) => ({ bill, bills })),
        ),
        ({ bill, bills }) =>
          bill[field] == null ? undefined : bills.some((other) => other !== bill && other[field] === bill[field]),
      ),
    ),
  'bill-amounts': ({ bills }) =>
    tally(
      bills,
      (bill) =>
        `status ${statusOf(bill)} ${having(bill, 'purchase_price setup_price')}, purchase_price ${compared(numberIn(bill.purchase_price), withSetup(bill))} price + setup_price`,
    ),
  'first-bills': ({ histories, subscriptions }) => [
    ...tally(histories, ({ subscription, bills: [first = {}] }) => {
      const charged = numberIn(first.purchase_price ?? transactionOf(first).purchase_price);
      const prepaid = typeof subscription.is_first_prepaid === 'boolean' ? subscription.is_first_prepaid : '?';
      return `prepaid ${prepaid}, setup_price ${signOf(subscription.setup_price)}, first payment ${compared(charged, withSetup(subscription))} price + setup_price`;
    }),
    ...tally(subscriptions, (row) => `unit ${safeCode(row.unit)}`),
  ],
  'paid-bills': ({ bills }) => [
    ...tally(
      paid(bills),
      (bill) => `${having(bill, 'cancelled_price purchased_at')}, cancelled_price ${signOf(bill.cancelled_price)}`,
    ),
    ...share('paid within a day of being due', paid(bills), (bill) => {
      const [due, at] = [timeIn(bill.reserve_payment_at), timeIn(bill.purchased_at)];
      return due && at ? Math.abs(at - due) <= 24 * HOUR : undefined;
    }),
  ],
  transactions: ({ bills }) => {
    const idOf = (bill: RawRecord) => idIn(transactionOf(bill).order_subscription_transaction_id) ?? '';
    return tally([...groupBy(paid(bills).filter(idOf), idOf).values()], (group) => {
      const amount = numberIn(transactionOf(group[0] ?? {}).purchase_price);
      const against = (part: (bill: RawRecord) => number | undefined) =>
        compared(
          amount,
          group.reduce((sum, bill) => sum + (part(bill) ?? 0), 0),
        );
      return `${group.length > 1 ? 'several bills' : 'one bill'}: amount ${against((bill) => numberIn(bill.price))} price, ${against(withSetup)} price + setup_price`;
    });
  },
  'payment-errors': ({ bills }) => {
    const errors = bills.map((bill) => transactionOf(bill).last_error_data).filter((error) => error != null);
    return [...tally(errors, typeOf), ...shapeOf('last_error_data', errors.map(rowOf))];
  },
  'quote-flags': ({ quotes }) => [
    ...share(
      'use_termination_approval is true',
      quotes.map(termsOf),
      (terms) => terms.use_termination_approval === true,
    ),
    ...share(
      'all amounts 0 with use_termination false',
      quotes
        .map(termsOf)
        .filter((terms) => terms.use_termination === false)
        .flatMap(feesOf),
      (fees) => !Object.values(fees).some(Boolean),
    ),
    ...share(
      'service_end_at is on a later day than cancel_date',
      quotes.map(termsOf).filter((terms) => terms.service_end_at && terms.cancel_date),
      (terms) => `${terms.service_end_at}`.slice(0, 10) > `${terms.cancel_date}`.slice(0, 10),
    ),
  ],
  'final-fee': ({ quotes, requests }) =>
    Object.entries({ quotes: quotes.map(termsOf), requests }).flatMap(([source, rows]) => {
      // With a refund of 0, the candidate formulas for the final amount cannot be told apart, so those rows are
      // skipped.
      const withRefund = rows.flatMap(feesOf).filter(({ refund }) => refund !== 0);
      const follows = (formula: string, finalOf: (fee: number, refund: number) => number) =>
        share(
          `${source} with a refund, final = ${formula}`,
          withRefund,
          ({ fee, refund, final }) => final === finalOf(fee, refund),
        );
      return [
        ...follows('fee − refund', (fee, refund) => fee - refund),
        ...follows('refund − fee', (fee, refund) => refund - fee),
        ...follows('fee + refund', (fee, refund) => fee + refund),
        ...tally(
          rows.flatMap(feesOf),
          ({ fee, refund, final }) =>
            `${source}: fee ${compared(fee, refund)} refund, final ${signOf(final)}, final ${compared(final, fee)} fee`,
        ),
      ];
    }),
  adjustments: ({ subscriptions, bills }) =>
    tally(
      [...subscriptions, ...bills].flatMap((row) => rowsOf(row.order_subscription_adjustments)),
      (item) =>
        `type ${safeCode(item.type)}, price ${signOf(item.price)}, tax_free_price ${signOf(item.tax_free_price)}, duration ${signOf(item.duration)}`,
    ),
  'request-roles': ({ roles }) => roles,
  times: ({ requests, subscriptions, bills, quotes }) => {
    const times = [...requests, ...subscriptions, ...bills, ...quotes]
      .flatMap((row) => fieldsIn(row))
      .filter(({ path, value }) => /(?:^|[._])(?:at|date)$/.test(path) && value != null);
    // A Korean local time read as UTC is nine hours too late. So if a past event lands in the future, the zone is not
    // UTC.
    const past = times.filter(
      ({ path, value }) =>
        /(?:created|updated|requested|purchased)_at$/.test(path) && timeFormOf(value).endsWith('offset'),
    );
    return [
      ...tally(times, ({ value }) => timeFormOf(value)),
      ...[0, 9].flatMap((offset) =>
        share(
          `past events without an offset that are in the future at UTC+${offset}`,
          past,
          ({ value }) => (timeIn(value) ?? 0) + (9 - offset) * HOUR > Date.now() + MINUTE,
        ),
      ),
    ];
  },
  paging: ofLists('paging'),
  order: ofLists('order'),
  filters: ofLists('filters'),
  counters: ofLists('counters'),
  'rate-limit': ({ calls }) => calls,
  fields: ({ lists, quotes }) => [
    ...lists.flatMap(({ name, rows, details }) => [
      ...shapeOf(`${name} row`, rows),
      ...shapeOf(`${name} detail`, details),
    ]),
    ...shapeOf('quote', quotes),
  ],
};

/** The assumptions in docs/assumptions.md that can be verified only by writing to Bootpay. */
export const NEED_WRITE = [
  'customer-confirmation',
  'rejected-signup',
  'automatic-resume',
  'new-price',
  'replaced-bill',
  'cancelled-debt',
  'late-approval',
  'tax-free-change',
  'docs-settlement',
  'adjustment-rules',
  'withdrawal-role',
  'idempotency',
];

export interface Evidence {
  name: string;
  facts: string[];
}

export const evidenceIn = (sample: Sample): Evidence[] =>
  Object.entries(ITEMS).map(([name, factsIn]) => ({ name, facts: factsIn(sample) }));

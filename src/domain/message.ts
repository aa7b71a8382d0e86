import { z } from 'zod';
import { Debt } from './account.js';
import { Sum } from './bill.js';
import { Failure } from './failure.js';
import { QUEUE_SOURCES, Source } from './health.js';
import { Totals } from './ledger.js';
import { OperationState } from './operation.js';
import { RequestStatus, Terms } from './request.js';
import { Figure } from './shop.js';

export const Stats = z.object({
  from: z.number(),
  to: z.number(),
  waiting: z.number(),
  oldestWait: z.number().optional(),
  overdue: z.number().optional(),
  approved: z.number(),
  rejected: z.number(),
  medianWait: z.number().optional(),
  /** Only in a digest that release 0.1 queued. */
  feesWaived: z.number().optional(),
  totals: Totals.optional(),
  withCustomer: z.number().optional(),
  billsFailed: z.number(),
  billsStillFailing: z.number(),
  /** Unpaid bills that are chased and fell due in the last 90 days. In a digest with no `olderDebt`, all unpaid bills. */
  atRisk: Sum.optional(),
  olderDebt: Sum.optional(),
  /** Requests that closed in the period, and may or may not have moved money. */
  unclear: z.number().optional(),
  recovered: Sum.optional(),
  unconfirmed: z.number(),
  /** The counts that may fall short, because Bootpay could not be read in full. */
  inDoubt: z.object({ queue: z.boolean(), bills: z.boolean() }).optional(),
});
export type Stats = z.infer<typeof Stats>;

/** What the first digest of a week adds. */
export const Week = z.object({
  days: z.array(z.object({ date: z.string(), asked: z.number(), decided: z.number() })),
  month: z.object({ first: z.string(), last: z.string(), totals: Totals }),
  /** The overview's headline figures: subscriptions now, and money over the seven days. */
  shop: z.object({ active: Figure, collected: Figure, refunded: Figure }).optional(),
});
export type Week = z.infer<typeof Week>;

/** Why the ledger no longer says what a card or a line first said. `before` and `amount` are in won. */
const LedgerNews = z.object({
  event: z.enum(['declined', 'collected', 'unbilled', 'wiped', 'written_off', 'ended_once']),
  before: z.number().optional(),
  amount: z.number().optional(),
  debt: Debt.optional(),
});
export type LedgerNews = z.infer<typeof LedgerNews>;

/** The first few of `count` bills. */
const listedBills = { billIds: z.array(z.string()), count: z.number() };

const sources = z.array(Source).default(QUEUE_SOURCES);

/** What a channel message is about. It holds ids and figures only; names are read when it is drawn. */
export const Topic = z.discriminatedUnion('type', [
  z.object({ type: z.literal('card'), requestKey: z.string() }),
  z.object({ type: z.literal('operation'), operationId: z.string() }),
  z.object({ type: z.literal('operation_news'), operationId: z.string(), state: OperationState }),
  z.object({ type: z.literal('status_news'), status: RequestStatus, was: RequestStatus }),
  z.object({ type: z.literal('terms_news'), before: Terms, after: Terms }),
  z.object({
    type: z.literal('overdue'),
    escalated: z.boolean(),
    count: z.number(),
    requestKeys: z.array(z.string()),
  }),
  LedgerNews.extend({ type: z.literal('ledger_news') }),
  z.object({ type: z.literal('bill'), billId: z.string() }),
  z.object({
    type: z.literal('case_news'),
    billId: z.string(),
    event: z.enum(['follow_up', 'retries_ended', 'resolved']),
    owner: z.string(),
  }),
  z.object({ type: z.literal('bill_summary'), predatesStart: z.boolean() }),
  z.object({ type: z.literal('digest'), stats: Stats, week: Week.optional() }),
  z.object({
    type: z.literal('trouble'),
    since: z.number(),
    failure: Failure,
    missing: z.boolean().optional(),
    sources,
  }),
  z.object({ type: z.literal('unreadable_rows'), count: z.number() }),
  z.object({ type: z.literal('recovered'), since: z.number(), sources }),
  z.object({ type: z.literal('unsettled'), operationId: z.string(), escalated: z.boolean() }),
  z.object({ type: z.literal('many_unsettled'), operationIds: z.array(z.string()), escalated: z.boolean() }),
  /** `approvals` is how many the proposal had when it began to wait for this one. */
  z.object({ type: z.literal('approval_wanted'), operationId: z.string(), approvals: z.number() }),
  z.object({ type: z.literal('follow_ups'), owner: z.string().optional(), ...listedBills }),
  z.object({ type: z.literal('cases_unowned'), formerOwner: z.string(), ...listedBills }),
]);
export type Topic = z.infer<typeof Topic>;

/** Lower goes first. */
export const Priority = { decision: 0, arrival: 1, news: 2, backlog: 3 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

export const operationMessageKey = (operationId: string) => `operation:${operationId}`;
export const operationIdIn = (messageKey: string) => messageKey.replace(/^operation:/, '');

/** Why a message is not where it was meant to be: Slack's error, and the channel that refused it or the ts that it replaces. */
export const DeliveryFallback = z.object({
  code: z.string(),
  from: z.string().optional(),
  replaces: z.string().optional(),
});
export type DeliveryFallback = z.infer<typeof DeliveryFallback>;

/** Whether a channel id is a direct conversation's, or that of a person whose conversation has yet to be opened. */
export const isDirect = (channel: string) => /^[DUW]/.test(channel);

/** A reminder is also shown in the channel, since few people follow a card's thread. */
export const isReminder = ({ type }: Topic) => type === 'overdue' || type === 'unsettled';

import { z } from 'zod';
import { Figure } from '../bootpay/reads.js';
import { QUEUE_SOURCES, Source } from '../desk/health/sources.js';
import { Debt } from './account.js';
import { Sum } from './bill.js';
import { Failure } from './failure.js';
import { Totals } from './ledger.js';
import { OperationState } from './operation.js';
import { RequestStatus, Terms } from './request.js';

export const Stats = z.object({
  from: z.number(),
  to: z.number(),
  waiting: z.number(),
  oldestWait: z.number().optional(),
  overdue: z.number().optional(),
  approved: z.number(),
  rejected: z.number(),
  medianWait: z.number().optional(),
  /** Present only in digests queued by release 0.1. */
  feesWaived: z.number().optional(),
  totals: Totals.optional(),
  withCustomer: z.number().optional(),
  billsFailed: z.number(),
  billsStillFailing: z.number(),
  /**
   * The total of the unpaid bills that are being chased and fell due in the last 90 days. In a stored digest without
   * `olderDebt`, the total of all unpaid bills.
   */
  atRisk: Sum.optional(),
  olderDebt: Sum.optional(),
  /** The number of requests that closed in the period without showing whether money moved. */
  unclear: z.number().optional(),
  recovered: Sum.optional(),
  unconfirmed: z.number(),
  /** Which counts may be too low because Bootpay could not be read completely. */
  inDoubt: z.object({ queue: z.boolean(), bills: z.boolean() }).optional(),
});
export type Stats = z.infer<typeof Stats>;

/** The extra figures in the first digest of each week. */
export const Week = z.object({
  days: z.array(z.object({ date: z.string(), asked: z.number(), decided: z.number() })),
  month: z.object({ first: z.string(), last: z.string(), totals: Totals }),
  /** The shop overview's main figures: active subscriptions, and money collected and refunded over seven days. */
  shop: z.object({ active: Figure, collected: Figure, refunded: Figure }).optional(),
});
export type Week = z.infer<typeof Week>;

/** A notice that the ledger was corrected after a message showed the original amount. Amounts are in won. */
const LedgerNews = z.object({
  event: z.enum(['declined', 'collected', 'unbilled', 'wiped', 'written_off', 'ended_once']),
  before: z.number().optional(),
  amount: z.number().optional(),
  debt: Debt.optional(),
});
export type LedgerNews = z.infer<typeof LedgerNews>;

/** Fields for a message about many bills: `count` is the total, and `billIds` holds only the first few. */
const listedBills = { billIds: z.array(z.string()), count: z.number() };

const sources = z.array(Source).default(QUEUE_SOURCES);

/**
 * What a channel message is about. A topic holds only ids and figures; names are loaded when the message is rendered.
 * The stored type `trouble` announces an incident.
 */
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
  /** `approvals` is the number of approvals that the proposal already had when this notice was queued. */
  z.object({ type: z.literal('approval_wanted'), operationId: z.string(), approvals: z.number() }),
  z.object({ type: z.literal('follow_ups'), owner: z.string().optional(), ...listedBills }),
  z.object({ type: z.literal('cases_unowned'), formerOwner: z.string(), ...listedBills }),
]);
export type Topic = z.infer<typeof Topic>;

/** The delivery order of messages: a lower number is sent first. */
export const Priority = { decision: 0, arrival: 1, news: 2, backlog: 3 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

export const operationMessageKey = (operationId: string) => `operation:${operationId}`;
export const operationIdIn = (messageKey: string) => messageKey.replace(/^operation:/, '');

/**
 * Records why a message was not delivered to its intended place: Slack's error code, and either the channel that
 * refused the message (`from`) or the `ts` of the earlier message that it replaces.
 */
export const DeliveryFallback = z.object({
  code: z.string(),
  from: z.string().optional(),
  replaces: z.string().optional(),
});
export type DeliveryFallback = z.infer<typeof DeliveryFallback>;

/** Whether a channel id is a direct message's, or is a user id whose direct message has not been opened yet. */
export const isDirect = (channel: string) => /^[DUW]/.test(channel);

/**
 * Whether a message is a reminder. Reminders are also shown in the channel, since few people follow a card's thread.
 */
export const isReminder = ({ type }: Topic) => type === 'overdue' || type === 'unsettled';

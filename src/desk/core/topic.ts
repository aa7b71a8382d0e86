import { z } from 'zod';
import { Debt } from '../../domain/account.js';
import { Failure } from '../../domain/failure.js';
import { OperationState } from '../../domain/operation.js';
import { RequestStatus, Terms } from '../../domain/request.js';
import { Stats, Week } from '../digest/stats.js';
import { QUEUE_SOURCES, Source } from '../health/sources.js';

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

/**
 * Whether a message is a reminder. Reminders are also shown in the channel, since few people follow a card's thread.
 */
export const isReminder = ({ type }: Topic) => type === 'overdue' || type === 'unsettled';

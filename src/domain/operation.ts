import { z } from 'zod';
import { Debt } from './account.js';
import { Action } from './action.js';
import { KnownAdjustment } from './adjustment.js';
import { Failure } from './failure.js';
import { Amounts } from './money.js';
import { SubscriptionStatus } from './subscription.js';

export const Person = z.object({ id: z.string(), name: z.string().optional() });
export type Person = z.infer<typeof Person>;

export const LIVE_STATES = ['proposed', 'queued', 'sending', 'unknown', 'unconfirmed'] as const;

/** docs/architecture.md draws how one state leads to the next. */
export const OperationState = z.enum([
  ...LIVE_STATES,
  'applied',
  'refused',
  'stale',
  'superseded',
  'expired',
  'cancelled',
  'dropped',
  'rehearsed',
]);
export type OperationState = z.infer<typeof OperationState>;
export const isLive = (state: OperationState) => LIVE_STATES.some((live) => live === state);

/** A write exactly as it goes over the wire. */
export const Call = z.object({
  method: z.enum(['POST', 'PUT', 'DELETE']),
  path: z.string(),
  role: z.enum(['user', 'supervisor']),
  body: z.record(z.string(), z.unknown()).optional(),
});
export type Call = z.infer<typeof Call>;

/** How a subscription stood when a form opened. Forms and operations of release 0.1 have none. */
export const Preconditions = z.object({
  status: SubscriptionStatus.optional(),
  ownerId: z.string().optional(),
  /** How many changes this desk had made to it. */
  changes: z.number(),
  /** What had lately gone to it on single approvals; absent when that is unknown. */
  givenAlone: z.number().optional(),
  /** An approved termination or buy-out takes effect whenever the customer confirms it. */
  endsOnConsent: z.boolean().optional(),
  /** Its unpaid bills, as the form showed them. */
  debt: Debt.optional(),
});
export type Preconditions = z.infer<typeof Preconditions>;

/** What is no longer as a form showed it. */
export const Difference = z.enum(['status', 'owner', 'amounts', 'debt', 'paid', 'decided', 'dialect']);
export type Difference = z.infer<typeof Difference>;

/** Something that was not known at either time is no difference. */
export function differenceIn(
  was: Partial<Preconditions> | undefined,
  now: Partial<Preconditions>,
): Difference | undefined {
  if (was?.status && now.status && was.status !== now.status) return 'status';
  return was?.ownerId && now.ownerId && was.ownerId !== now.ownerId ? 'owner' : undefined;
}

/** What Bootpay said of a write that took effect. */
export const Result = z.object({
  amounts: Amounts.optional(),
  /** The adjustments that its reply listed for this write. */
  items: z.array(KnownAdjustment).optional(),
  /** The known adjustments that are no longer there, whether or not this write meant to remove them. */
  gone: z.array(KnownAdjustment).optional(),
  /** Its items are not what was approved, in a way that `amounts` cannot show. */
  differs: z.boolean().optional(),
  /** It only made a request, which someone has yet to decide. */
  filed: z.object({ id: z.string().optional() }).optional(),
  /** The request by which it took effect. Someone may have approved that, so the two share one entry of the ledger. */
  requestId: z.string().optional(),
  /** Only the time ties it to our call, so nothing that we sent counts as having moved. */
  byTime: z.boolean().optional(),
});
export type Result = z.infer<typeof Result>;

/** One approval that goes to Bootpay as one call for each cycle. Each call is an operation of its own. */
const Series = z.object({
  /** The id of the first operation, which holds the approval and names the message. */
  id: z.string(),
  /** The approved cycles, both ends included, and the one that this operation sends. */
  from: z.number(),
  to: z.number(),
  cycle: z.number(),
  /** What Bootpay listed for the earlier cycles, in all. Absent if it accepted one without listing it. */
  confirmed: z.number().optional(),
  /** The desk was restored from a backup, so it cannot say whether the later cycles were sent. */
  restUnknown: z.boolean().optional(),
});

export const Operation = z.object({
  /** Minted when the modal opens, so a repeated submit is recognised. Also the Idempotency-Key. */
  id: z.string(),
  revision: z.number(),
  state: OperationState,
  action: Action,
  subscriptionId: z.string().optional(),
  standing: Preconditions.optional(),
  series: Series.optional(),
  /** It needs a second approver only because of `standing.givenAlone`. */
  tipsTheLimit: z.boolean().optional(),
  /** The first approver; until there is one, the proposer. */
  actor: Person,
  /** Who filled it in without the right to approve it. */
  proposer: Person.optional(),
  /** The form on which an approver took up a proposer's word. */
  takenUp: z.object({ nonce: z.string(), comment: z.string().optional() }).optional(),
  seconder: Person.extend({ comment: z.string().optional() }).optional(),
  dryRun: z.boolean(),
  createdAt: z.number(),
  queuedAt: z.number().optional(),
  sentAt: z.number().optional(),
  settledAt: z.number().optional(),
  /** When the sender next looks at it; for a proposal, when it expires. */
  dueAt: z.number().optional(),
  call: Call.optional(),
  /** An earlier attempt may have reached Bootpay, so "nothing happened" can no longer be claimed. */
  mayHaveArrived: z.boolean().optional(),
  /** Applied on the evidence of a later read, not of the write's own reply. */
  readBack: z.boolean().optional(),
  /** Settled on the word of `handledBy`, who looked in the console. */
  checked: z.boolean().optional(),
  /** Bootpay shows its effect, but nothing says that our call caused it. */
  untied: z.boolean().optional(),
  /** What it was in the backup that it came back from. */
  restored: z.enum(['proposal', 'write']).optional(),
  result: Result.optional(),
  failure: Failure.optional(),
  /** Why it was not sent: an approver has lost the right or left Slack, or Slack could not say whether they have. */
  approverProblem: z.enum(['revoked', 'unchecked']).optional(),
  /** Why it went stale, or was not sent again. */
  difference: Difference.optional(),
  /** True when this proposal was cancelled automatically, because a request to end its subscription was approved. */
  madeWay: z.boolean().optional(),
  /** Who cancelled it, settled it or sent it again. */
  handledBy: z.string().optional(),
});
export type Operation = z.infer<typeof Operation>;

/** How a call's comment begins to name these people. */
export const signatureOf = (people: Person[]) =>
  `[Slack: ${people.map(({ id, name }) => (name ? `${name} (${id})` : id)).join(', ')}`;

export const hasNoApproval = ({ proposer, takenUp }: Operation) => proposer !== undefined && !takenUp;

export function approversOf(operation: Operation): Person[] {
  const { actor, seconder } = operation;
  return hasNoApproval(operation) ? [] : seconder ? [actor, seconder] : [actor];
}

export const waitingSinceOf = ({ sentAt, createdAt }: Operation) => sentAt ?? createdAt;

/** The Slack ids of an operation's proposer and approvers. */
export const authorsOf = (operation: Operation) =>
  [operation.proposer ?? [], approversOf(operation)].flat().map(({ id }) => id);

/** The authors of an operation that has ended, apart from the one whose own click ended it. */
export function waitingAuthorsOf(operation: Operation): string[] {
  const { state, checked, handledBy, seconder, actor } = operation;
  const lastToAct = state !== 'applied' || checked ? handledBy : (seconder ?? actor).id;
  return authorsOf(operation).filter((id) => id !== lastToAct);
}

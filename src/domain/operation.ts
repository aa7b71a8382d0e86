// The domain layer: shared types, the money rules and the parsers for typed input, with no I/O.
// Start with this file. An operation is one write to Bootpay, stored from its submission to its outcome.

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

/** The states of an operation; docs/writes.md has the state diagram. The stored `rehearsed` means a dry run. */
export const OperationState = z.enum([
  ...LIVE_STATES,
  'scheduled',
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
/** A scheduled operation has not ended, but is not live either, since it holds no lock on its subscription. */
export const isSettled = (state: OperationState) => !isLive(state) && state !== 'scheduled';

/** The HTTP request for a write, exactly as it is sent to Bootpay. */
export const Call = z.object({
  method: z.enum(['POST', 'PUT', 'DELETE']),
  path: z.string(),
  role: z.enum(['user', 'supervisor']),
  body: z.record(z.string(), z.unknown()).optional(),
});
export type Call = z.infer<typeof Call>;

/**
 * A subscription's state when a form opened, checked again before the write is sent. Forms and operations from release
 * 0.1 have no preconditions.
 */
export const Preconditions = z.object({
  status: SubscriptionStatus.optional(),
  ownerId: z.string().optional(),
  /** How many writes this desk had applied to the subscription. */
  changes: z.number(),
  /**
   * The total stake of the subscription's recent writes that had only one approver. Absent when the total is unknown.
   */
  givenAlone: z.number().optional(),
  /** True when an approved termination or buy-out is waiting for the customer, and takes effect once they confirm. */
  endsOnConsent: z.boolean().optional(),
  /** The subscription's unpaid bills, as the form showed them. */
  debt: Debt.optional(),
  /** The id of the operation that was scheduled for the subscription. */
  planId: z.string().optional(),
});
export type Preconditions = z.infer<typeof Preconditions>;

/** What changed between showing a form and sending its write. */
export const Difference = z.enum([
  'status',
  'owner',
  'amounts',
  'debt',
  'paid',
  'decided',
  'dialect',
  'ended',
  'requested',
  'switched_off',
  // The rest concern scheduled changes.
  'billed',
  'already',
  'early',
  'resumed',
  'replaced',
  'overtaken',
  'busy',
  'limit',
  'approver',
  'restored',
  'over',
  'dry_run',
]);
export type Difference = z.infer<typeof Difference>;

/** Reports a change in a subscription's status or owner. A value that is unknown on either side is not a change. */
export function differenceIn(
  was: Partial<Preconditions> | undefined,
  now: Partial<Preconditions>,
): Difference | undefined {
  if (was?.status && now.status && was.status !== now.status) return 'status';
  return was?.ownerId && now.ownerId && was.ownerId !== now.ownerId ? 'owner' : undefined;
}

/** What Bootpay reported about a write that took effect. */
export const Result = z.object({
  amounts: Amounts.optional(),
  /** The adjustments that Bootpay's reply listed for this write. */
  items: z.array(KnownAdjustment).optional(),
  /** The known adjustments that no longer exist after this write, whether or not the write meant to remove them. */
  gone: z.array(KnownAdjustment).optional(),
  /** True when Bootpay's adjustments differ from the approved ones in a way that `amounts` cannot show. */
  differs: z.boolean().optional(),
  /** Set when the write only created a request in Bootpay, which someone still has to decide. */
  filed: z.object({ id: z.string().optional() }).optional(),
  /**
   * The Bootpay request through which the write took effect. Someone may also have approved that request, so the write
   * and the request share one ledger entry.
   */
  requestId: z.string().optional(),
  /** True when only timing links the outcome to our call. The amounts that we sent then do not count as money moved. */
  byTime: z.boolean().optional(),
});
export type Result = z.infer<typeof Result>;

/** A series is one approval that is sent to Bootpay as one call for each cycle. Each call is its own operation. */
const Series = z.object({
  /** The id of the series' first operation, which holds the approval and identifies the Slack message. */
  id: z.string(),
  /** `from` and `to` are the approved cycles, inclusive. `cycle` is the cycle that this operation sends. */
  from: z.number(),
  to: z.number(),
  cycle: z.number(),
  /** The total that Bootpay confirmed for earlier cycles. Absent if Bootpay accepted a cycle without listing it. */
  confirmed: z.number().optional(),
  /** True when the desk was restored from a backup, and so cannot tell whether the later cycles were sent. */
  restUnknown: z.boolean().optional(),
});

/** A plan is an approved change that was held for its date. It keeps this record in every later state. */
const Plan = z.object({
  /** The second approver's limit when the plan was approved. Absent if there was none. */
  limit: z.number().optional(),
  /** For a resumption that a pause's end date scheduled: the id of that pause, whose message it shares. */
  follows: z.string().optional(),
  /** True once a person has taken a stopped plan off the lists. */
  dismissed: z.boolean().optional(),
});

export const Operation = z.object({
  /**
   * Generated when the form opens, so that a repeated submit is recognised. Also sent as the Idempotency-Key header.
   */
  id: z.string(),
  revision: z.number(),
  state: OperationState,
  action: Action,
  subscriptionId: z.string().optional(),
  preconditions: Preconditions.optional(),
  series: Series.optional(),
  plan: Plan.optional(),
  /** True when a second approver is needed only because of the running total in `preconditions.givenAlone`. */
  tipsTheLimit: z.boolean().optional(),
  /** The first approver, or the proposer until someone approves. */
  actor: Person,
  /** The person who submitted the form without having the right to approve it. */
  proposer: Person.optional(),
  /** Set once an approver has accepted a proposer's proposal: the nonce and comment of the approver's form. */
  takenUp: z.object({ nonce: z.string(), comment: z.string().optional() }).optional(),
  seconder: Person.extend({ comment: z.string().optional() }).optional(),
  dryRun: z.boolean(),
  createdAt: z.number(),
  queuedAt: z.number().optional(),
  sentAt: z.number().optional(),
  settledAt: z.number().optional(),
  /** When the `send` job next processes the operation. For a proposal, when the proposal expires. */
  dueAt: z.number().optional(),
  call: Call.optional(),
  /** True when an earlier attempt may have reached Bootpay, so the desk must not report that nothing happened. */
  mayHaveArrived: z.boolean().optional(),
  /** True when a later read of Bootpay, not the reply to the write, showed that the write took effect. */
  readBack: z.boolean().optional(),
  /** True when a person (`handledBy`) settled the operation after checking Bootpay's console. */
  checked: z.boolean().optional(),
  /** True when that person said that the write went through although Bootpay's record showed no sign of it. */
  overruled: z.boolean().optional(),
  /** True when a person said that the write went through, and a later bill showed that it had not. */
  disproved: z.boolean().optional(),
  /** True when Bootpay shows the intended change, but nothing proves that our call caused it. */
  untied: z.boolean().optional(),
  /** Set when the operation was restored from a backup: whether the backup held it as a proposal or as a write. */
  restored: z.enum(['proposal', 'write']).optional(),
  result: Result.optional(),
  failure: Failure.optional(),
  /**
   * Why the write was not sent. `revoked`: an approver lost the right to approve or left Slack. `unchecked`: Slack
   * could not be asked about the approver.
   */
  approverProblem: z.enum(['revoked', 'unchecked']).optional(),
  /**
   * The change that made the operation stale, that stopped it from being sent again, or that cancelled a plan. While a
   * plan is still scheduled, this is what would stop it today.
   */
  difference: Difference.optional(),
  /** True when this proposal was cancelled automatically, so that a customer's request could be approved. */
  madeWay: z.boolean().optional(),
  /** Who turned this proposal down, and why. */
  turnedDown: Person.extend({ reason: z.string() }).optional(),
  /** The operation that took this proposal's place, when an approver changed it or decided its request another way. */
  successorId: z.string().optional(),
  /** The proposal whose place this operation took. Its authors, and those of any before it, hear how this one ends. */
  replaced: z.object({ id: z.string(), authors: z.array(z.string()) }).optional(),
  /** Who approved sending this write again in place of an approver who had left, by that approver's id. */
  substitutes: z.record(z.string(), Person).optional(),
  /** The Slack id of the person who cancelled, settled or resent the operation. */
  handledBy: z.string().optional(),
});
export type Operation = z.infer<typeof Operation>;

/**
 * The start of the `[Slack: …]` tag that names the approvers in a comment sent to Bootpay. The closing bracket is left
 * off, so that a tag with further approvers still matches.
 */
export const signatureOf = (people: Person[]) =>
  `[Slack: ${people.map(({ id, name }) => (name ? `${name} (${id})` : id)).join(', ')}`;

export const hasNoApproval = ({ proposer, takenUp }: Operation) => proposer !== undefined && !takenUp;

export function approversOf(operation: Operation): Person[] {
  const { actor, seconder } = operation;
  return hasNoApproval(operation) ? [] : seconder ? [actor, seconder] : [actor];
}

/**
 * The people on whose authority a write is sent now. `approversOf` stays as it was after one is replaced, because a
 * repeated call must carry the same signature.
 */
export const answerableFor = (operation: Operation) =>
  approversOf(operation).map((approver) => operation.substitutes?.[approver.id] ?? approver);

/** The plan that counts, of one subscription's scheduled operations: the real one, or else a dry run's. */
export const currentPlanOf = (scheduled: Operation[]) => scheduled.find(({ dryRun }) => !dryRun) ?? scheduled[0];

/** The id of the operation that this one schedules once it has taken effect. */
export const followerIdOf = ({ id }: Operation) => `${id}.next`;

/** A plan can be cancelled until an attempt to send it may have reached Bootpay. */
export const canBeCancelled = ({ plan, state, mayHaveArrived }: Operation) =>
  plan !== undefined && !mayHaveArrived && (state === 'scheduled' || state === 'queued');

/** Whether a scheduled change would be stopped if it were due now. `resumed` is only a warning, and stops nothing. */
export const isAtRisk = ({ state, difference }: Operation) =>
  state === 'scheduled' && difference !== undefined && difference !== 'resumed';

export const STOPPED_STATES = ['stale', 'expired', 'refused', 'dropped'] as const;

/**
 * Whether a scheduled change failed to take effect and now needs a person. Dry runs and dismissed plans do not count.
 */
export const isStoppedPlan = ({ plan, state, dryRun }: Operation) =>
  plan !== undefined && !plan.dismissed && !dryRun && STOPPED_STATES.some((stopped) => stopped === state);

export const waitingSinceOf = ({ sentAt, createdAt }: Operation) => sentAt ?? createdAt;

/** The Slack ids of an operation's proposer and approvers. */
export const authorsOf = (operation: Operation) =>
  [operation.proposer ?? [], approversOf(operation)].flat().map(({ id }) => id);

/** Whether nobody else has proposed or approved a proposal, so that this person may withdraw it without a reason. */
export const isOnlyAuthor = (operation: Operation, userId: string | undefined) =>
  authorsOf(operation).every((id) => id === userId);

/** Everyone with a stake in how an operation ends: its authors, their substitutes, and those whose proposal it replaced. */
export const followersOf = (operation: Operation) => [
  ...new Set([
    ...authorsOf(operation),
    ...answerableFor(operation).map(({ id }) => id),
    ...(operation.replaced?.authors ?? []),
  ]),
];

/** Who to notify when an operation ends: its followers, except the person whose click ended it. */
export function waitingAuthorsOf(operation: Operation): string[] {
  const { state, checked, handledBy, seconder, actor, plan } = operation;
  const followsApproval = plan ? state === 'scheduled' : state === 'applied' && !checked;
  const lastToAct = followsApproval ? (seconder ?? actor).id : handledBy;
  return followersOf(operation).filter((id) => id !== lastToAct);
}

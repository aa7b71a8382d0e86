// The interfaces that each kind's `rules.ts` implements for the write pipeline: the money that an action moves, the
// call to send, and how to tell whether the call took effect. Forms and commands are described in `define.ts`.

import type { BootpayReader } from '../bootpay/client.js';
import type { Reply } from '../bootpay/replies.js';
import type { SubscriptionAction, SubscriptionSnapshot } from '../domain/action.js';
import type { Item, ItemChanges, KnownAdjustment } from '../domain/adjustment.js';
import type { Bill } from '../domain/bill.js';
import type { Explanation } from '../domain/ledger.js';
import type { Money } from '../domain/money.js';
import type { Call, Difference, Operation, Result } from '../domain/operation.js';
import type { Request, RequestKind, RequestStatus } from '../domain/request.js';
import type { Quote } from '../domain/settlement.js';
import type { Subscription, SubscriptionStatus } from '../domain/subscription.js';

/** The result of a write that took effect, plus the new state that the desk should store. */
export interface Effect extends Result {
  /** The request's status as Bootpay reported it after the write. */
  status?: RequestStatus;
  /** All of the subscription's known adjustments after the write. */
  adjustments?: KnownAdjustment[];
}

/**
 * The conclusion of a read-back, which reads Bootpay's record to learn the outcome of a write with an unclear reply.
 * - `ours`: our write took effect.
 * - `untied`: the intended change is there, but someone else may have made it, so a person must check.
 * - `differs`: the same kind of change was made, but on different terms.
 * - `theirs`: someone else's action produced the outcome, and our write did not.
 * - `unclear`: the record proves nothing either way.
 */
export type Verdict = { finding: 'ours'; effect: Effect } | { finding: 'untied' | 'differs' | 'theirs' | 'unclear' };

/** The operation whose outcome a read-back is checking, and the current time. */
export interface ReadBackContext {
  operation: Operation;
  now: number;
}

/** The further reads that a read-back on a subscription can make. */
export interface ReadBackSources {
  bootpay: BootpayReader;
  /** Reads the subscription's requests of one kind. Unless `complete`, there may be others. */
  readRequests(kind: RequestKind): Promise<{ rows: Request[]; complete: boolean }>;
}

/** What a kind's own check before sending can judge. */
interface SendFacts {
  bootpay: BootpayReader;
  subscription: Subscription;
  /** Reads the subscription's bills from Bootpay. Undefined if some of them could not be read. */
  readBills(): Promise<Bill[] | undefined>;
  now: number;
  zone: string;
}

/** The rules that every kind of write gives the write pipeline. */
interface CommonRules {
  /** The amounts that the action moves, or `NO_MONEY`. Screens, the approval limit and the ledger all use these. */
  money: Money;
  /** Amounts to compare with the second-approver limit in place of `money`. The entry with the largest stake counts. */
  atStake?: Money[];
  /**
   * True when the action may make Bootpay cancel the subscription's unpaid bills, which then count toward the limit.
   */
  cancelsDebt?: boolean;
  /** Extra data for the audit log. Include only ids and numbers, never personal details: the log is never erased. */
  details?: object;
  /**
   * Builds the HTTP request to send to Bootpay. `comment` is the internal comment with the approvers' names, which
   * customers must not see. `now` is the time of sending, as ISO 8601 in the desk's time zone.
   */
  call(comment: string, now?: string): Call;
  /**
   * Interprets Bootpay's reply to the call. Return an effect (`{}` is enough) only if the reply shows that the write
   * took effect; returning undefined starts a read-back. `known` holds the adjustments known before the write.
   */
  resultIn(reply: Reply, known: KnownAdjustment[]): Effect | undefined;
  /**
   * The error codes, besides "already processed", that Bootpay would return if this call arrived twice. They start a
   * read-back instead of failing the write, because a gateway may have repeated a call that succeeded.
   */
  repeatCodes?: string[];
}

export interface RequestRules extends CommonRules {
  /** The status to store for the request once the write has taken effect, given the status that Bootpay reported. */
  statusAfter(reported: RequestStatus | undefined): RequestStatus;
  /**
   * The read-back: decides whether our write or someone else's decided the request. Called only when the request's
   * status no longer allows this action.
   */
  readBackVerdict(request: Request, readBack: ReadBackContext): Verdict;
}

export interface SubscriptionRules extends CommonRules {
  /** The details that the ledger statement shows for the action besides its amounts. */
  explanation?: Explanation;
  /** The same action, with the name that Bootpay has for the customer in `explanation.recipientId`. */
  withRecipientName?(name: string): SubscriptionAction;
  /**
   * For adjustment writes: which adjustments were added, removed or lost. `earlier` holds those the desk added before.
   */
  itemChanges?(earlier: Item[]): ItemChanges;
  /**
   * Set for an action on a range of billing cycles. `oneCallEach` is true when Bootpay needs one call for each cycle.
   * `on` returns the same action for a different range.
   */
  range?: { from: number; to: number; oneCallEach: boolean; on(from: number, to: number): SubscriptionAction };
  /** The status that the action gives its subscription, if it pauses or resumes it. */
  statusAfter?: 'paused' | 'active';
  /** The scheduled action that this one promises, which becomes the subscription's plan once this one takes effect. */
  followedBy?: SubscriptionAction;
  /** The date on which the action says billing will resume, if nothing is scheduled for it, as in release 0.3. */
  resumesOn?: string;
  /** Whether a subscription in this status already has the action's effect. A scheduled action is then cancelled. */
  isAlreadySo?(status: SubscriptionStatus): boolean;
  /**
   * The action to offer if `isAlreadySo` becomes true before the scheduled `day`: a pause that ended early can be
   * redone.
   */
  ifEarly?(day: string): SubscriptionAction;
  /**
   * An extra check just before sending; the pipeline itself compares the subscription's status, owner and price. Return
   * true to send. Return false, or the `Difference` that names what changed, to stop the write as stale. A scheduled action
   * whose amounts were left to the day returns the action to send.
   */
  checkBeforeSend?(facts: SendFacts): Promise<boolean | Difference | SubscriptionAction>;
  /**
   * The read-back: decides from the subscription's current record whether a write with an unclear reply took effect.
   */
  readBackVerdict(
    subscription: Subscription,
    readBack: ReadBackContext,
    sources: ReadBackSources,
  ): Verdict | Promise<Verdict>;
  /** Whether Bootpay's record proves that the write did not take effect. If so, "It went through" is refused. */
  ruledOutBy?(subscription: Subscription): boolean;
  /**
   * For a write that shows only in bills: a bill whose amount is what it would be without the write. `bills` is keyed by
   * cycle, and `known` holds the adjustments that exist if the write took effect.
   */
  billWithoutIt?(bills: Map<number, Bill>, known: KnownAdjustment[]): Bill | undefined;
  /** The effect to record when a person checks Bootpay's console and reports that the write went through. */
  whenChecked?(known: KnownAdjustment[]): Effect;
  /**
   * The action without its personal details, stored when a customer's data is erased. Needed only if the kind stores
   * personal details outside `contract`.
   */
  erased?: SubscriptionAction;
}

/** The data that is loaded to render a form for a subscription. */
export interface SubscriptionContext {
  contract: SubscriptionSnapshot;
  quote?: Quote;
  adjustments: KnownAdjustment[];
  openRequests: number;
}

import type { Bootpay } from '../bootpay/client.js';
import type { Reply } from '../bootpay/replies.js';
import type { SubscriptionAction, SubscriptionSnapshot } from '../domain/action.js';
import type { Item, ItemChanges, KnownAdjustment } from '../domain/adjustment.js';
import type { Explanation } from '../domain/ledger.js';
import type { Money } from '../domain/money.js';
import type { Call, Difference, Operation, Result } from '../domain/operation.js';
import type { Request, RequestStatus } from '../domain/request.js';
import type { Quote } from '../domain/settlement.js';
import type { Subscription } from '../domain/subscription.js';
/** A result, with what the desk should store beside it. */
export interface Effect extends Result {
  status?: RequestStatus;
  /** The subscription's adjustments, as far as they are known now. */
  adjustments?: KnownAdjustment[];
}

/**
 * What a later read says of a write whose reply was unclear.
 * `ours`: it took effect. `untied`: its effect is there, and may be someone else's.
 * `differs`: the same act on other terms. `theirs`: not our doing. `unclear`: nothing can be said.
 */
export type Verdict = { finding: 'ours'; effect: Effect } | { finding: 'untied' | 'differs' | 'theirs' | 'unclear' };

/** The write being looked for, and when. */
export interface ReadBackContext {
  operation: Operation;
  now: number;
}

/** What the pipeline asks of any action. */
interface CommonRules {
  money: Money;
  /** What counts toward the limit, when that is not simply its money. The largest does. */
  atStake?: Money[];
  /** Bootpay may cancel the subscription's unpaid bills because of it, so those are at stake too. */
  cancelsDebt?: boolean;
  /** For the audit log, which is never erased: ids and numbers only. */
  details?: object;
  /** `comment` is the internal one, with the approvers' names. `now` is the time of sending, in the desk's time zone. */
  call(comment: string, now?: string): Call;
  /** Undefined unless the reply itself says that the write took effect. */
  resultIn(reply: Reply, known: KnownAdjustment[]): Effect | undefined;
  /** The refusals that a repeat of this very call would get, besides "already processed". */
  repeatCodes?: string[];
}

export interface RequestRules extends CommonRules {
  statusAfter(reported: RequestStatus | undefined): RequestStatus;
  /** For a request that is no longer open to this action. */
  whose(request: Request, search: ReadBackContext): Verdict;
}

export interface SubscriptionRules extends CommonRules {
  /** What the statement says of it besides its amounts. */
  explanation?: Explanation;
  /** For an adjustment: what it did to the items. `earlier` are those that this desk had added before it. */
  itemChanges?(earlier: Item[]): ItemChanges;
  /** For an action on a run of cycles. `oneCallEach`: Bootpay takes no range. `on` gives the same action on other cycles. */
  range?: { from: number; to: number; oneCallEach: boolean; on(from: number, to: number): SubscriptionAction };
  /** The day that it named for billing to start again. */
  resumesOn?: string;
  /** Whatever must still be true beyond the subscription's own record. False, or what has changed, if it is not. */
  stillHolds?(
    bootpay: Bootpay,
    subscription: Subscription,
    when: { now: number; zone: string },
  ): Promise<boolean | Difference>;
  whose(subscription: Subscription, search: ReadBackContext, bootpay: Bootpay): Verdict | Promise<Verdict>;
  /** Whether the record proves that it has not happened, whatever a person says. */
  ruledOutBy?(subscription: Subscription): boolean;
  /** What can be assumed when a person says that it went through. */
  whenChecked?(known: KnownAdjustment[]): Effect;
  /** For a kind that stores personal details beyond the contract's. */
  erased?: SubscriptionAction;
}

/** What a subscription's form is drawn from. */
export interface SubscriptionContext {
  contract: SubscriptionSnapshot;
  quote?: Quote;
  adjustments: KnownAdjustment[];
  openRequests: number;
  /** One of those requests is to end the contract. */
  asksToLeave?: boolean;
}

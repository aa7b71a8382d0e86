import type { Bootpay } from '../bootpay/client.js';
import type { Reply } from '../bootpay/replies.js';
import type { Contract, ContractAction } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Money } from '../domain/money.js';
import type { Call, Operation, Result } from '../domain/operation.js';
import type { Request, RequestStatus } from '../domain/request.js';
import type { Settlement } from '../domain/settlement.js';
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
export interface Search {
  operation: Operation;
  now: number;
}

/** What the pipeline asks of any action. */
interface CommonRules {
  money: Money;
  /** What counts toward the limit, when that is not simply its money. The largest does. */
  atStake?: Money[];
  /** For the audit log, which is never erased: ids and numbers only. */
  details?: object;
  /** `comment` is the internal one, with the approvers' names. */
  call(comment: string): Call;
  /** Undefined unless the reply itself says that the write took effect. */
  resultIn(reply: Reply, known: KnownAdjustment[]): Effect | undefined;
  /** The refusals that a repeat of this very call would get, besides "already processed". */
  repeatCodes?: string[];
}

export interface RequestRules extends CommonRules {
  statusAfter(reported: RequestStatus | undefined): RequestStatus;
  /** For a request that is no longer open to this action. */
  whose(request: Request, search: Search): Verdict;
}

export interface ContractRules extends CommonRules {
  /** What the ledger calls it. A request's entry goes by the request's kind. */
  ledgerKind: string;
  /** The day that it named for billing to start again. */
  resumesOn?: string;
  /** Whatever must still be true beyond the subscription's own record. */
  stillHolds?(bootpay: Bootpay, subscription: Subscription): Promise<boolean>;
  whose(subscription: Subscription, search: Search, bootpay: Bootpay): Verdict | Promise<Verdict>;
  /** Whether the record proves that it has not happened, whatever a person says. */
  ruledOutBy?(subscription: Subscription): boolean;
  /** What can be assumed when a person says that it went through. */
  whenChecked?(known: KnownAdjustment[]): Effect;
  /** For a kind that stores personal details beyond the contract's. */
  erased?: ContractAction;
}

/** What a subscription's form is drawn from. */
export interface Brief {
  contract: Contract;
  quote?: Settlement;
  adjustments: KnownAdjustment[];
  openRequests: number;
}

import type { Bootpay } from '../bootpay/client.js';
import type { Reply } from '../bootpay/replies.js';
import type { Contract, ContractAction } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Money } from '../domain/money.js';
import type { Call, Operation } from '../domain/operation.js';
import type { Request, RequestStatus } from '../domain/request.js';
import type { Settlement } from '../domain/settlement.js';
import type { Subscription } from '../domain/subscription.js';
/** What a reply that confirms a write adds to what we knew. */
export interface Result {
  status?: RequestStatus;
  adjustments?: KnownAdjustment[];
  /** It made a request, which the next sweep will find. */
  filed?: boolean;
}

/**
 * `as_seen`: just as the person saw it. `landed`: as this operation would leave it.
 * `overtaken`: decided, but not as this operation asked. `changed`: anything else.
 */
export type Finding = 'as_seen' | 'landed' | 'overtaken' | 'changed';

/** What the pipeline asks of any action. */
interface CommonRules {
  money: Money;
  /** Amounts besides its own that count toward the limit. */
  alsoAtStake?: Money;
  /** For the audit log, which is never erased: ids and numbers only. */
  details?: object;
  /** `comment` is the internal one, with the approvers' names. */
  call(comment: string): Call;
  /** Undefined unless the reply itself says that the write took effect. */
  resultIn(reply: Reply): Result | undefined;
}

export interface RequestRules extends CommonRules {
  statusAfter(reported: RequestStatus | undefined): RequestStatus;
  /** For a request that is no longer open to this action. */
  whose(request: Request, operation: Operation): Finding;
}

export interface ContractRules extends CommonRules {
  /** Whatever must still be true beyond the subscription's own record. */
  stillHolds?(bootpay: Bootpay): Promise<boolean>;
  showsEffect(subscription: Subscription, operation: Operation, bootpay: Bootpay): boolean | Promise<boolean>;
  adjustmentsAfter?(known: KnownAdjustment[], result: Result): KnownAdjustment[];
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

/** One entry of the append-only audit log. */
export interface AuditEntry {
  at: number;
  /** Who acted: a Slack user id, `bootpay` for a change made in Bootpay, or `cli`. */
  actor: string;
  actorName?: string;
  secondActor?: string;
  /** What was attempted: an action's type, `export`, or the button or command that was denied. */
  action: string;
  /** The result: an operation's state, a request's status, or the reason why the attempt was denied. */
  outcome: string;
  operationId?: string;
  requestId?: string;
  subscriptionId?: string;
  amountBefore?: number;
  amountAfter?: number;
  reason?: string;
  comment?: string;
  /** Further figures as JSON, or an error code. Must never contain personal details. */
  detail?: string;
}

/**
 * An audit entry as it is read back. The customer's name is joined in at read time, so erasing a customer never
 * rewrites the audit log.
 */
export interface AuditRecord extends AuditEntry {
  id: number;
  customer?: string;
  customerId?: string;
}

/** A customer, and where in the audit log their entries can be. */
export interface AuditedCustomer {
  id: string;
  /** Every subscription that they hold, once held or were offered. Its other holders' entries are not theirs. */
  subscriptionIds: string[];
  /** The keys of the transfer requests that name them as the recipient. */
  incomingTransfers: string[];
}

export interface AuditFilter {
  from?: number;
  to?: number;
  subjectId?: string;
  customer?: AuditedCustomer;
  actions?: string[];
  actor?: string;
  /** Omits the entries for individual attempts to send a write to Bootpay, which only an investigation needs. */
  withoutSendAttempts?: boolean;
}

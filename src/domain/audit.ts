/** One line of the append-only log. */
export interface AuditEntry {
  at: number;
  /** A Slack user id, `bootpay` for what happened there, or `cli`. */
  actor: string;
  actorName?: string;
  secondActor?: string;
  /** What was asked for: an action's type, `export`, or the button or command that was denied. */
  action: string;
  /** How it went: an operation's state, a request's status, or why an attempt was turned away. */
  outcome: string;
  operationId?: string;
  requestId?: string;
  subscriptionId?: string;
  amountBefore?: number;
  amountAfter?: number;
  reason?: string;
  comment?: string;
  /** JSON with the remaining figures, or an error code. Never personal details. */
  detail?: string;
}

/** The customer's name is joined in when the log is read, so erasing it never rewrites the log. */
export interface AuditRecord extends AuditEntry {
  id: number;
  customer?: string;
  customerId?: string;
}

export interface AuditFilter {
  from?: number;
  to?: number;
  subjectId?: string;
  subscriptionIds?: string[];
  actions?: string[];
  actor?: string;
  /** Leaves out the step between "accepted" and the outcome, which only an investigation needs. */
  withoutSendAttempts?: boolean;
}

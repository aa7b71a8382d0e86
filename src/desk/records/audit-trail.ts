import { isDecline, moneyOf, rulesOf } from '../../actions/rules.js';
import { type Action, isOnRequest, subjectOf } from '../../domain/action.js';
import { figureOf, type Money } from '../../domain/money.js';
import type { Operation, Person } from '../../domain/operation.js';
import { moneyOfTerms } from '../../domain/request-money.js';
import type { Db } from '../../store/schema.js';
import type { Caller } from '../core/caller.js';
import { denied } from '../core/replies.js';
import type { Right } from '../core/rights.js';
import type { AuditEntry } from './audit-sql.js';
import * as audit from './audit-sql.js';

/**
 * The values for the audit log's two amount columns, taken from the first money line. Empty if the currency is not won.
 */
export function headlineOf({ lines: [first], currency }: Money) {
  return first && !currency ? { amountBefore: first.quoted, amountAfter: figureOf(first) ?? first.perCycle } : {};
}

type EntryFields = Pick<AuditEntry, 'at' | 'actor' | 'outcome'> & Partial<AuditEntry>;

export function auditAction(
  db: Db,
  action: Action,
  fields: EntryFields,
  extra: object = {},
  money = moneyOf({ action }),
) {
  const { details } = rulesOf(action);
  const detail = JSON.stringify({ ...details, money: money.lines.length > 0 ? money.lines : undefined, ...extra });
  const entry = {
    action: action.type,
    requestId: isOnRequest(action) ? action.request.id : undefined,
    subscriptionId: isOnRequest(action) ? undefined : action.contract.id,
    ...(isOnRequest(action) && isDecline(action)
      ? { amountBefore: headlineOf(moneyOfTerms(action.seen)).amountBefore }
      : headlineOf(money)),
    reason: action.reason,
    comment: action.comment,
    detail: detail === '{}' ? undefined : detail,
    ...fields,
  };
  return audit.append(db, entry, isOnRequest(action) ? subjectOf(action) : undefined);
}

/** The comment for the audit entry of an approver's answer to someone else's proposal. */
function commentOf({ seconder, takenUp, turnedDown }: Operation, outcome: string) {
  if (outcome === 'turned_down') return turnedDown?.reason;
  if (outcome === 'seconded') return seconder?.comment;
  return ['proposed', 'queued', 'scheduled'].includes(outcome) ? takenUp?.comment : undefined;
}

/**
 * Writes an audit entry for a step of an operation. Pass `by` if someone other than the operation's submitter caused
 * the step.
 */
export function auditOperation(db: Db, operation: Operation, at: number, outcome: string, by?: Person) {
  const { action, actor, seconder, failure, readBack, dryRun } = operation;
  const fields = {
    at,
    actor: (by ?? actor).id,
    actorName: (by ?? actor).name,
    secondActor: by ? undefined : seconder?.id,
    outcome,
    operationId: operation.id,
    subscriptionId: operation.subscriptionId,
    comment: by ? commentOf(operation, outcome) : action.comment,
  };
  return auditAction(
    db,
    action,
    fields,
    {
      error: failure?.code ?? failure?.kind,
      proposer: operation.proposer?.id,
      replaces: operation.replaced?.id,
      replacedBy: operation.successorId,
      readBack,
      dryRun: dryRun || undefined,
    },
    moneyOf(operation),
  );
}

/** Audits a click or command that was refused. `target` is a request key, or a subscription or operation id. */
export function auditRefusal(
  { desk, person }: Caller,
  outcome: 'denied' | 'switched_off',
  action: string,
  target?: string,
) {
  const [, source, id] = /^(?:(request|signup|subscription|operation):)?([\w.-]{1,100})$/.exec(target ?? '') ?? [];
  const isRequest = source === 'request' || source === 'signup';
  const entry = {
    at: desk.clock.now(),
    actor: person.id,
    actorName: person.name,
    action,
    outcome,
    requestId: isRequest ? id : undefined,
    operationId: source === 'operation' ? id : undefined,
    subscriptionId: isRequest || source === 'operation' ? undefined : id,
  };
  return audit.append(desk.db, entry, isRequest ? target : undefined);
}

/** Whether the caller has a right. If not, they are told how to get it, and the attempt is audited. */
export async function may(caller: Caller, right: Right, attempted: string, target?: string): Promise<boolean> {
  const { desk, ui, person } = caller;
  const denial = await desk.access.denial(person.id, right);
  if (!denial) return true;
  await caller.reply(denied(ui, denial, person.id));
  await auditRefusal(caller, 'denied', attempted, target);
  return false;
}

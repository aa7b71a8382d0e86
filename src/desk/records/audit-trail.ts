import { type Action, isOnRequest, reasonOf, subjectOf } from '../../domain/action.js';
import type { AuditEntry } from '../../domain/audit.js';
import type { Operation, Person } from '../../domain/operation.js';
import { amountsOf } from '../../domain/policy.js';
import * as audit from '../../store/audit.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../context.js';

/** The figures beyond the headline amount. Ids and numbers only, since the log is never erased. */
function figuresOf(action: Action) {
  switch (action.type) {
    case 'approve':
      return { quoted: action.seen, entered: action.entered, askCustomer: action.askCustomer };
    case 'terminate':
      return { quoted: action.seen, entered: action.entered };
    case 'transfer':
      return { recipientId: action.recipient.id };
    case 'pause':
      return { resumeOn: action.resumeOn };
    case 'add_adjustment':
    case 'remove_adjustment':
      return { item: action.item };
    case 'replace_adjustments':
      return { cycle: action.cycle, items: action.items };
    default:
      return {};
  }
}

type Particulars = Pick<AuditEntry, 'at' | 'actor' | 'outcome'> & Partial<AuditEntry>;

export function auditAction(db: Db, action: Action, particulars: Particulars, extra: object = {}) {
  const { before, after } = amountsOf(action);
  const detail = JSON.stringify({ ...figuresOf(action), ...extra });
  const entry = {
    action: action.type,
    requestId: isOnRequest(action) ? action.request.id : undefined,
    subscriptionId: isOnRequest(action) ? undefined : action.contract.id,
    amountBefore: before,
    amountAfter: after,
    reason: reasonOf(action),
    comment: action.comment,
    detail: detail === '{}' ? undefined : detail,
    ...particulars,
  };
  return audit.append(db, entry, isOnRequest(action) ? subjectOf(action) : undefined);
}

/** `by` is whoever caused this step, when that is not the person who submitted the operation. */
export function auditOperation(db: Db, operation: Operation, at: number, outcome: string, by?: Person) {
  const { action, actor, seconder, failure, readBack, dryRun } = operation;
  const particulars = {
    at,
    actor: (by ?? actor).id,
    actorName: (by ?? actor).name,
    secondActor: by ? undefined : seconder?.id,
    outcome,
    operationId: operation.id,
    subscriptionId: operation.subscriptionId,
    comment: by ? (by.id === seconder?.id && outcome === 'seconded' ? seconder.comment : undefined) : action.comment,
  };
  return auditAction(db, action, particulars, {
    error: failure?.code ?? failure?.kind,
    readBack,
    dryRun: dryRun || undefined,
  });
}

/** A click or command from someone without the right. `target` is a request key or another id. */
export function auditDenial(desk: Desk, person: Person, action: string, target?: string) {
  const [, source, id] = /^(?:(request|signup|subscription|operation):)?([\w.-]{1,100})$/.exec(target ?? '') ?? [];
  const onRequest = source === 'request' || source === 'signup';
  const entry = {
    at: desk.clock.now(),
    actor: person.id,
    actorName: person.name,
    action,
    outcome: 'denied',
    requestId: onRequest ? id : undefined,
    operationId: source === 'operation' ? id : undefined,
    subscriptionId: onRequest || source === 'operation' ? undefined : id,
  };
  return audit.append(desk.db, entry, onRequest ? target : undefined);
}

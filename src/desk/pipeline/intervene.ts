import type { Operation, Person } from '../../domain/operation.js';
import * as operations from '../../store/operations.js';
import type { Denial } from '../access.js';
import type { Desk } from '../context.js';
import { auditOperation } from '../records/audit-trail.js';
import { move } from './transition.js';

export type Intervention = 'cancel' | 'resend' | 'drop';

/** What a person can do to a live operation: cancel a proposal, or settle one that Bootpay never confirmed. */
export async function intervene(
  desk: Desk,
  by: Person,
  intervention: Intervention,
  /** `sentAt` names the attempt that the button was drawn for, so a doubled click cannot send twice. */
  target: { operationId: string; sentAt?: number },
): Promise<{ result: 'done' | 'moved_on' } | { result: 'denied'; denial: Denial }> {
  const denial = await desk.access.denial(by.id, 'decide');
  const operation = await operations.get(desk.db, target.operationId);
  const now = desk.clock.now();
  if (denial) {
    if (operation) await auditOperation(desk.db, operation, now, 'denied', by);
    return { result: 'denied', denial };
  }
  const expected = intervention === 'cancel' ? 'proposed' : 'unconfirmed';
  if (operation?.state !== expected || operation.sentAt !== target.sentAt) return { result: 'moved_on' };
  const changes: Record<Intervention, Partial<Operation>> = {
    cancel: { state: 'cancelled' },
    drop: { state: 'dropped' },
    resend: { state: 'queued', queuedAt: now, dueAt: now, failure: undefined },
  };
  const cause = { by, outcome: intervention === 'resend' ? 'resent' : undefined };
  const moved = await move(desk, operation, { ...changes[intervention], handledBy: by.id }, { cause });
  desk.wake('send');
  return { result: moved ? 'done' : 'moved_on' };
}

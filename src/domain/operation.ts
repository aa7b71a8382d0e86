import { z } from 'zod';
import { Action } from './action.js';
import { Failure } from './failure.js';

export const Person = z.object({ id: z.string(), name: z.string().optional() });
export type Person = z.infer<typeof Person>;

const LIVE_STATES = ['proposed', 'queued', 'sending', 'unknown', 'unconfirmed'] as const;

/** docs/architecture.md draws how one state leads to the next. */
export const OperationState = z.enum([
  ...LIVE_STATES,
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

/** A write exactly as it goes over the wire. */
export const Call = z.object({
  method: z.enum(['POST', 'PUT', 'DELETE']),
  path: z.string(),
  role: z.enum(['user', 'supervisor']),
  body: z.record(z.string(), z.unknown()).optional(),
});
export type Call = z.infer<typeof Call>;

export const Operation = z.object({
  /** Minted when the modal opens, so a repeated submit is recognised. Also the Idempotency-Key. */
  id: z.string(),
  revision: z.number(),
  state: OperationState,
  action: Action,
  subscriptionId: z.string().optional(),
  actor: Person,
  seconder: Person.extend({ comment: z.string().optional() }).optional(),
  dryRun: z.boolean(),
  createdAt: z.number(),
  queuedAt: z.number().optional(),
  sentAt: z.number().optional(),
  settledAt: z.number().optional(),
  /** When the sender next looks at it; for a proposal, when it expires. */
  dueAt: z.number().optional(),
  call: Call.optional(),
  /** An earlier attempt may have reached Bootpay, so "nothing happened" can no longer be claimed. */
  mayHaveArrived: z.boolean().optional(),
  /** Applied on the evidence of a later read, not of the write's own reply. */
  readBack: z.boolean().optional(),
  failure: Failure.optional(),
  /** Who cancelled it, dropped it or sent it again. */
  handledBy: z.string().optional(),
});
export type Operation = z.infer<typeof Operation>;

export const approversOf = ({ actor, seconder }: Operation): Person[] => (seconder ? [actor, seconder] : [actor]);

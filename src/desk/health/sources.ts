import { z } from 'zod';
import { Failure } from '../../domain/failure.js';

/**
 * The dependencies whose health the desk tracks. `sync` is the job that fills the local copy, `channel` is the ops
 * channel, `posting` is whether Slack accepts any message at all, and `jobs` is the desk's own background work.
 */
export const Source = z.enum([
  'requests',
  'signups',
  'bills',
  'customers',
  'quote',
  'sync',
  'posting',
  'channel',
  'socket',
  'jobs',
]);
export type Source = z.infer<typeof Source>;

/** The two Bootpay lists that together hold every request awaiting a decision. */
export const QUEUE_SOURCES: Source[] = ['requests', 'signups'];
export const SLACK_SOURCES: Source[] = ['posting', 'channel', 'socket'];

export const SourceFailure = z.object({
  /** When the failing source is part of Slack, `failure.code` holds Slack's error code. */
  failure: Failure,
  /** True when the Bootpay project does not have the route at all, so no recovery is expected. */
  missing: z.boolean().optional(),
  /** The id of the record that could not be read, kept so that the read can be retried. */
  about: z.string().optional(),
  /** When the failure began, if that was before it is first reported. */
  since: z.number().optional(),
});
export type SourceFailure = z.infer<typeof SourceFailure>;

/** An ongoing failure of one source. `told` is true once the ops channel has been notified. */
export const Incident = SourceFailure.extend({
  since: z.number(),
  told: z.boolean().optional(),
  /** The failure categories already announced for this incident. `changedAt` is when the category last changed. */
  toldAs: z.array(z.string()).optional(),
  changedAt: z.number().optional(),
});
export type Incident = z.infer<typeof Incident>;

export type Incidents = Partial<Record<Source, Incident>>;

export interface Health {
  incidents: Incidents;
  /** When a poll last read every pending list that the Bootpay project has. */
  polledAt?: number;
  /** Whether the last successful poll is recent enough to trust. */
  current: boolean;
  /** True when Bootpay ignores the filter for pending requests, and the local copy used instead is still loading. */
  queueIsLoading?: boolean;
}

/** Whether the desk's count of pending requests may be lower than Bootpay's. */
export const queueInDoubt = ({ current, queueIsLoading, incidents }: Health) =>
  !current || queueIsLoading === true || QUEUE_SOURCES.some((source) => incidents[source]);

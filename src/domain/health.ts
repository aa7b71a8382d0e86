import { z } from 'zod';
import { Failure } from './failure.js';

/** Everything that the desk depends on. `sync` is the reading that fills the local copy, `channel` is the ops channel, and `posting` is Slack taking anything at all. */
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
]);
export type Source = z.infer<typeof Source>;

/** Between them, they hold all that waits for a decision. */
export const QUEUE_SOURCES: Source[] = ['requests', 'signups'];
export const SLACK_SOURCES: Source[] = ['posting', 'channel', 'socket'];

export const SourceFailure = z.object({
  /** For a source in Slack, `code` is Slack's own. */
  failure: Failure,
  /** The project does not have this route, so there is nothing to wait for. */
  missing: z.boolean().optional(),
  /** The record that could not be read, to try again with. */
  about: z.string().optional(),
});
export type SourceFailure = z.infer<typeof SourceFailure>;

export const Incident = SourceFailure.extend({
  since: z.number(),
  told: z.boolean().optional(),
  /** The graver or milder forms of it that the channel has heard of, and when it took its present one. */
  toldAs: z.array(z.string()).optional(),
  changedAt: z.number().optional(),
});
export type Incident = z.infer<typeof Incident>;

export type Incidents = Partial<Record<Source, Incident>>;

export interface Health {
  incidents: Incidents;
  /** When every list that the project has was last read. */
  sweptAt?: number;
  /** That was recent enough. */
  current: boolean;
  /** Bootpay ignores the filter for what waits, and the local copy that stands in for it is not whole yet. */
  queueIsLoading?: boolean;
  billsWereRead: boolean;
}

/** Whether a count may fall short of what Bootpay has. */
export const queueInDoubt = ({ current, queueIsLoading, incidents }: Health) =>
  !current || queueIsLoading === true || QUEUE_SOURCES.some((source) => incidents[source]);
export const billsInDoubt = ({ billsWereRead, incidents }: Health) => !billsWereRead || incidents.bills !== undefined;

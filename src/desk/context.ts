import type { Bootpay } from '../bootpay/client.js';
import type { RequestKind } from '../domain/request.js';
import type { Deadline, WorkingHours } from '../domain/working-hours.js';
import type { Clock } from '../runtime/clock.js';
import type { Logger } from '../runtime/logger.js';
import type { Metrics } from '../runtime/metrics.js';
import type { Db } from '../store/schema.js';
import type { Witness } from '../store/witness.js';
import type { Access } from './access.js';

export type { Held } from '../store/requests.js';

/** Durations are in milliseconds; an absent one turns its feature off. */
export interface DeskSettings {
  channel: string;
  routes: ReadonlyMap<RequestKind | 'bills', string>;
  locale: 'en' | 'ko';
  zone: string;
  approvers: string[];
  proposers: string[];
  viewers: string[];
  pollInterval: number;
  secondApprovalAbove?: number;
  proposalLifetime: number;
  remindAfter?: number;
  escalateAfter: number;
  escalateTo: string[];
  workingHours: WorkingHours;
  digest: boolean;
  rejectReasons: string[];
  eraseAfter?: number;
  keepLooksFor?: number;
  deadline?: Deadline;
  dryRun: boolean;
}

export type JobName = 'sweep' | 'follow' | 'send' | 'post' | 'update' | 'bills' | 'watch' | 'chores';

/** What a quiet desk keeps in memory, so that it writes nothing. A crash loses no work with it. */
export class Unsaved {
  /** When every list was last read, on SQLite. */
  sweptAt?: number;
  /** The date of a morning that had nothing for a digest. */
  quietMorning?: string;
  /** The open requests whose turn for a routine read has come, and when the next is for those found unchanged. */
  readonly inTurn = new Set<string>();
  readonly nextTurnAt = new Map<string, number>();
}

/** What every workflow works with. */
export interface Desk {
  db: Db;
  unsaved: Unsaved;
  witness: Witness;
  bootpay: Bootpay;
  access: Access;
  settings: DeskSettings;
  clock: Clock;
  log: Logger;
  metrics: Metrics;
  /** Asks for a job to run now, on whichever replica leads. */
  wake(job: JobName): void;
}

export const channelFor = ({ settings }: Desk, route: RequestKind | 'bills') =>
  settings.routes.get(route) ?? settings.channel;

/** One transaction that may dirty messages; delivery is woken once it has committed. */
export async function commit<Result>(desk: Desk, work: (tx: Db) => Promise<Result>): Promise<Result> {
  const result = await desk.db.transaction().execute(work);
  desk.wake('update');
  desk.wake('post');
  return result;
}

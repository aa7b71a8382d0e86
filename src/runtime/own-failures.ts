import { MINUTE, SECOND } from '../domain/time.js';
import type { Clock } from './clock.js';
import type { Logger } from './logger.js';

const FIRST_BACKOFF = 2 * SECOND;
/** Work that has failed this many times in a row "keeps failing". */
const TIMES = 3;
/** Work that nobody has tried for this many calls of `age` no longer exists, as when its request was decided. */
const FORGOTTEN_AFTER = 40;

/** A background job, or one item of its work, such as a row or a message. */
export interface Work {
  job: string;
  item?: string;
}

interface Streak extends Work {
  since: number;
  times: number;
  retryAt: number;
  age: number;
}

const keyOf = ({ job, item = '' }: Work) => `${job} ${item}`;

/**
 * Tracks the background work that throws, so that it backs off, holds up no other work, and can be reported. It is kept
 * in memory, because the database may be what is failing.
 */
export class OwnFailures {
  private readonly streaks = new Map<string, Streak>();

  constructor(
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** Runs `run`, unless the work is backing off. Returns undefined if it did not run, or threw. */
  async attempt<Value>(work: Work, run: () => Promise<Value>): Promise<{ value: Value } | undefined> {
    if (this.backoffOf(work) > 0) return undefined;
    try {
      const value = await run();
      this.streaks.delete(keyOf(work));
      return { value };
    } catch (err) {
      this.log.error({ err, ...work }, 'background work failed and will be tried again');
      const { since = this.clock.now(), times = 0 } = this.streaks.get(keyOf(work)) ?? {};
      const retryAt = this.clock.monotonic() + Math.min(MINUTE, FIRST_BACKOFF * 2 ** times);
      this.streaks.set(keyOf(work), { ...work, since, times: times + 1, retryAt, age: 0 });
      return undefined;
    }
  }

  /** Runs `run` on a batch of items, or on each item alone if the batch throws. Returns the items that are not done. */
  async attemptBatch(job: string, items: string[], run: (items: string[]) => Promise<unknown>): Promise<string[]> {
    const healthy = items.filter((item) => !this.streaks.has(keyOf({ job, item })));
    const isDone =
      healthy.length > 1 &&
      (await run(healthy).then(
        () => true,
        () => false,
      ));
    const undone: string[] = [];
    for (const item of isDone ? items.filter((one) => !healthy.includes(one)) : items)
      if (!(await this.attempt({ job, item }, () => run([item])))) undone.push(item);
    return undone;
  }

  /** Milliseconds until the work may be tried again. */
  backoffOf(work: Work): number {
    return Math.max(0, Math.ceil((this.streaks.get(keyOf(work))?.retryAt ?? 0) - this.clock.monotonic()));
  }

  /** How many pieces of work have failed and not yet succeeded. A queue reads this many extra items to get past them. */
  get count(): number {
    return this.streaks.size;
  }

  /** The work that keeps failing, oldest first. */
  lasting(): (Work & { since: number })[] {
    return [...this.streaks.values()].filter(({ times }) => times >= TIMES);
  }

  /** Call this regularly, to forget the work that is no longer tried. */
  age(): void {
    for (const [key, streak] of this.streaks) if (++streak.age > FORGOTTEN_AFTER) this.streaks.delete(key);
  }
}

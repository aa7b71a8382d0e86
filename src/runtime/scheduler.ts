// Process-level utilities with no business logic: the clock, logging, metrics, networking and rate limits. This file is
// the scheduler that runs the background jobs.

import type { Clock } from './clock.js';
import type { Logger } from './logger.js';
import type { Tasks } from './tasks.js';
import type { TokenBucket } from './token-bucket.js';

export interface Job {
  every: number;
  /** Runs the job once. It may resolve with a delay in milliseconds, to run again sooner than `every`. */
  run(): Promise<unknown>;
  /** If true, a run may start while the previous run is still going. */
  overlaps?: boolean;
  /** Rate-limits the runs started by `wake`. Wake-ups over the limit are merged into one later run. */
  wakes?: TokenBucket;
}

interface Slot {
  name: string;
  job: Job;
  running: number;
  woken: boolean;
  dueAt: number;
  cancel?: () => void;
}

/** Runs named jobs at their intervals, or sooner when `wake` is called, between `start` and `stop`. */
export class Scheduler {
  private readonly slots = new Map<string, Slot>();
  private started = false;

  constructor(
    private readonly clock: Clock,
    private readonly tasks: Tasks,
    private readonly log: Logger,
  ) {}

  add(name: string, job: Job): void {
    this.slots.set(name, { name, job, running: 0, woken: false, dueAt: 0 });
  }

  get active(): boolean {
    return this.started;
  }

  start(): void {
    if (this.started) return;
    this.started = true;
    for (const slot of this.slots.values()) if (slot.running === 0) this.run(slot);
  }

  stop(): void {
    this.started = false;
    for (const slot of this.slots.values()) slot.cancel?.();
  }

  wake(name: string): void {
    const slot = this.slots.get(name);
    if (!slot || !this.started) return;
    slot.woken = true;
    if (slot.running > 0 && !slot.job.overlaps) return;
    const now = this.clock.monotonic();
    const wait = slot.job.wakes?.wait(now) ?? 0;
    if (wait === 0) this.run(slot);
    else if (now + wait < slot.dueAt) this.runLater(slot, wait);
  }

  private runLater(slot: Slot, delay: number): void {
    slot.cancel?.();
    slot.dueAt = this.clock.monotonic() + delay;
    slot.cancel = this.clock.after(delay, () => this.run(slot));
  }

  private run(slot: Slot): void {
    slot.cancel?.();
    if (slot.woken) slot.job.wakes?.take(this.clock.monotonic());
    slot.woken = false;
    slot.running++;
    if (slot.job.overlaps) this.runLater(slot, slot.job.every);
    this.tasks.track(this.runOnce(slot));
  }

  private async runOnce(slot: Slot): Promise<void> {
    const { job } = slot;
    let next: unknown;
    try {
      // Yields first, so that the code that woke the job, often a Slack listener about to ack, can finish.
      await new Promise(setImmediate);
      next = await job.run();
    } catch (err) {
      this.log.error({ err, job: slot.name }, 'job failed and will run again');
    }
    slot.running--;
    if (!this.started || job.overlaps) return;
    this.runLater(slot, typeof next === 'number' ? Math.min(next, job.every) : job.every);
    if (slot.woken) this.wake(slot.name);
  }
}

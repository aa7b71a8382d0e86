// The demo's clock, and its jumps forward in time.

import { setTimeout as sleep } from 'node:timers/promises';
import { type Clock, within } from '../../runtime/clock.js';
import { DAY } from '../local-bootpay/records.js';

/** The desk is not yet idle while one of its jobs is due within this many milliseconds. */
const SOON = 10;
/** The longest wait for the desk to catch up, which it may never do while Bootpay is failing. */
const PATIENCE = 3000;
/** The desk calls its figures exact for a minute after it has read Bootpay, so a jump shorter than that is harmless. */
const SHORT_JUMP = 30_000;

interface Timer {
  dueAt: number;
  fire(): void;
  handle?: NodeJS.Timeout;
}

/** A clock that follows real time. `skip` moves it forward, and fires the timers that it passes. */
export class DemoClock implements Clock {
  private skipped = 0;
  private readonly timers = new Set<Timer>();

  now = () => Date.now() + this.skipped;
  monotonic = () => performance.now() + this.skipped;

  after(delay: number, run: () => void) {
    const cancel = () => {
      clearTimeout(timer.handle);
      this.timers.delete(timer);
    };
    const fire = () => {
      cancel();
      run();
    };
    const timer: Timer = { dueAt: this.monotonic() + delay, fire, handle: setTimeout(fire, delay) };
    this.timers.add(timer);
    return cancel;
  }

  skip(ms: number): void {
    this.skipped += ms;
    for (const timer of this.timers) {
      clearTimeout(timer.handle);
      timer.handle = setTimeout(timer.fire, Math.max(0, timer.dueAt - this.monotonic()));
    }
  }

  /** Waits until the desk has no job running or about to run. `idle` resolves when its running jobs have finished. */
  async settle(idle: () => Promise<void>): Promise<void> {
    const deadline = performance.now() + PATIENCE;
    const hasWork = () => [...this.timers].some(({ dueAt }) => dueAt < this.monotonic() + SOON);
    do {
      await sleep(1);
      await within(deadline - performance.now(), idle());
    } while (hasWork() && performance.now() < deadline);
  }
}

/** The next start of the desk's working hours, which is 09:00 in Seoul and midnight UTC. */
export const nextMorning = (now: number) => now - (now % DAY) + DAY;

/**
 * The times at which a jump stops to let the desk read Bootpay. In one leap, the desk would take bills that were paid
 * meanwhile for debts, so there is a stop before each morning. The jump enters only the last morning, so that there is
 * one digest, written from figures that were read seconds earlier.
 */
export function stopsBetween(from: number, to: number): number[] {
  const mornings = [];
  for (let morning = nextMorning(from); morning <= to; morning += DAY) mornings.push(morning);
  return [...mornings.map((morning) => morning - SHORT_JUMP), ...mornings.slice(-1), to];
}

import { SECOND } from '../../domain/time.js';
import type { Clock } from '../../runtime/clock.js';
import type { Fetch } from '../../runtime/network.js';

/** A burst of other calls holds the sync back for this long at most. */
const MAX_DEBT = 5 * SECOND;
const PAUSE_AFTER_429 = 2 * SECOND;
const SLOWEST_STEP = 10 * SECOND;
/** After a 429 has halved the pace, each step wins this share of it back. */
const RECOVERY = 0.95;

/** At most `calls` in any `length` ms. A call beyond that is booked into a later window. */
class Window {
  private readonly booked: number[] = [];

  constructor(
    private readonly calls: number,
    private readonly length: number,
  ) {}

  wait(now: number): number {
    const [oldest] = this.booked;
    return oldest === undefined || this.booked.length < this.calls ? 0 : Math.max(0, oldest + this.length - now);
  }

  book(now: number, maxDebt = 0): void {
    if (this.booked.push(now + Math.min(this.wait(now), maxDebt)) > this.calls) this.booked.shift();
  }
}

/**
 * Paces the sync by `SYNC_CALLS_PER_SECOND`. Every call to Bootpay counts, but only the sync ever waits, so people's
 * lookups, writes and the polls go first. The sync always keeps half of the budget, so that it cannot be starved.
 */
export class Budget {
  private readonly everyone: Window;
  private readonly reservedHalf: Window;
  private slowdown = 1;
  private pausedUntil = 0;

  constructor(
    readonly callsPerSecond: number,
    private readonly clock: Clock,
  ) {
    const calls = Math.ceil(callsPerSecond);
    this.everyone = new Window(calls, (calls / callsPerSecond) * SECOND);
    this.reservedHalf = new Window(calls, (calls / callsPerSecond) * 2 * SECOND);
  }

  /** Wraps the `fetch` that reaches Bootpay. */
  counting(fetch: Fetch): Fetch {
    return async (...call) => {
      this.everyone.book(this.clock.monotonic(), MAX_DEBT);
      const response = await fetch(...call);
      if (response.status === 429) {
        this.slowdown = Math.min(2 * this.slowdown, (SLOWEST_STEP / SECOND) * this.callsPerSecond);
        this.pausedUntil = this.clock.monotonic() + PAUSE_AFTER_429;
      }
      return response;
    };
  }

  /** Milliseconds until the sync may take its next step. */
  wait(): number {
    const now = this.clock.monotonic();
    return Math.ceil(Math.max(this.pausedUntil - now, Math.min(this.everyone.wait(now), this.reservedHalf.wait(now))));
  }

  step(): void {
    const now = this.clock.monotonic();
    this.reservedHalf.book(now);
    if (this.slowdown > 1) this.pausedUntil = now + (this.slowdown * SECOND) / this.callsPerSecond;
    this.slowdown = Math.max(1, this.slowdown * RECOVERY);
  }
}

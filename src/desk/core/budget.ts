import { SECOND } from '../../domain/time.js';
import type { Clock } from '../../runtime/clock.js';
import type { Fetch } from '../../runtime/network.js';

/** The longest that a burst of other Bootpay calls can delay the sync. */
const MAX_DEBT = 5 * SECOND;
const PAUSE_AFTER_429 = 2 * SECOND;
const SLOWEST_STEP = 10 * SECOND;
/**
 * Each 429 response doubles the sync's slowdown factor. Each later step multiplies the factor by this, until it is back
 * to 1.
 */
const RECOVERY = 0.95;

/**
 * A sliding-window rate limit of `calls` in any `length` ms. A call over the limit is counted against a later window.
 */
class RateWindow {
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
 * Limits the sync to `SYNC_CALLS_PER_SECOND`. Every Bootpay call counts toward the limit but only the sync waits, so
 * lookups, writes and polls go first. Half of the budget is reserved for the sync, so that it cannot be starved.
 */
export class Budget {
  private readonly allCalls: RateWindow;
  private readonly reservedHalf: RateWindow;
  private slowdown = 1;
  private pausedUntil = 0;

  constructor(
    readonly callsPerSecond: number,
    private readonly clock: Clock,
  ) {
    const calls = Math.ceil(callsPerSecond);
    this.allCalls = new RateWindow(calls, (calls / callsPerSecond) * SECOND);
    this.reservedHalf = new RateWindow(calls, (calls / callsPerSecond) * 2 * SECOND);
  }

  /** Wraps the Bootpay client's `fetch`, to count every call and to slow the sync down after a 429 response. */
  counting(fetch: Fetch): Fetch {
    return async (...call) => {
      this.allCalls.book(this.clock.monotonic(), MAX_DEBT);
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
    return Math.ceil(Math.max(this.pausedUntil - now, Math.min(this.allCalls.wait(now), this.reservedHalf.wait(now))));
  }

  step(): void {
    const now = this.clock.monotonic();
    this.reservedHalf.book(now);
    if (this.slowdown > 1) this.pausedUntil = now + (this.slowdown * SECOND) / this.callsPerSecond;
    this.slowdown = Math.max(1, this.slowdown * RECOVERY);
  }
}

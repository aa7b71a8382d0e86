/** A rate limiter that allows `burst` events at once, then one every `interval` ms. The caller supplies the time. */
export class TokenBucket {
  private fullAt = 0;

  constructor(
    private readonly burst: number,
    private readonly interval: number,
  ) {}

  /** Milliseconds until the next event is allowed. */
  wait(now: number): number {
    return Math.max(0, this.fullAt - now - (this.burst - 1) * this.interval);
  }

  take(now: number): void {
    this.fullAt = Math.max(this.fullAt, now) + this.interval;
  }

  /** Blocks all events until `time`. After that, events resume at the steady rate, without a burst. */
  closeUntil(time: number): void {
    this.fullAt = Math.max(this.fullAt, time + (this.burst - 1) * this.interval);
  }
}

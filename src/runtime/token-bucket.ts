/** Allows `burst` events at once and then one every `interval` ms. Time is passed in. */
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

  /** Allows nothing before `time`, and no burst right after it. */
  closeUntil(time: number): void {
    this.fullAt = Math.max(this.fullAt, time + (this.burst - 1) * this.interval);
  }
}

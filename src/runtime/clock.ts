export interface Clock {
  /** Wall-clock time in epoch milliseconds, for anything stored or shown. It can jump backwards. */
  now(): number;
  /** Monotonic time in milliseconds, for rate limits and caches. It is meaningful only within this process. */
  monotonic(): number;
  /** Calls `run` once after `delay` ms, and returns a function that cancels it. */
  after(delay: number, run: () => void): () => void;
}

export const systemClock: Clock = {
  now: Date.now,
  monotonic: () => performance.now(),
  after(delay, run) {
    const timer = setTimeout(run, delay);
    return () => clearTimeout(timer);
  },
};

export const LATE = Symbol('late');

/**
 * Waits up to `ms` for `work`, and returns `LATE` on timeout without cancelling the work. It uses real time instead of
 * a `Clock`, because Slack's deadlines do.
 */
export async function within<Value>(ms: number, work: Promise<Value>): Promise<Value | typeof LATE> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<typeof LATE>((resolve) => {
    timer = setTimeout(resolve, ms, LATE);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

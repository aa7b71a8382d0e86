export interface Clock {
  /** The wall clock, for anything stored or shown. It can be set back. */
  now(): number;
  /** For pacing and caches. It only goes forward, and means nothing to another process. */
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

/** Stops waiting after `ms` of real time, which is what Slack's deadlines count. The work itself goes on. */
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

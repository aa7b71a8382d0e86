/** Monday 2027-01-11, 13:00 in Seoul. */
export const MONDAY_AFTERNOON = Date.parse('2027-01-11T13:00:00+09:00');

export class ManualClock {
  timers = new Set();

  constructor(time = MONDAY_AFTERNOON) {
    this.time = time;
  }

  /** How far the wall clock has been set back. */
  setBack = 0;

  now = () => this.time - this.setBack;
  monotonic = () => this.time;

  after = (delay, run) => {
    const timer = { at: this.time + delay, run };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  };

  /** Runs the timers that are due, and returns whether there were any. */
  fire() {
    const due = [...this.timers].filter(({ at }) => at <= this.time);
    for (const timer of due) if (this.timers.delete(timer)) timer.run();
    return due.length > 0;
  }
}

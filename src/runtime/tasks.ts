/** Tracks promises that are still running, so that shutdown can wait for them. */
export class Tasks {
  private readonly running = new Set<Promise<unknown>>();

  track<Value>(work: Promise<Value>): Promise<Value> {
    const done = () => this.running.delete(watched);
    const watched: Promise<unknown> = work.then(done, done);
    this.running.add(watched);
    return work;
  }

  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }
}

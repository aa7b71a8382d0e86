export interface LeadershipEvents {
  elected(): void;
  deposed(): void;
  /** Called when another replica asks the leader to run a job now. */
  woken(job: string): void;
}

/** A replica's part in leader election. Every replica answers Slack, but only the leader runs the background jobs. */
export interface Leadership {
  wakeLeader(job: string): void;
  resign(): Promise<void>;
}

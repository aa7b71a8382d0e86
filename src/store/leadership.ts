export interface LeadershipEvents {
  elected(): void;
  deposed(): void;
  /** Another replica asks the leader to run a job now. */
  woken(job: string): void;
}

/** Every replica answers Slack; only the leader runs the background jobs. */
export interface Leadership {
  wakeLeader(job: string): void;
  resign(): Promise<void>;
}

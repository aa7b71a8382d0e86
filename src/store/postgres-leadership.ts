import { sql } from 'kysely';
import pg from 'pg';
import type { Logger } from '../runtime/logger.js';
import type { Store } from './database.js';
import type { Leadership, LeadershipEvents } from './leadership.js';
import { connectionOptions } from './postgres.js';
import { TRY_LEADER_LOCK } from './upgrade.js';

const HEARTBEAT = 2000;
const WAKE_GAP = 50;

/**
 * Leader election on PostgreSQL: the replica that holds a session advisory lock is the leader. Its timers use real time
 * and not the injected clock, because the server's timeouts do.
 */
export class PostgresLeadership implements Leadership {
  private client?: pg.Client;
  private leading = false;
  private resigned = false;
  private timer?: NodeJS.Timeout;
  private readonly wakes = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly events: LeadershipEvents,
    private readonly log: Logger,
  ) {}

  async beat(): Promise<void> {
    try {
      const client = this.client ?? (await this.connect());
      if (this.leading) await client.query('select 1');
      else await this.tryToLead(client);
    } catch (err) {
      if (!this.resigned) this.log.warn({ err }, 'cannot reach the database to coordinate with other replicas');
      await this.disconnect();
    }
    if (this.resigned) await this.disconnect();
    else this.timer = setTimeout(() => this.beat(), HEARTBEAT);
  }

  wakeLeader(job: string): void {
    if (this.wakes.has(job)) return;
    this.wakes.add(job);
    setTimeout(() => {
      this.wakes.delete(job);
      // A failed notification only delays the job, because every job also runs on an interval.
      sql`select pg_notify('subsdesk', ${job})`.execute(this.store.db).catch(() => undefined);
    }, WAKE_GAP);
  }

  async resign(): Promise<void> {
    this.resigned = true;
    clearTimeout(this.timer);
    await this.disconnect();
  }

  private async connect(): Promise<pg.Client> {
    const client = new pg.Client({ ...connectionOptions(this.store.url), query_timeout: 5000 });
    this.client = client;
    client.on('error', () => this.client === client && this.disconnect());
    client.on('notification', ({ payload }) => payload && this.events.woken(payload));
    await client.connect();
    // If a leader freezes or loses its network, this timeout makes the server end its session and release the lock.
    await client.query("set idle_session_timeout = '15s'; listen subsdesk");
    return client;
  }

  private async tryToLead(client: pg.Client): Promise<void> {
    const { rows } = await client.query<{ won: boolean }>(TRY_LEADER_LOCK);
    if (!rows[0]?.won || this.resigned) return;
    this.leading = true;
    this.log.info('this replica now leads');
    this.events.elected();
  }

  private async disconnect(): Promise<void> {
    const { client, leading } = this;
    this.client = undefined;
    this.leading = false;
    if (leading) this.events.deposed();
    await client?.end().catch(() => undefined);
  }
}

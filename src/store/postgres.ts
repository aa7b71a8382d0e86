import { PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Logger } from '../runtime/logger.js';

const types = new pg.TypeOverrides();
// Parses `bigint` columns as numbers. They hold values such as epoch milliseconds and counts, which fit a double
// exactly.
types.setTypeParser(pg.types.builtins.INT8, Number);

export const connectionOptions = (url: string): pg.ClientConfig => ({
  connectionString: url,
  types,
  // Short enough that a form submit can still be answered with an error message within Slack's three-second limit.
  connectionTimeoutMillis: 2000,
  query_timeout: 30_000,
  // Ends a stalled transaction, so that a frozen replica does not keep its row locks.
  idle_in_transaction_session_timeout: 20_000,
  keepAlive: true,
  enableChannelBinding: /[?&]channel_binding=(?:require|prefer)/.test(url),
});

export function postgresDialect(url: string, log: Logger): PostgresDialect {
  const pool = new pg.Pool({ ...connectionOptions(url), max: 10 });
  // A server restart emits 'error' on every open connection, which would crash the process if there were no listener.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', (err) => log.warn({ err }, 'database connection lost')));
  return new PostgresDialect({ pool });
}

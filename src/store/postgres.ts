import { PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Logger } from '../runtime/logger.js';

const types = new pg.TypeOverrides();
// Epoch milliseconds and counts fit a double.
types.setTypeParser(pg.types.builtins.INT8, Number);

export const connectionOptions = (url: string): pg.ClientConfig => ({
  connectionString: url,
  types,
  // Short enough to refuse a submit in words inside Slack's three seconds.
  connectionTimeoutMillis: 2000,
  query_timeout: 30_000,
  // A frozen replica must not keep its row locks.
  idle_in_transaction_session_timeout: 20_000,
  keepAlive: true,
  enableChannelBinding: /[?&]channel_binding=(?:require|prefer)/.test(url),
});

export function postgresDialect(url: string, log: Logger): PostgresDialect {
  const pool = new pg.Pool({ ...connectionOptions(url), max: 10 });
  // A server restart raises 'error' on every open connection; unheard, that would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', (err) => log.warn({ err }, 'database connection lost')));
  return new PostgresDialect({ pool });
}

import pg from 'pg';
import { codeOf, messageOf } from '../runtime/user-error.js';
import { connectionOptions } from './postgres.js';

/** Longer than the pool's connection timeout, because a managed server may have to wake up for its first connection. */
const FIRST_CONNECTION_TIMEOUT = 10_000;

/** The server offers no TLS, or none that a handshake can agree on. A certificate that fails its check is neither. */
const serverLacksTls = (error: unknown) =>
  /^(?:EPROTO|ERR_SSL_)/.test(codeOf(error)) ||
  /does not support SSL|error establishing an SSL|before secure TLS connection/.test(messageOf(error));

/**
 * Whether another `sslmode` might work: the server refused before asking for a password, as when it requires or forbids
 * TLS.
 */
const mayWantOtherMode = (error: unknown) =>
  serverLacksTls(error) ||
  codeOf(error) === '28000' ||
  (error instanceof pg.DatabaseError && /SSL|TLS/i.test(error.message));

/** Whether the driver turns TLS on or off from these parameters alone. It ignores others, such as `sslsni`. */
const setsUpTls = (parameters: URLSearchParams) =>
  ['ssl', 'sslrootcert', 'sslcert', 'sslkey'].some((name) => parameters.get(name)) ||
  parameters.get('sslnegotiation') === 'direct';

/** The `sslmode` values to try in turn. Empty if the URL has no `sslmode` but sets up TLS with other parameters. */
function modesFor(parameters: URLSearchParams): string[] {
  const mode = parameters.get('sslmode') ?? process.env.PGSSLMODE;
  const authority = parameters.get('sslrootcert');
  if (authority === 'system' || (mode === 'verify-ca' && !authority)) return ['verify-full'];
  if (mode === 'no-verify') return ['require'];
  if (!mode && setsUpTls(parameters)) return [];
  if (mode && mode !== 'allow' && mode !== 'prefer') return [mode];
  if (parameters.get('channel_binding') === 'require') return ['require'];
  return mode === 'allow' ? ['disable', 'require'] : ['require', 'disable'];
}

/** Whether the server's certificate is checked against Node's own authorities, because the URL names no file of them. */
export const trustsDefaultAuthorities = (parameters: URLSearchParams) =>
  modesFor(parameters).includes('verify-full') && (parameters.get('sslrootcert') || 'system') === 'system';

/**
 * The connection URLs to try in turn, so that `sslmode` behaves as in `psql`. The `pg` driver alone would be stricter.
 */
function candidatesFor(url: string): string[] {
  const [, base, query] = /^([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const modes = modesFor(parameters);
  if (parameters.get('sslrootcert') === 'system') parameters.delete('sslrootcert');
  parameters.set('uselibpqcompat', 'true');
  const candidates = modes.map((mode) => {
    parameters.set('sslmode', mode);
    return `${base}?${parameters}`;
  });
  return candidates.length > 0 ? candidates : [url];
}

/** Tries each TLS mode in turn, and returns the database URL with the first mode that the server accepts. */
export async function negotiateTls(url: string): Promise<string> {
  const errors: unknown[] = [];
  for (const connectionString of candidatesFor(url)) {
    const client = new pg.Client({
      ...connectionOptions(connectionString),
      connectionTimeoutMillis: FIRST_CONNECTION_TIMEOUT,
    });
    client.on('error', () => undefined);
    try {
      await client.connect();
      return connectionString;
    } catch (error) {
      if (!mayWantOtherMode(error)) throw error;
      // A server that demands TLS has nothing else to say to a plaintext attempt, so that error is reported last.
      if (connectionString.includes('sslmode=disable')) errors.push(error);
      else errors.unshift(error);
    } finally {
      await client.end();
    }
  }
  throw errors.find((error) => !serverLacksTls(error)) ?? errors[0];
}

import pg from 'pg';
import { codeOf, messageOf } from '../runtime/user-error.js';

/** Longer than the pool's connection timeout, because a managed server may have to wake up for its first connection. */
const FIRST_CONNECTION_TIMEOUT = 10_000;

const serverLacksTls = (error: unknown) => /does not support SSL/.test(messageOf(error));

/**
 * Whether another `sslmode` might work: the server refused before asking for a password, as when it requires or forbids
 * TLS.
 */
const mayWantOtherMode = (error: unknown) =>
  serverLacksTls(error) ||
  codeOf(error) === '28000' ||
  (error instanceof pg.DatabaseError && /SSL|TLS/i.test(error.message));

/**
 * The `sslmode` values to try in turn. Empty if the URL has no `sslmode` but sets up TLS with other `ssl` parameters.
 */
function modesFor(parameters: URLSearchParams): string[] {
  const mode = parameters.get('sslmode') ?? process.env.PGSSLMODE;
  const authority = parameters.get('sslrootcert');
  if (authority === 'system' || (mode === 'verify-ca' && !authority)) return ['verify-full'];
  if (mode === 'no-verify') return ['require'];
  if (mode === 'prefer') return ['require', 'disable'];
  if (mode && mode !== 'allow') return [mode];
  return !mode && [...parameters.keys()].some((name) => name.startsWith('ssl')) ? [] : ['disable', 'require'];
}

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
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: FIRST_CONNECTION_TIMEOUT });
    client.on('error', () => undefined);
    try {
      await client.connect();
      return connectionString;
    } catch (error) {
      if (!mayWantOtherMode(error)) throw error;
      errors.push(error);
    } finally {
      await client.end();
    }
  }
  throw errors.findLast((error) => !serverLacksTls(error)) ?? errors[0];
}

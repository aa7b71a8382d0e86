import pg from 'pg';
import { codeOf, messageOf } from '../runtime/user-error.js';

/** Longer than the pool's limit, because a managed server may have to wake up for its first connection. */
const FIRST_CONNECTION_TIMEOUT = 10_000;

const serverLacksTls = (error: unknown) => /does not support SSL/.test(messageOf(error));

/** The server turned the connection down before it asked for a password, as when its rules demand TLS or forbid it. */
const mayWantOtherMode = (error: unknown) =>
  serverLacksTls(error) ||
  codeOf(error) === '28000' ||
  (error instanceof pg.DatabaseError && /SSL|TLS/i.test(error.message));

/** The `sslmode` values to try in turn. Empty when the address or the environment sets TLS up in the driver's own terms. */
function modesFor(parameters: URLSearchParams): string[] {
  const mode = parameters.get('sslmode') ?? process.env.PGSSLMODE;
  const authority = parameters.get('sslrootcert');
  if (authority === 'system' || (mode === 'verify-ca' && !authority)) return ['verify-full'];
  if (mode === 'no-verify') return ['require'];
  if (mode === 'prefer') return ['require', 'disable'];
  if (mode && mode !== 'allow') return [mode];
  return !mode && [...parameters.keys()].some((name) => name.startsWith('ssl')) ? [] : ['disable', 'require'];
}

/** The addresses to try, with `sslmode` meaning what it means to `psql`. The driver's own reading is stricter. */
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

/** Connects once, and returns the address with the TLS mode that the server accepted. */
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

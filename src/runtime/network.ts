import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { codeOf } from './user-error.js';

export type Fetch = typeof globalThis.fetch;

export interface Network {
  fetch: Fetch;
  /** The proxy agent for the Socket Mode WebSocket, which does not go through `fetch`. */
  dispatcher?: Dispatcher;
}

export function createNetwork(proxy: string | undefined, noProxy = ''): Network {
  if (!proxy) return { fetch };
  const dispatcher = new EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, noProxy });
  // Uses Node's global fetch, because undici's fetch cannot encode the global FormData that file uploads use.
  return { dispatcher, fetch: (input, init) => fetch(input, Object.assign({}, init, { dispatcher })) };
}

const NEVER_CONNECTED = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT']);

/** True only when the error proves that no byte of the request left this machine. */
export function neverConnected(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.length > 0 && error.errors.every(neverConnected);
  if (!(error instanceof Error)) return false;
  return NEVER_CONNECTED.has(codeOf(error)) || neverConnected(error.cause);
}

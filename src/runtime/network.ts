import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { MINUTE } from '../domain/time.js';
import { codeOf } from './user-error.js';

export type Fetch = typeof globalThis.fetch;

export interface Network {
  fetch: Fetch;
  /** The proxy agent for the Socket Mode WebSocket, which does not go through `fetch`. */
  dispatcher?: Dispatcher;
}

/** The most bytes that a reply may have, after decompression. A page of 2,000 bills has about a fifth of that. */
const MAX_REPLY = 16 * 2 ** 20;

export class ReplyTooLarge extends Error {}

/**
 * Makes `fetch` read the whole reply before it returns, under the call's signal and up to `MAX_REPLY`. Node's own
 * `fetch` stops watching the signal if a garbage collection runs while the body is arriving.
 */
const withWholeReplies =
  (fetch: Fetch): Fetch =>
  async (input, init) => {
    const signal = init?.signal ?? AbortSignal.timeout(MINUTE);
    const response = await fetch(input, { ...init, signal });
    if (!response.body) return response;
    const chunks: Uint8Array[] = [];
    let size = 0;
    const write = (chunk: Uint8Array) => {
      size += chunk.length;
      if (size > MAX_REPLY) throw new ReplyTooLarge(`The reply is larger than ${MAX_REPLY} bytes`);
      chunks.push(chunk);
    };
    await response.body.pipeTo(new WritableStream({ write }), { signal });
    return new Response(Buffer.concat(chunks), response);
  };

/** Every outgoing call must use this network's `fetch`. A call with no `signal` in its options gets a minute. */
export function createNetwork(proxy?: string, noProxy = ''): Network {
  if (!proxy) return { fetch: withWholeReplies(fetch) };
  const dispatcher = new EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, noProxy });
  // Uses Node's global fetch, because undici's fetch cannot encode the global FormData that file uploads use.
  return {
    dispatcher,
    fetch: withWholeReplies((input, init) => fetch(input, Object.assign({}, init, { dispatcher }))),
  };
}

const NEVER_CONNECTED = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT']);

/** True only when the error proves that no byte of the request left this machine. */
export function neverConnected(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.length > 0 && error.errors.every(neverConnected);
  if (!(error instanceof Error)) return false;
  return NEVER_CONNECTED.has(codeOf(error)) || neverConnected(error.cause);
}

import { HOUR, SECOND } from '../domain/time.js';
import type { Clock } from './clock.js';
import type { Fetch } from './network.js';

const MAX_WAIT = HOUR;

/**
 * The wait in milliseconds that a response's `Retry-After` asks for, or 0. The header holds seconds or a date, and a
 * date is compared with the server's own `Date` header if there is one.
 */
function waitIn({ status, headers }: Response, now: number): number {
  const value = status === 429 || status === 503 ? headers.get('retry-after') : null;
  if (!value) return 0;
  const wait = Number(value) * SECOND || Date.parse(value) - (Date.parse(headers.get('date') ?? '') || now);
  return wait > 0 ? Math.min(wait, MAX_WAIT) : 0;
}

const rateLimitedResponse = (wait: number) =>
  Response.json({ ok: false }, { status: 429, headers: { 'retry-after': `${Math.ceil(wait / SECOND)}` } });

/**
 * Wraps `fetch` to obey `Retry-After`. Until the wait is over, calls in the same lane (a group defined by `laneOf`) are
 * not sent, and get a locally made 429 response.
 */
export function respectingRetryAfter(
  fetch: Fetch,
  clock: Clock,
  laneOf: (call: { method: string; path: string; body: unknown }) => string,
): Fetch {
  const blockedUntil = new Map<string, number>();
  return async (input, init) => {
    const { url, method = 'GET' } = input instanceof Request ? input : { url: input, method: init?.method };
    const lane = laneOf({ method, path: new URL(url).pathname, body: init?.body });
    const left = (blockedUntil.get(lane) ?? 0) - clock.monotonic();
    if (left > 0) return rateLimitedResponse(left);
    blockedUntil.delete(lane);
    const response = await fetch(input, init);
    const wait = waitIn(response, clock.now());
    if (wait === 0) return response;
    blockedUntil.set(lane, clock.monotonic() + wait);
    if (response.status !== 429) return response;
    await response.body?.cancel();
    return rateLimitedResponse(wait);
  };
}

import ky, { HTTPError, type KyInstance } from 'ky';
import { z } from 'zod';
import { BootpayError, type Failure } from '../domain/failure.js';
import { parseJson } from '../domain/json.js';
import type { Call } from '../domain/operation.js';
import { clip, tidy } from '../domain/text.js';
import { SECOND } from '../domain/time.js';
import { type Clock, systemClock } from '../runtime/clock.js';
import { type Fetch, neverConnected, ReplyTooLarge } from '../runtime/network.js';
import { respectingRetryAfter } from '../runtime/retry-after.js';
import { tolerant } from './fields.js';

export interface TransportOptions {
  url: string;
  clientKey: string;
  secretKey: string;
  fetch: Fetch;
  clock?: Clock;
  /** The time limit in milliseconds for a whole call, including its retries and reading the response body. */
  timeout: number;
  retryDelay?: number;
  onCall?(kind: 'read' | 'write', result: string): void;
  /** Called with the raw body of each successful read. `doctor` uses this to report field names. */
  onRead?(path: string, body: unknown): void;
}

export type SearchParams = Record<string, string | number | undefined>;

export type WriteOutcome =
  | { outcome: 'answered'; body: unknown }
  | { outcome: 'refused' | 'unknown'; failure: Failure }
  | { outcome: 'not_sent'; failure: Failure; retryAfter?: number };

const ErrorBody = z.object({
  error_code: tolerant(z.union([z.string(), z.number()])),
  code: tolerant(z.union([z.string(), z.number()])),
  message: tolerant(z.string()),
  success: tolerant(z.boolean()),
  data: z.unknown().optional(),
});
const ROLE_CODES = ['API_ROLE_NOT_SUPPORT', 'API_SCOPE_INVALID', '-50', '-47'];
// Bootpay publishes no table of these errors or their HTTP statuses, so they are recognised by the words in their
// codes.
const FIREWALL_CODE = /(?:^|_)(?:FIREWALL|IP)(?:_|$)/;
const KEY_CODE = /^PROJECT_(?!NOT_FOUND$)|(?:^|_)(?:(?:CLIENT|SECRET|API|APP)_KEY|ACCESS_TOKEN|SK)(?:_|$)/;

/** Groups calls by HTTP method and Bootpay collection, so that a rate limit on one group does not block the others. */
const laneOf = ({ method, path }: { method: string; path: string }) =>
  `${method} ${/\/(?:order[_-]subscription[\w-]*(?:\/requests)?|users|projects)/.exec(path)?.[0]}`;

/** The HTTP layer for Bootpay: authentication, roles, timeouts, and classifying each way that a call can fail. */
export class Transport {
  private readonly http: KyInstance;
  private readonly fetch: Fetch;
  /** Once set, every read throws this failure. That also blocks writes, since each write is preceded by a read. */
  barred?: Failure;

  constructor(private readonly options: TransportOptions) {
    this.fetch = respectingRetryAfter(options.fetch, options.clock ?? systemClock, laneOf);
    this.http = ky.create({
      prefixUrl: options.url,
      timeout: false,
      redirect: 'manual',
      headers: {
        authorization: `Basic ${Buffer.from(`${options.clientKey}:${options.secretKey}`).toString('base64')}`,
        accept: 'application/json',
        'content-type': 'application/json',
        'bootpay-api-version': '1.0.0',
        'bootpay-sdk-version': '1.0.0',
        'bootpay-sdk-type': '301',
      },
    });
  }

  /** The options that give one call its time limit. `fetch` gets the signal too, because ky lets go of its own. */
  private timeLimit(): { signal: AbortSignal; fetch: Fetch } {
    const signal = AbortSignal.timeout(this.options.timeout);
    return { signal, fetch: (request, init) => this.fetch(request, { ...init, signal }) };
  }

  async read(path: string, role: Call['role'], searchParams: SearchParams = {}): Promise<unknown> {
    if (this.barred) throw new BootpayError(this.barred);
    const { retryDelay = 200 } = this.options;
    let failure: Failure | undefined;
    try {
      const response = await this.http
        .get(path, {
          searchParams,
          headers: { 'bootpay-role': role },
          ...this.timeLimit(),
          retry: {
            limit: 2,
            statusCodes: [408, 500, 502, 503, 504],
            afterStatusCodes: [],
            delay: (attempt) => attempt * retryDelay,
          },
        })
        .catch(responseOf);
      const body = await bodyOf(response);
      failure = failureIn(response, body);
      if (!failure) {
        this.options.onCall?.('read', 'ok');
        this.options.onRead?.(path, body);
        return body;
      }
    } catch (error) {
      failure = { kind: error instanceof ReplyTooLarge ? 'unreadable' : 'unreachable' };
    }
    this.options.onCall?.('read', failure.kind);
    throw new BootpayError(failure);
  }

  /** Sends a write exactly once, without retries. The write pipeline decides what to do about any failure. */
  async write(call: Call, idempotencyKey: string): Promise<WriteOutcome> {
    const delivery = await this.attempt(call, idempotencyKey);
    this.options.onCall?.('write', delivery.outcome);
    return delivery;
  }

  private async attempt(call: Call, idempotencyKey: string): Promise<WriteOutcome> {
    try {
      const response = await this.http(call.path, {
        method: call.method,
        json: call.body,
        headers: { 'bootpay-role': call.role, 'idempotency-key': idempotencyKey },
        ...this.timeLimit(),
        retry: 0,
        throwHttpErrors: false,
      });
      const body = await bodyOf(response);
      const failure = failureIn(response, body);
      if (!failure) return { outcome: 'answered', body };
      if (failure.kind === 'rate_limited') {
        const seconds = Number(response.headers.get('retry-after'));
        return { outcome: 'not_sent', failure, retryAfter: seconds > 0 ? seconds * SECOND : undefined };
      }
      const isUnclear = response.status >= 500 || failure.kind === 'server' || failure.kind === 'unreadable';
      return { outcome: isUnclear ? 'unknown' : 'refused', failure };
    } catch (error) {
      return { outcome: neverConnected(error) ? 'not_sent' : 'unknown', failure: { kind: 'unreachable' } };
    }
  }
}

function responseOf(error: unknown): Response {
  if (error instanceof HTTPError) return error.response;
  throw error;
}

async function bodyOf(response: Response): Promise<unknown> {
  const text = await response.text();
  return response.status === 204 ? {} : parseJson(z.unknown(), text);
}

function failureIn({ ok, status }: Response, body: unknown): Failure | undefined {
  const error = ErrorBody.safeParse(body).data;
  const errorInside = error?.error_code || error?.success === false || (error?.code && error.data === null);
  if (ok && !errorInside) return body instanceof Object ? undefined : { kind: 'unreadable', httpStatus: status };
  const rawCode = error?.error_code ?? error?.code;
  const code = rawCode === undefined ? undefined : clip(tidy(String(rawCode)), 100);
  const message = error?.message ? clip(tidy(error.message), 300) : undefined;
  // A 403 that is not JSON comes from a gateway in front of Bootpay's API.
  const kind = status === 403 && body === undefined ? 'firewall' : kindOf(status, code ?? '');
  return { kind, httpStatus: status, code, message };
}

function kindOf(status: number, code: string): Failure['kind'] {
  if (status === 429) return 'rate_limited';
  if (FIREWALL_CODE.test(code)) return 'firewall';
  if (KEY_CODE.test(code)) return 'keys';
  if (status >= 500 || status === 408 || code === 'SERVER_ERROR') return 'server';
  if (status >= 300 && status < 400) return 'unreadable';
  if (ROLE_CODES.includes(code)) return 'role';
  if (status === 401) return 'keys';
  if (code === 'PROJECT_NOT_FOUND') return 'no_project';
  if (status === 404 || code.endsWith('_NOT_FOUND')) return 'not_found';
  return status === 403 && code === '' ? 'role' : 'refused';
}

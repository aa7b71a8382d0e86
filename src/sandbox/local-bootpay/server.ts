// The local Bootpay, for the demo and tests. This file handles HTTP and authentication, `routes.ts` has the endpoints,
// and `shop.ts` has the data and business rules.

import type { Server } from 'node:http';
import { ZodError } from 'zod';
import { close } from '../../runtime/listen.js';
import { Faults } from '../faults.js';
import { type HttpReply, type Incoming, json, type Outcome, parseJson, serve } from '../wire.js';
import { BootpayApiError } from './records.js';
import { type Quirks, type Route, routesFor, type SandboxDialect } from './routes.js';
import { Shop } from './shop.js';

export const SANDBOX_KEYS = { BOOTPAY_CLIENT_KEY: 'sandbox-client-key', BOOTPAY_SECRET_KEY: 'sandbox-secret-key' };

export interface BootpayCall {
  method: string;
  path: string;
  query: Record<string, string>;
  role?: string;
  key?: string;
  body?: unknown;
}

/** A local fake of the Bootpay Commerce API, speaking one dialect. */
export class LocalBootpay {
  readonly shop: Shop;
  readonly quirks: Quirks = { maxPageSize: 50, ignoresFilters: false, ignoresIdempotencyKey: true, brokenRows: [] };
  readonly faults = new Faults<BootpayCall>();
  /** `calls` has every call received. `effects` has the writes that were carried out. */
  readonly calls: BootpayCall[] = [];
  readonly effects: BootpayCall[] = [];
  keys = SANDBOX_KEYS;
  /** If false, `calls` keeps only the writes, so that a long run of polls does not fill the memory. */
  recording = true;
  url = 'http://127.0.0.1/v1';
  private readonly routes: Route[];
  private readonly replies = new Map<string, HttpReply>();
  private server?: Server;

  constructor(
    readonly dialect: SandboxDialect,
    now: () => number = Date.now,
  ) {
    this.shop = new Shop(now);
    this.routes = routesFor(dialect, this.shop, this.quirks);
  }

  get writes(): BootpayCall[] {
    return this.calls.filter(({ method }) => method !== 'GET');
  }

  /** Starts the server. After `stop`, starting again reuses the same port. */
  async start(): Promise<this> {
    const { server, origin } = await serve((request) => this.handle(request), Number(new URL(this.url).port));
    this.server = server;
    this.url = `${origin}/v1`;
    return this;
  }

  async stop(): Promise<void> {
    if (this.server) await close(this.server);
  }

  handle({ method, url, headers, body }: Incoming): Promise<Outcome> {
    const call: BootpayCall = {
      method,
      path: url.pathname.replace(/^\/v1\//, ''),
      query: Object.fromEntries(url.searchParams),
      role: headers['bootpay-role']?.toString(),
      key: headers['idempotency-key']?.toString(),
      body: body.length > 0 ? parseJson(body.toString()) : undefined,
    };
    if (this.recording || method !== 'GET') this.calls.push(call);
    return this.faults.run(call, async () =>
      headers.authorization === `Basic ${btoa(Object.values(this.keys).join(':'))}`
        ? this.answer(call)
        : refusal('ACCESS_TOKEN_INVALID', 401),
    );
  }

  private reworded(body: unknown): unknown {
    const { words } = this.quirks;
    return words
      ? parseJson(JSON.stringify(body, (name, value) => (name === 'status' && words[`${value}`]) || value))
      : body;
  }

  private answer(call: BootpayCall): HttpReply {
    const { method, path, role = 'user', key } = call;
    const route = this.routes.find((candidate) => candidate.method === method && candidate.pattern.test(path));
    if (!route || this.quirks.missing?.test(path)) return json({ status: 404, error: 'Not Found' }, 404);
    if (route.role !== 'any' && route.role !== role) return refusal('API_ROLE_NOT_SUPPORT', 401);
    const replayed = method === 'GET' || this.quirks.ignoresIdempotencyKey ? undefined : this.replies.get(key ?? '');
    if (replayed) return replayed;
    this.shop.caller = key;
    try {
      const id = route.pattern.exec(path)?.[1] ?? '';
      const reply = json(
        this.reworded(route.run({ id, query: new URLSearchParams(call.query), body: call.body ?? {}, role })),
      );
      if (method !== 'GET') this.effects.push(call);
      if (method !== 'GET' && key) this.replies.set(key, reply);
      return reply;
    } catch (error) {
      if (error instanceof BootpayApiError) return refusal(error.code, error.status);
      // The real Bootpay server also answers invalid input with a 500.
      if (error instanceof ZodError) return refusal('SERVER_ERROR', 500);
      throw error;
    } finally {
      this.shop.caller = undefined;
    }
  }
}

const refusal = (code: string, status: number) =>
  json({ error_code: code, message: `sandbox: ${code.toLowerCase().replaceAll('_', ' ')}` }, status);

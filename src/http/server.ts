// The app's HTTP server: health checks, Prometheus metrics, Bootpay's webhook and, in HTTP mode, Slack's events.

import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { Desk } from '../desk/core/context.js';
import { metricsText, type Probes, readiness } from './status.js';

const MAX_BODY = 1024 * 1024;
const WEBHOOK_PATH = '/bootpay/webhook/';

/**
 * The keep-alive timeout outlasts that of common load balancers (up to 600 s). A load balancer that reuses a connection
 * just as the server closes it answers 502.
 */
const TIMEOUTS = { requestTimeout: 30_000, headersTimeout: 10_000, keepAliveTimeout: 620_000 };

export interface Routes extends Probes {
  slackEvents?: RequestListener;
  webhookToken?: string;
}

function send(response: ServerResponse, status: number, body: object | string): void {
  const type = typeof body === 'string' ? 'text/plain; version=0.0.4; charset=utf-8' : 'application/json';
  response.writeHead(status, { 'content-type': type });
  response.end(typeof body === 'string' ? body : JSON.stringify(body));
}

/**
 * The app runs its own HTTP server because Bolt's custom routes have no body size limit, and exit the process on a
 * malformed path.
 */
export function createHttpServer(desk: Desk, routes: Routes): Server {
  return createServer(TIMEOUTS, (request, response) => {
    route(desk, routes, request, response).catch((err) => {
      // The URL is not logged, because the webhook's URL contains a secret token.
      if (!request.destroyed) desk.log.error({ err }, 'an HTTP request failed');
      if (!response.headersSent) send(response, 500, { error: 'internal error' });
    });
  });
}

async function route(desk: Desk, routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [path = ''] = (request.url ?? '').split('?');
  const isGet = request.method === 'GET' || request.method === 'HEAD';
  const isPost = request.method === 'POST';
  if (Number(request.headers['content-length']) > MAX_BODY) return tooLarge(response);
  if (isPost && path === '/slack/events' && routes.slackEvents) return void routes.slackEvents(request, response);
  if (isGet && path === '/healthz') return send(response, 200, { ok: true });
  if (isGet && path === '/metrics') return send(response, 200, await metricsText(desk, routes));
  if (isGet && path === '/readyz') {
    const state = await readiness(desk, routes);
    return send(response, state.ready ? 200 : 503, state);
  }
  if (
    isPost &&
    routes.webhookToken &&
    path.startsWith(WEBHOOK_PATH) &&
    matchesSecret(path.slice(WEBHOOK_PATH.length), routes.webhookToken)
  ) {
    if (!(await fitsLimit(request))) return tooLarge(response);
    // The webhook's payload is undocumented and unsigned, so it is ignored. The call only triggers a read of Bootpay.
    desk.wake('poll');
    desk.wake('bills');
    return send(response, 200, { success: true });
  }
  send(response, 404, { error: 'not found' });
}

const tooLarge = (response: ServerResponse) => send(response, 413, { error: 'the body is larger than 1 MB' });

const digest = (text: string) => createHash('sha256').update(text).digest();
const matchesSecret = (given: string, secret: string) => timingSafeEqual(digest(given), digest(secret));

/** Reads and discards the request body. Resolves to false if the body is larger than `MAX_BODY`. */
function fitsLimit(request: IncomingMessage): Promise<boolean> {
  return new Promise((resolve, reject) => {
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY) resolve(false);
    });
    request.on('end', () => resolve(true));
    request.on('error', reject);
  });
}

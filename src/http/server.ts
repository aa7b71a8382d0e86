import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { Desk } from '../desk/context.js';
import { metricsText, type Probes, readiness } from './status.js';

const MAX_BODY = 1024 * 1024;
const WEBHOOK_PATH = '/bootpay/webhook/';

/** A balancer that reuses a connection just as we close it answers 502. Common ones keep theirs for up to 600 s. */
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

/** Our own server, because Bolt's custom routes have no size limit and exit the process on a malformed path. */
export function createHttpServer(desk: Desk, routes: Routes): Server {
  return createServer(TIMEOUTS, (request, response) => {
    route(desk, routes, request, response).catch((err) => {
      // The URL is left out: the webhook's is a secret.
      if (!request.destroyed) desk.log.error({ err }, 'an HTTP request failed');
      if (!response.headersSent) send(response, 500, { error: 'internal error' });
    });
  });
}

async function route(desk: Desk, routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [path = ''] = (request.url ?? '').split('?');
  const reading = request.method === 'GET' || request.method === 'HEAD';
  const posting = request.method === 'POST';
  if (Number(request.headers['content-length']) > MAX_BODY) return tooLarge(response);
  if (posting && path === '/slack/events' && routes.slackEvents) return void routes.slackEvents(request, response);
  if (reading && path === '/healthz') return send(response, 200, { ok: true });
  if (reading && path === '/metrics') return send(response, 200, await metricsText(desk, routes));
  if (reading && path === '/readyz') {
    const state = await readiness(desk, routes);
    return send(response, state.ready ? 200 : 503, state);
  }
  if (
    posting &&
    routes.webhookToken &&
    path.startsWith(WEBHOOK_PATH) &&
    same(path.slice(WEBHOOK_PATH.length), routes.webhookToken)
  ) {
    if (!(await fitsLimit(request))) return tooLarge(response);
    // The payload is undocumented and unsigned, so it is only a hint to look.
    desk.wake('poll');
    desk.wake('bills');
    return send(response, 200, { success: true });
  }
  send(response, 404, { error: 'not found' });
}

const tooLarge = (response: ServerResponse) => send(response, 413, { error: 'the body is larger than 1 MB' });

const digest = (text: string) => createHash('sha256').update(text).digest();
const same = (given: string, secret: string) => timingSafeEqual(digest(given), digest(secret));

/** Counts the body's bytes and keeps none of them. */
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

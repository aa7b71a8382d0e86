// The sandbox: local fakes of Bootpay and Slack, and the demo that runs on them. Tests use it too, and `subsdesk start`
// never loads it. This file is the small HTTP server that its parts share.

import { createServer, type IncomingMessage, type Server } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listen } from '../runtime/listen.js';

export interface Incoming {
  method: string;
  url: URL;
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
}

export interface HttpReply {
  status: number;
  body: string | Uint8Array;
  headers?: Record<string, string>;
}

/** A handler's result: an HTTP reply, or `reset` to close the connection without one. */
export type Outcome = HttpReply | 'reset';
export type Handler = (request: Incoming) => Promise<Outcome>;

export const json = (body: unknown, status = 200, headers = {}): HttpReply => ({
  status,
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json', ...headers },
});

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const LOOPBACK = '127.0.0.1';

/** Serves a handler, on loopback unless `host` says otherwise. `origin` is always the loopback address. */
export async function serve(
  handle: Handler,
  port = 0,
  advice = '',
  host = LOOPBACK,
): Promise<{ server: Server; origin: string }> {
  const read = async (request: IncomingMessage) =>
    handle({
      method: request.method ?? 'GET',
      url: new URL(`http://127.0.0.1${request.url}`),
      headers: request.headers,
      body: await buffer(request),
    });
  const server = createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    const outcome = await read(request).catch((error) => json({ error: String(error) }, 500));
    if (outcome === 'reset') request.socket.destroy();
    else response.writeHead(outcome.status, outcome.headers).end(outcome.body);
  });
  return { server, origin: `http://${LOOPBACK}:${await listen(server, port, host, () => advice)}` };
}

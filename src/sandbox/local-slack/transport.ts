import { createHmac, randomUUID } from 'node:crypto';
import type { Server } from 'node:http';
import { type VerifyClientCallbackAsync, type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { LATE, within } from '../../runtime/clock.js';
import { parseJson } from '../wire.js';

type PayloadKind = 'slash_commands' | 'interactive' | 'events_api';

const ACK_LIMIT = 3000;
const Ack = z.object({ envelope_id: z.string(), payload: z.unknown().optional() });

/** Delivers Slack payloads to the app, over Socket Mode or signed HTTP, and returns the app's ack. */
export class AppLink {
  /** The app's `/slack/events` URLs. With several URLs or sockets, payloads are distributed round-robin. */
  requestUrls: string[] = [];
  readonly sockets: WebSocket[] = [];
  /** How the WebSocket handshake is answered. `refused` and `ignored` imitate a proxy or firewall. */
  handshake: 'accepted' | 'refused' | 'ignored' = 'accepted';
  socketModeIsOn = true;
  private readonly tickets = new Set<string>();
  private readonly waiting = new Map<string, (ack: unknown) => void>();
  private turn = 0;

  constructor(public signingSecret: string) {}

  /**
   * The reply to `apps.connections.open`: a WebSocket URL with a single-use ticket. With Socket Mode off, Slack still
   * returns a URL, and adds a warning.
   */
  openConnection(origin: string) {
    const ticket = randomUUID();
    this.tickets.add(ticket);
    const messages = this.socketModeIsOn ? [] : ['[WARN] Socket Mode is not turned on.'];
    return { url: `${origin.replace('http', 'ws')}/socket?ticket=${ticket}`, response_metadata: { messages } };
  }

  attach(server: Server): void {
    const verifyClient: VerifyClientCallbackAsync = ({ req }, answer) => {
      if (this.handshake === 'ignored')
        req.socket
          .unref()
          .resume()
          .on('end', () => req.socket.destroy());
      else if (this.handshake === 'refused') answer(false, 403);
      else
        answer(this.tickets.delete(req.url?.split('ticket=')[1] ?? ''), 401, undefined, { via: 'envoy-wss-sandbox' });
    };
    new WebSocketServer({ server, verifyClient }).on('connection', (socket) => {
      this.sockets.push(socket);
      socket.on('close', () => this.sockets.splice(this.sockets.indexOf(socket), 1));
      socket.on('error', () => undefined);
      socket.on('message', (data) => {
        const ack = Ack.safeParse(parseJson(data.toString())).data;
        if (ack) this.waiting.get(ack.envelope_id)?.(ack.payload);
      });
      socket.send(JSON.stringify({ type: 'hello' }));
    });
  }

  dropSockets(): void {
    for (const socket of [...this.sockets]) socket.terminate();
  }

  /** Sends a payload to the app and returns its ack. Rejects if the app does not ack within three seconds. */
  async deliver(kind: PayloadKind, payload: Record<string, unknown>): Promise<unknown> {
    const ack = await within(
      ACK_LIMIT,
      this.requestUrls.length > 0 ? this.overHttp(kind, payload) : this.overSocket(kind, payload),
    );
    if (ack === LATE) throw new Error('operation_timeout');
    return ack;
  }

  private overSocket(type: PayloadKind, payload: object): Promise<unknown> {
    const socket = this.sockets[this.turn++ % this.sockets.length];
    if (!socket) throw new Error('The app is not connected');
    const envelope_id = randomUUID();
    return new Promise((resolve) => {
      this.waiting.set(envelope_id, resolve);
      socket.send(JSON.stringify({ type, envelope_id, payload, accepts_response_payload: true }));
    }).finally(() => this.waiting.delete(envelope_id));
  }

  private async overHttp(kind: PayloadKind, payload: Record<string, unknown>): Promise<unknown> {
    const fields = kind === 'interactive' ? { payload: JSON.stringify(payload) } : payload;
    const form = new URLSearchParams(
      Object.entries(fields).map(([name, value]): [string, string] => [name, String(value)]),
    );
    const body = kind === 'events_api' ? JSON.stringify(payload) : form.toString();
    const timestamp = `${Math.floor(Date.now() / 1000)}`;
    const response = await fetch(this.requestUrls[this.turn++ % this.requestUrls.length] ?? '', {
      method: 'POST',
      body,
      headers: {
        'content-type': kind === 'events_api' ? 'application/json' : 'application/x-www-form-urlencoded',
        'x-slack-request-timestamp': timestamp,
        'x-slack-signature': `v0=${createHmac('sha256', this.signingSecret).update(`v0:${timestamp}:${body}`).digest('hex')}`,
      },
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`The app answered HTTP ${response.status}`);
    return parseJson(text);
  }
}

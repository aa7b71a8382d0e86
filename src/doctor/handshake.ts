import { randomBytes } from 'node:crypto';
import { Agent, type Dispatcher } from 'undici';
import { UserError } from '../runtime/user-error.js';
import { HANDSHAKE_DEADLINE } from '../slack/socket.js';

/** How a WebSocket server turns down a stranger. Proxies and firewalls answer with a page, a 403 or a 404. */
const TURNED_DOWN = [400, 401];

/**
 * Rejects unless Slack's end of the socket answers. The address is tried without its ticket, so no connection can be
 * made in the app's name: Slack hands each click to any one of an app's connections.
 */
export function knock(address: string, dispatcher: Dispatcher = new Agent()): Promise<void> {
  const { origin, pathname } = new URL(address.replace(/^ws/, 'http'));
  const headers = { 'sec-websocket-version': '13', 'sec-websocket-key': randomBytes(16).toString('base64') };
  return new Promise((resolve, reject) => {
    dispatcher.dispatch(
      { origin, path: pathname, method: 'GET', upgrade: 'websocket', headers, headersTimeout: HANDSHAKE_DEADLINE },
      {
        onRequestStart: () => undefined,
        onRequestUpgrade(_controller, _status, _headers, socket) {
          socket.on('error', () => undefined).destroy();
          resolve();
        },
        onResponseStart(controller, status, { via }) {
          const fromSlack = status < 500 && `${via}`.includes('envoy-wss');
          if (fromSlack || TURNED_DOWN.includes(status)) resolve();
          controller.abort(new UserError((t) => `HTTP ${status}: ${t.start.socketRefused}`));
        },
        onResponseError: (_controller, error) =>
          reject(error.name === 'HeadersTimeoutError' ? new UserError((t) => t.start.socketLate) : error),
      },
    );
  });
}

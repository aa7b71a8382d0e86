import { randomBytes } from 'node:crypto';
import { Agent, type Dispatcher } from 'undici';
import { UserError } from '../runtime/user-error.js';
import { HANDSHAKE_DEADLINE } from '../slack/socket.js';

/** How a WebSocket server turns down a stranger. A proxy that answers so usually signs with its own name. */
const TURNED_DOWN = [400, 401];

/**
 * Whether the answer is surely from Slack's end of the socket; rejects when it surely is not.
 * The address is tried without its ticket, so no connection can be made in the app's name and be handed a click.
 */
export function probeSocket(address: string, dispatcher: Dispatcher = new Agent()): Promise<boolean> {
  const { origin, pathname } = new URL(address.replace(/^ws/, 'http'));
  const headers = { 'sec-websocket-version': '13', 'sec-websocket-key': randomBytes(16).toString('base64') };
  return new Promise((resolve, reject) => {
    dispatcher.dispatch(
      { origin, path: pathname, method: 'GET', upgrade: 'websocket', headers, headersTimeout: HANDSHAKE_DEADLINE },
      {
        onRequestStart: () => undefined,
        onRequestUpgrade(_controller, _status, _headers, socket) {
          socket.on('error', () => undefined).destroy();
          resolve(true);
        },
        onResponseStart(controller, status, { via, server }) {
          if (status < 500 && `${via}`.includes('envoy-wss')) resolve(true);
          else if (TURNED_DOWN.includes(status) && !via && (!server || server === 'envoy')) resolve(false);
          controller.abort(new UserError((t) => `HTTP ${status}: ${t.start.socketRefused}`));
        },
        onResponseError: (_controller, error) =>
          reject(error.name === 'HeadersTimeoutError' ? new UserError((t) => t.start.socketLate) : error),
      },
    );
  });
}

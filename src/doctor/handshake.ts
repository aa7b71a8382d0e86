import { randomBytes } from 'node:crypto';
import { Agent, type Dispatcher } from 'undici';
import { UserError } from '../runtime/user-error.js';
import { HANDSHAKE_DEADLINE } from '../slack/socket.js';
import { words as slackWords } from '../slack/words.js';

/**
 * The statuses with which a WebSocket server rejects an unauthenticated client. A proxy may send them too, but usually
 * names itself in a `Via` or `Server` header.
 */
const UNAUTHENTICATED_STATUSES = [400, 401];

/**
 * Checks that Slack's Socket Mode server is reachable. Resolves true if the response is certainly Slack's, resolves
 * false if that is unclear, and rejects otherwise. The URL's ticket is left out, so that the probe cannot connect as
 * the app and receive a user's click.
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
          else if (UNAUTHENTICATED_STATUSES.includes(status) && !via && (!server || server === 'envoy')) resolve(false);
          controller.abort(new UserError((locale) => `HTTP ${status}: ${slackWords[locale].socketRefused}`));
        },
        onResponseError: (_controller, error) =>
          reject(
            error.name === 'HeadersTimeoutError' ? new UserError((locale) => slackWords[locale].socketLate) : error,
          ),
      },
    );
  });
}

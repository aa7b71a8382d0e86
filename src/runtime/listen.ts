import type { Server } from 'node:http';
import type { Phrase } from '../i18n/words.js';
import { codeOf, messageOf, UserError } from './user-error.js';
import { words } from './words.js';

export class PortTakenError extends UserError {}

/** Resolves with the port in use, which the system picks when `port` is 0. */
export function listen(server: Server, port: number, host: string, advice?: Phrase): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error) => {
      const ListenError = codeOf(error) === 'EADDRINUSE' ? PortTakenError : UserError;
      reject(
        new ListenError((locale) =>
          `${words[locale].cannotListen(`${host}:${port}`, messageOf(error))} ${advice?.(locale) ?? ''}`.trim(),
        ),
      );
    });
    server.listen(port, host, () => {
      const address = server.address();
      resolve(address instanceof Object ? address.port : port);
    });
  });
}

export function close(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}

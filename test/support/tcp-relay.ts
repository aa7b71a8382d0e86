import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { listen } from '../../src/runtime/listen.js';

/** A TCP relay to PostgreSQL, so that a test can cut its connections without stopping the shared server. */
export async function relayTo(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let up = true;
  const server = createServer((client) => {
    if (!up) return client.destroy();
    const upstream = connect(Number(target.port || 5432), target.hostname);
    for (const socket of [client, upstream]) {
      sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => [client, upstream].map((end) => end.destroy()));
    }
    return client.pipe(upstream).pipe(client);
  });
  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${await listen(server, 0, '127.0.0.1')}`;
  const relay = {
    url: url.href,
    cut() {
      up = false;
      for (const socket of sockets) socket.destroy();
    },
    mend() {
      up = true;
    },
  };
  onTestFinished(() => {
    relay.cut();
    server.close();
  });
  return relay;
}

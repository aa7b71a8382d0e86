import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { onTestFinished } from 'vitest';
import { listen } from '../../src/runtime/listen.js';
import { tempFolder } from './database.js';

const SSL_REQUEST = 80877103;

function errorMessage(code, text) {
  const fields = Buffer.from(`SFATAL\0C${code}\0M${text}\0\0`);
  const header = Buffer.from('E....');
  header.writeInt32BE(fields.length + 4, 1);
  return Buffer.concat([header, fields]);
}

function selfSignedCertificate(hostName) {
  const folder = tempFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const options = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=${hostName}`;
  execFileSync('openssl', [...options.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return { path: cert, key: readFileSync(key), cert: readFileSync(cert) };
}

/**
 * Makes the test database look like a managed one, which demands TLS and has its own CA. With `tls: false` it offers
 * none. It also takes plaintext if `tls` is `optional`, `refused` (by its access rules) or `broken` (in the handshake).
 * `sessions` has `tls` or `plaintext` for each connection that it lets through.
 */
export async function managedFront(databaseUrl, { tls = true, certifiedName = 'localhost' } = {}) {
  const target = new URL(databaseUrl);
  const { path, key, cert } = selfSignedCertificate(certifiedName);
  const sessions = [];
  const relay = (client, firstBytes = '') => {
    sessions.push(client.encrypted ? 'tls' : 'plaintext');
    const upstream = connect(Number(target.port || 5432), target.hostname);
    for (const socket of [client, upstream])
      socket.on('error', () => undefined).on('close', () => [client, upstream].map((end) => end.destroy()));
    upstream.write(firstBytes);
    client.pipe(upstream).pipe(client);
  };
  const server = createServer(async (client) => {
    const [first] = await once(
      client.on('error', () => undefined),
      'data',
    );
    const wantsTls = first.readInt32BE(4) === SSL_REQUEST;
    if (!tls) return wantsTls ? client.end('N') : relay(client, first);
    if (!wantsTls && tls !== true) return relay(client, first);
    if (!wantsTls) return client.end(errorMessage('28000', 'no pg_hba.conf entry for this host, no encryption'));
    client.write('S');
    if (tls === 'broken') return client.once('data', () => client.end('not a handshake'));
    const secure = new TLSSocket(client, { isServer: true, key, cert });
    if (tls !== 'refused') return relay(secure);
    secure
      .on('error', () => undefined)
      .once('data', () => secure.end(errorMessage('28000', 'no pg_hba.conf entry for this host, SSL encryption')));
  });
  onTestFinished(() => void server.close());
  const url = new URL(databaseUrl);
  url.host = `localhost:${await listen(server, 0, '127.0.0.1')}`;
  return { url: url.href, certificate: path, sessions };
}

import { describe, expect, onTestFinished, test } from 'vitest';
import { examine } from '../../src/doctor/examine.js';
import { liveStage } from '../support/cli.js';
import { admin, ENGINE, freshDatabase, storeAt } from '../support/database.js';
import { textOf } from '../support/stage.js';
import { managedFront } from '../support/tls-relay.js';
import { startWorld } from '../support/world.js';

async function managedAddress(query, front) {
  const { url, certificate } = await managedFront(await freshDatabase(), front);
  return url + query.replace('CA', certificate);
}

describe.runIf(ENGINE === 'postgres')('a managed PostgreSQL', () => {
  test('runs a desk from its address as pasted', async () => {
    const DATABASE_URL = await managedAddress('?sslmode=require&channel_binding=require');
    const world = await startWorld({ env: { DATABASE_URL } });
    const request = await world.request();
    await world.lead.decide('approve', request, world.atOnce);
    expect(textOf(world.card(request))).toContain('Approved by');
  });

  test('a desk whose address has no sslmode encrypts every connection that it can', async () => {
    const { url, sessions } = await managedFront(await freshDatabase(), { tls: 'optional' });
    await (await startWorld({ env: { DATABASE_URL: url } })).request();
    expect(new Set(sessions)).toEqual(new Set(['tls']));
  });

  test.each([
    { query: '?channel_binding=require', tls: 'optional', uses: 'tls' },
    { query: '?sslmode=allow&channel_binding=require', tls: 'optional', uses: 'tls' },
    { query: '?sslsni=1', tls: 'optional', uses: 'tls' },
    { query: '?sslmode=allow', tls: 'optional', uses: 'plaintext' },
    { query: '?sslmode=disable', tls: 'optional', uses: 'plaintext' },
    { query: '', tls: false, uses: 'plaintext' },
    { query: '', tls: 'refused', uses: 'plaintext' },
    { query: '', tls: 'broken', uses: 'plaintext' },
  ])('$query uses $uses where TLS is $tls', async ({ query, tls, uses }) => {
    const { url, sessions } = await managedFront(await freshDatabase(), { tls });
    await storeAt(url + query);
    expect(new Set(sessions)).toEqual(new Set([uses]));
  });

  test.each([false, 'refused', 'broken'])('channel_binding=require never falls back where TLS is %s', async (tls) => {
    const { url, sessions } = await managedFront(await freshDatabase(), { tls });
    for (const query of ['?', '?sslmode=prefer&'])
      await expect(storeAt(`${url}${query}channel_binding=require`)).rejects.toThrow();
    expect(sessions).toEqual([]);
  });

  test.each([
    { label: 'no sslmode', query: '' },
    { label: 'prefer', query: '?sslmode=prefer' },
    { label: 'prefer, where there is no TLS', query: '?sslmode=prefer', front: { tls: false } },
    { label: 'no-verify', query: '?sslmode=no-verify' },
    { label: 'verify-full with its CA', query: '?sslmode=verify-full&sslrootcert=CA' },
    { label: 'verify-ca for another name', query: '?sslmode=verify-ca&sslrootcert=CA', front: { certifiedName: 'db' } },
  ])('opens with $label', async ({ query, front }) => {
    const { db } = await storeAt(await managedAddress(query, front));
    expect(await db.selectFrom('audit').selectAll().execute()).toEqual([]);
  });

  test.each([
    { label: 'verify-full without its CA', query: '?sslmode=verify-full', fix: 'add sslrootcert=' },
    { label: 'verify-ca without its CA', query: '?sslmode=verify-ca', fix: 'add sslrootcert=' },
    { label: 'the system’s CAs', query: '?sslrootcert=system', fix: 'add sslrootcert=' },
    { label: 'ssl=true', query: '?ssl=true', fix: 'add sslrootcert=' },
    { label: 'a missing CA file', query: '?sslmode=require&sslrootcert=CA.gone', fix: 'Check the PEM files' },
    {
      label: 'a certificate for another name',
      query: '?sslmode=verify-full&sslrootcert=CA',
      front: { certifiedName: 'db' },
      fix: 'for another host name',
    },
    {
      label: 'require, where there is no TLS',
      query: '?sslmode=require',
      front: { tls: false },
      fix: 'does not offer',
    },
    { label: 'disable, where TLS is demanded', query: '?sslmode=disable', fix: 'check sslmode' },
    { label: 'a misspelt database', query: 'x?sslmode=require', fix: 'Create that database' },
    { label: 'a read-only server', query: '?options=-c%20default_transaction_read_only%3Don', fix: 'is read-only' },
  ])('names the fix for $label', async ({ query, front, fix }) => {
    await expect(storeAt(await managedAddress(query, front))).rejects.toThrow(fix);
  });

  test('names the fix for a user who may not create tables', async () => {
    const url = new URL(await freshDatabase());
    Object.assign(url, { username: url.pathname.slice(1), password: 'test-password' });
    await admin(`create role ${url.username} login password '${url.password}'`);
    onTestFinished(() => admin(`drop role ${url.username}`));
    await expect(storeAt(url.href)).rejects.toThrow('needs to create tables');
    const { findings } = await examine({ ...(await liveStage()).env, DATABASE_URL: url.href }, 'en');
    expect(findings).toContainEqual(
      expect.objectContaining({ level: 'fail', fix: expect.stringContaining('needs to create tables') }),
    );
  });
});

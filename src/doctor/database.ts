import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Bootpay } from '../bootpay/client.js';
import { OtherProjectError, refuseOtherProject } from '../desk/health/project.js';
import type { Troubles } from '../domain/health.js';
import { keyOf, type Request } from '../domain/request.js';
import type { Logger } from '../runtime/logger.js';
import { messageOf } from '../runtime/user-error.js';
import { engineOf, inspectStore } from '../store/database.js';
import * as marks from '../store/marks.js';
import { NewerDatabaseError } from '../store/migrate.js';
import * as requests from '../store/requests.js';
import { sqlitePath } from '../store/sqlite.js';
import { type Finding, fail, ok, warn } from './finding.js';

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

function examineFile(path: string): Finding[] {
  const existing = nearestExisting(resolve(path));
  try {
    accessSync(existing, constants.W_OK);
  } catch {
    return [fail('The database cannot be written by this user', 'Change its owner, or DATABASE_URL.', existing)];
  }
  if (existing !== resolve(path)) {
    return statSync(existing).isDirectory()
      ? []
      : [fail("A file is in the way of the database's folder", 'Change DATABASE_URL.', existing)];
  }
  const readableByOthers = process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0;
  return readableByOthers
    ? [warn('Other users can read the database file', 'chmod 600 it; the next start also does.', path)]
    : [];
}

const troubleFindings = (troubles: Troubles) =>
  Object.entries(troubles).map(([source, { failure, since }]) =>
    warn(
      `The desk last saw "${source}" failing (${failure.code ?? failure.kind}), since ${new Date(since).toISOString()}`,
      'If nothing above explains it, it has passed, and the running desk will notice.',
    ),
  );

export async function examineDatabase(
  url: string,
  { client, queue }: { client: Bootpay; queue?: Request[] },
  log: Logger,
): Promise<Finding[]> {
  const engine = engineOf(url);
  const findings = engine === 'sqlite' ? examineFile(sqlitePath(url)) : [];
  try {
    const store = await inspectStore(url, log);
    try {
      if (store?.isDesk) {
        await refuseOtherProject(store.db, client);
        findings.push(...troubleFindings(await marks.troubles(store.db)));
      }
      const carded = store?.isDesk ? await requests.known(store.db, (queue ?? []).map(keyOf)) : new Set();
      const cards = (queue?.length ?? 0) - carded.size;
      const state = !store?.isDesk
        ? 'will be set up by the first start'
        : store.pending.length > 0
          ? 'will be migrated by the next start'
          : 'is up to date';
      if (!findings.some(({ level }) => level === 'fail')) findings.push(ok(`The ${engine} database ${state}`));
      if (queue)
        findings.push(
          ok(
            `The ${store?.isDesk ? 'next' : 'first'} start will post ${cards} ${cards === 1 ? 'card' : 'cards, about one a second'}`,
          ),
        );
    } finally {
      await store?.db.destroy();
    }
  } catch (error) {
    if (error instanceof OtherProjectError)
      return [
        ...findings,
        fail(
          'The database belongs to another Bootpay project',
          "Put back that project's keys, or use another DATABASE_URL.",
          error.message,
        ),
      ];
    findings.push(
      error instanceof NewerDatabaseError
        ? fail(
            'The database belongs to a newer release of subsdesk',
            'Upgrade subsdesk, or restore a backup made by this release.',
          )
        : fail(`The ${engine} database cannot be opened`, 'Check DATABASE_URL.', messageOf(error)),
    );
  }
  return findings;
}

import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import * as trackedRequests from '../desk/decisions/cards/requests-sql.js';
import { storedIncidents } from '../desk/health/incidents.js';
import { type Incidents, Source } from '../desk/health/sources.js';
import { OtherProjectError, refuseOtherProject } from '../desk/shop/project.js';
import { keyOf } from '../domain/request.js';
import { dateTimeIn } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import type { Config } from '../settings/schema.js';
import { causeOf } from '../slack/advice.js';
import { engineOf, inspectStore, mayCreateTables } from '../store/database.js';
import { NewerDatabaseError, OpenDatabaseError } from '../store/open-errors.js';
import { sqlitePath } from '../store/sqlite.js';
import { words as storeWords } from '../store/words.js';
import type { BootpayExamination } from './bootpay.js';
import { type Finding, fail, isFailure, ok, warn } from './finding.js';
import { words } from './words.js';

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

type Words = typeof words.en.database;

function examineFile(path: string, t: Words): Finding[] {
  const existing = nearestExisting(resolve(path));
  try {
    accessSync(existing, constants.W_OK);
  } catch {
    return [fail(t.readOnly, t.changeOwner, existing)];
  }
  if (existing !== resolve(path))
    return statSync(existing).isDirectory() ? [] : [fail(t.fileInTheWay, t.checkUrl, existing)];
  const readableByOthers = process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0;
  return readableByOthers ? [warn(t.notPrivate, t.makePrivate, path)] : [];
}

const incidentFindings = (incidents: Incidents, zone: string, t: Words) =>
  Source.options.flatMap((source) => {
    const { failure, since = 0 } = incidents[source] ?? {};
    if (!failure) return [];
    return warn(
      t.lastSawFailing(t.source[source], failure.code ?? failure.kind, dateTimeIn(since, zone)),
      t.mayHavePassed,
    );
  });

export async function examineDatabase(
  { DATABASE_URL: url, TIME_ZONE }: Config,
  { client, queue }: BootpayExamination,
  locale: Locale,
): Promise<Finding[]> {
  const t = words[locale].database;
  const engine = engineOf(url);
  const findings = engine === 'sqlite' ? examineFile(sqlitePath(url), t) : [];
  try {
    const store = await inspectStore(url);
    try {
      if (store?.isDesk) {
        await refuseOtherProject(store.db, client);
        findings.push(...incidentFindings(await storedIncidents(store.db), TIME_ZONE, t));
      }
      if (store && store.pending.length > 0 && !(await mayCreateTables(store.db)))
        findings.push(fail(t.cannotCreateTables, storeWords[locale].databaseFix.privileges));
      const carded = store?.isDesk ? await trackedRequests.known(store.db, (queue ?? []).map(keyOf)) : new Set();
      const state = !store?.isDesk ? t.isNew : store.pending.length > 0 ? t.willMigrate : t.upToDate;
      if (!findings.some(isFailure)) findings.push(ok(state(engine)));
      if (queue) findings.push(ok(t.willPost(queue.length - carded.size, !store?.isDesk)));
    } finally {
      await store?.db.destroy();
    }
  } catch (error) {
    const cause = causeOf(error)(locale);
    if (error instanceof OtherProjectError) findings.push(fail(t.otherProject, t.putBackKeys, cause));
    else if (error instanceof NewerDatabaseError) findings.push(fail(t.newer, t.upgrade));
    else {
      const { fix } = error instanceof OpenDatabaseError ? error : new OpenDatabaseError(engine, error);
      findings.push(fail(t.cannotOpen(engine), fix(locale), cause));
    }
  }
  return findings;
}

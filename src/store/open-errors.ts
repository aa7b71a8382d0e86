import type { Phrase } from '../i18n/words.js';
import { codeOf, messageOf, UserError } from '../runtime/user-error.js';
import type { Engine } from './schema.js';
import { words } from './words.js';

type Cause = keyof typeof words.en.databaseFix;

/**
 * Patterns that classify a PostgreSQL connection error. Each is matched against the error's code (Node's, or the
 * SQLSTATE) followed by its message, and the first match wins.
 */
const POSTGRES_CAUSES: [Cause, RegExp][] = [
  ['certificateName', /^ERR_TLS_CERT_ALTNAME_INVALID/],
  ['certificateDates', /^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)/],
  ['certificateAuthority', /^\w*(?:SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)|CERT_SIGNATURE)/],
  ['certificateFile', /^(?:ENOENT|EACCES|EISDIR) \w+: .*(?:open|read)|^ERR_OSSL/],
  ['noTls', /does not support SSL/],
  ['pooler', /unsupported startup parameter/],
  [
    'password',
    /^28P01|password must be a|(?:password|SASL) authentication failed|role ".*" does not exist|no PostgreSQL user/,
  ],
  ['accessRules', /^28000/],
  ['noDatabase', /^3D000/],
  ['privileges', /^(?:42501|3F000)/],
  ['readOnly', /^25006/],
  ['connections', /^53300/],
  ['hostName', /^(?:ENOTFOUND|EAI_AGAIN)/],
  ['network', /^(?:ETIMEDOUT|ENETUNREACH|EHOSTUNREACH)|timeout expired|connection timeout/],
];

const SQLITE_CAUSES: [Cause, RegExp][] = [['damaged', /disk image is malformed|the file is empty/]];

function causeOf(engine: Engine, error: unknown): Cause {
  const description = `${codeOf(error)} ${messageOf(error)}`;
  const causes = engine === 'postgres' ? POSTGRES_CAUSES : SQLITE_CAUSES;
  return causes.find(([, pattern]) => pattern.test(description))?.[0] ?? engine;
}

/** Whether the database refused a statement because its user lacks a right, or the database is read-only. */
export const isRefused = (error: unknown) =>
  ['privileges', 'readOnly'].includes(causeOf('postgres', error)) || /readonly database/.test(messageOf(error));

export const isMissingTable = (error: unknown) => codeOf(error) === '42P01' || /no such table/.test(messageOf(error));

/** The database could not be opened. `fix` is the advice for that particular cause. */
export class OpenDatabaseError extends UserError {
  readonly fix: Phrase;

  constructor(engine: Engine, error: unknown) {
    const fix: Phrase = (locale) => words[locale].databaseFix[causeOf(engine, error)];
    super((locale) => `${words[locale].cannotOpenDatabase(messageOf(error))} ${fix(locale)}`, { cause: error });
    this.fix = fix;
  }
}

/** A newer release has migrated the database. */
export class NewerDatabaseError extends UserError {}

/** The database needs a migration, and an older desk is still using it. */
export class DatabaseInUseError extends UserError {
  constructor(engine: Engine) {
    super((locale) => words[locale].inUseByOlderDesk[engine]);
  }
}

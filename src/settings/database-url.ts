import { z } from 'zod';
import { Mismatch } from './readers.js';
import type { words } from './words.js';

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];
const PARAMETERS_WITH_AT_SIGN = /^(?:user|password|host|options|application_name|ssl\w+)$/;

/**
 * Detects an unencoded `/`, `?` or `#` in a URL's password. Such a character ends the host early, leaving the `@` after
 * it.
 */
const hasStrayAtSign = ({ pathname, hash, searchParams }: URL) =>
  `${pathname}${hash}`.includes('@') ||
  [...searchParams].some(([name, value]) => `${name}${value}`.includes('@') && !PARAMETERS_WITH_AT_SIGN.test(name));

function isDecodable(text: string): boolean {
  try {
    // The PostgreSQL driver accepts a `%` that does not start an escape sequence, so that is allowed here too.
    decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
    return true;
  } catch {
    return false;
  }
}

function unmetExpectation(text: string): keyof typeof words.en.expected.database | undefined {
  if (/^file:./.test(text)) return undefined;
  if (!/^postgres(?:ql)?:\/\//.test(text)) return 'scheme';
  // A Unix-socket URL has a user but no host, which `URL` rejects, so a dummy host is inserted.
  const withHost = text.replace('@/', '@socket/');
  if (!URL.canParse(withHost)) return /^\w+:\/\/[^@]*[/?#].*@/.test(text) ? 'encodedPassword' : 'hostAndPort';
  const url = new URL(withHost);
  if (hasStrayAtSign(url) || !isDecodable(`${url.username}:${url.password}`)) return 'encodedPassword';
  return SSL_MODES.includes(url.searchParams.get('sslmode') ?? 'disable') ? undefined : 'sslMode';
}

/**
 * Validates DATABASE_URL up front. The driver reports a malformed URL as a connection failure, and may print its
 * password.
 */
export const databaseUrl = z.string().superRefine((text, context) => {
  const expectation = unmetExpectation(text);
  if (expectation) context.addIssue({ code: 'custom', params: new Mismatch((t) => t.database[expectation]) });
});

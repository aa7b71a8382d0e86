import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { shellQuoted } from '../runtime/command-line.js';
import { withoutPassword } from '../store/database.js';
import { trustsDefaultAuthorities } from '../store/postgres-tls.js';

/** The URL parameters that `pg_dump` understands. It refuses any other, such as the `schema` that some hosts add. */
const LIBPQ_PARAMETER =
  /^(?:ssl(?:mode|rootcert|cert|key|crl|sni|negotiation)|host|hostaddr|port|user|dbname|options|channel_binding|connect_timeout|application_name|target_session_attrs)=|^ssl=true$/;

/** The system's certificate authorities on Debian, Red Hat, SUSE, and macOS or Alpine. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

const existing = (paths: (string | undefined)[]) =>
  paths.flatMap((path) => (path && existsSync(path) ? resolve(path) : []));

/**
 * Shell text that gives libpq the authorities to trust. Unlike Node it has none of its own, and takes only one file.
 * `system` is the last resort, because it needs libpq 16.
 */
function givingAuthorities(): string {
  const { NODE_EXTRA_CA_CERTS, PGSSLROOTCERT, SSL_CERT_FILE } = process.env;
  const files = [
    ...existing([NODE_EXTRA_CA_CERTS, PGSSLROOTCERT ?? join(homedir(), '.postgresql', 'root.crt')]),
    ...existing([SSL_CERT_FILE, ...SYSTEM_BUNDLES]).slice(0, 1),
  ];
  const paths = [...new Set(files)].map(shellQuoted);
  if (paths.length < 2) return `PGSSLROOTCERT=${paths[0] ?? 'system'} `;
  // Unlike `cat`, awk ends a file's last line, which keeps two certificates apart.
  return `ca=$(mktemp); trap 'rm -f "$ca"' EXIT; awk 1 ${paths.join(' ')} >"$ca"; PGSSLROOTCERT="$ca" `;
}

/** A shell line that backs up the database at `url`. It holds no password. */
export function pgDumpCommand(url: string, file: string): string {
  const [base, query = ''] = withoutPassword(url).split('?');
  const known = query.split('&').filter((parameter) => LIBPQ_PARAMETER.test(parameter));
  const needsAuthorities = trustsDefaultAuthorities(new URLSearchParams(query));
  const parameters = needsAuthorities
    ? [...known.filter((parameter) => !/^ssl(?:mode|rootcert)?=/.test(parameter)), 'sslmode=verify-full']
    : known.map((parameter) => parameter.replace('sslmode=no-verify', 'sslmode=require'));
  const address = [base, parameters.join('&')].filter(Boolean).join('?');
  const dump = `pg_dump --format=custom --no-owner --file=${shellQuoted(file)} ${shellQuoted(address)}`;
  return `(umask 077; ${needsAuthorities ? givingAuthorities() : ''}${dump})`;
}

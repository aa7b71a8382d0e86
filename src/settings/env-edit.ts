import {
  chmodSync,
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { messageOf, UserError } from '../runtime/user-error.js';
import { linesOf, readIfPresent } from './env-file.js';
import { encodingOf } from './values.js';
import { words } from './words.js';

/**
 * Converts an env file's bytes to an editable string and back. Unless it is UTF-16, the file is edited byte for byte,
 * so that comments in any encoding, such as Korean CP949, are preserved.
 */
function codecOf(bytes: Buffer) {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8')
    return {
      raw: bytes.toString('latin1'),
      asRaw: (text: string) => Buffer.from(text).toString('latin1'),
      encode: (raw: string) => Buffer.from(raw, 'latin1'),
    };
  const ordered = (buffer: Buffer) => (encoding === 'utf-16be' ? buffer.swap16() : buffer);
  return {
    raw: ordered(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString('utf16le'),
    asRaw: (text: string) => text,
    encode: (raw: string) => ordered(Buffer.from(raw, 'utf16le')),
  };
}

/** Quotes a value if needed. `.env` has no escape sequences, so a quote character that the value lacks is used. */
function quoted(value: string): string {
  const quote = /^[\w.,:/+=@~-]*$/.test(value) ? '' : (["'", '"'].find((mark) => !value.includes(mark)) ?? '`');
  return `${quote}${value}${quote}`;
}

const BEFORE_NAME = /^(?:\xef\xbb\xbf|\ufeff)?[ \t]*(?:export +)?/;
const QUOTED = `"[^"]*"|'[^']*'`;
const TRAILING_COMMENT = new RegExp(String.raw`^(?:${QUOTED}|(?!${QUOTED}).)*?([ \t]*#.*)`);

/**
 * Sets a value in an env file, on the last line that assigns it, or else on a new last line with `note` as a comment
 * above. The rest of the file is unchanged.
 */
export function withSetting(bytes: Buffer, name: string, value: string, note?: string): Buffer {
  const { raw, asRaw, encode } = codecOf(bytes);
  const newline = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  const assignment = asRaw(`${name}=${quoted(value)}`);
  const present = linesOf(bytes).assignments.findLast((one) => one.name === name);
  if (!present) {
    const added = [...(note ? [asRaw(`# ${note}`)] : []), assignment, ''].join(newline);
    return encode(`${raw}${/(?:^|[\r\n])$/.test(raw) ? '' : newline}${added}`);
  }
  const lines = raw.split(/(?<=\n|\r(?!\n))/);
  const old = lines.slice(present.first, present.last + 1).join('');
  const comment = TRAILING_COMMENT.exec(old)?.[1]?.replace(/^#/, ' #');
  const kept = [BEFORE_NAME.exec(old)?.[0], assignment, comment, /[\r\n]*$/.exec(old)?.[0]];
  return encode(lines.toSpliced(present.first, present.last - present.first + 1, kept.join('')).join(''));
}

/**
 * The permissions to give `.env`. Group read access is kept if other users have none, because that was set on purpose
 * for the user that the desk runs as.
 */
const privateMode = (mode: number) => (mode & 0o007 ? 0o600 : mode & 0o640);

/**
 * Tries to remove other users' access to the file, and says whether that worked. Undefined if there was nothing to do.
 */
export function makePrivate(file: string): 'madePrivate' | 'notPrivate' | undefined {
  const { mode = 0 } = statSync(file, { throwIfNoEntry: false }) ?? {};
  if (process.platform === 'win32' || !(mode & 0o007)) return undefined;
  try {
    chmodSync(file, privateMode(mode));
    return 'madePrivate';
  } catch {
    return 'notPrivate';
  }
}

/** Resolves symbolic links to the final path, even if no file exists there yet. */
function targetOf(file: string): string {
  if (existsSync(file)) return realpathSync(file);
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(dirname(file), readlinkSync(file))) : file;
}

/** Edits an env file atomically, by renaming a temporary file over it, so that a crash never leaves it half written. */
export function editEnvFile(file: string, edit: (bytes: Buffer) => Buffer): void {
  const bytes = edit(readIfPresent(file));
  const target = targetOf(file);
  const tempFile = `${target}.${process.pid}.tmp`;
  try {
    const descriptor = openSync(tempFile, 'wx', 0o600);
    try {
      const old = statSync(target, { throwIfNoEntry: false });
      const mode = old ? privateMode(old.mode) : 0o600;
      // Keeps the file's owner and group, so that running with sudo does not lock out the user that the desk runs as.
      if (old && (process.getuid?.() === 0 || mode & 0o040)) fchownSync(descriptor, old.uid, old.gid);
      fchmodSync(descriptor, mode);
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(tempFile, target);
  } catch (error) {
    rmSync(tempFile, { force: true });
    throw new UserError((locale) => words[locale].unwritableFile(file, messageOf(error)));
  }
}

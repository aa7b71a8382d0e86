import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editEnvFile, makePrivate, withSetting } from '../../src/settings/env-edit.js';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { tempFolder } from '../support/database.js';

const edited = (text, ...change) => withSetting(Buffer.from(text), ...change).toString();

test.each([
  ['', 'PORT=1\n'],
  ['# note', '# note\nPORT=1\n'],
  ['# PORT=2\r\n', '# PORT=2\r\nPORT=1\r\n'],
  ['\ufeffPORT=2\n', '\ufeffPORT=1\n'],
  ['PORT=2\nPORT=3\n\nHOST=a', 'PORT=2\nPORT=1\n\nHOST=a'],
  ['  export PORT="2 # no" # 포트\rHOST=a', '  export PORT=1 # 포트\rHOST=a'],
  ['PORT= # fill in\n', 'PORT=1 # fill in\n'],
  ['PORT=# fill in\n', 'PORT=1 # fill in\n'],
  ['PORT=2# old\n', 'PORT=1 # old\n'],
  ['$env:PORT = "2"\n', 'PORT=1\n'],
  ['PORT="2\n3"\n# next\n', 'PORT=1\n# next\n'],
  ['PORT="2 # no"\n', 'PORT=1\n'],
])('setting PORT=1 turns %j into %j', (before, after) => {
  expect(edited(before, 'PORT', '1')).toBe(after);
});

test('a comment in CP949 keeps its bytes', () => {
  const comment = Buffer.from([0x23, 0x20, 0xbc, 0xb3, 0xc1, 0xa4, 0x0a]);
  const file = (line) => Buffer.concat([comment, Buffer.from(line)]);
  expect(withSetting(file('PORT=2\n'), 'PORT', '1')).toEqual(file('PORT=1\n'));
});

test('whatever is written reads back, in any encoding, and no other value changes', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const encodings = fc.constantFrom(Buffer.from, utf16, (text) => utf16(text).swap16());
  const value = fc.stringMatching(/^[!-_a-~가-힣][ -_a-~가-힣]{0,20}[!-[\]-_a-~]$/);
  const name = fc.constantFrom('BOOTPAY_SECRET_KEY', 'REJECT_REASONS');
  fc.assert(
    fc.property(encodings, name, value, (encode, name, value) => {
      const before = encode('# 설정\r\nBOOTPAY_SECRET_KEY=old # 비밀\r\nHOST=한글');
      expect(parseEnvFile(withSetting(before, name, value, '메모'))).toEqual({
        ...parseEnvFile(before),
        [name]: value,
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['a file that everyone can read is made private', { before: 0o644, result: 'madePrivate', after: 0o600 }],
  ['a file that is shared with only its group keeps its mode', { before: 0o640, result: undefined, after: 0o640 }],
  ['a read-only private file keeps its mode', { before: 0o400, result: undefined, after: 0o400 }],
])('%s', (_, { before, result, after }) => {
  const file = join(tempFolder(), '.env');
  writeFileSync(file, '');
  chmodSync(file, before);
  expect(makePrivate(file)).toBe(result);
  editEnvFile(file, (bytes) => withSetting(bytes, 'PORT', '1'));
  expect(statSync(file).mode & 0o777).toBe(after);
});

test('a link to a file that is not there yet is written through', () => {
  const [link, target] = [join(tempFolder(), '.env'), join(tempFolder(), 'real.env')];
  symlinkSync(target, link);
  editEnvFile(link, (bytes) => withSetting(bytes, 'PORT', '1'));
  expect(lstatSync(link).isSymbolicLink(), '.env is still a link').toBe(true);
  expect(readFileSync(target, 'utf8')).toBe('PORT=1\n');
});

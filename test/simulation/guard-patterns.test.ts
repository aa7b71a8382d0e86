import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GUARDS } from './guard-table.js';

// `npm run simulate:guards` is too slow for CI, so this test catches a rename in src/ that would break it.
test.each(GUARDS)('the pattern for "%s" is still in src/%s', (_name, file, pattern) => {
  expect(readFileSync(`src/${file}`, 'utf8')).toContain(pattern);
});

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/domain/{money,billing,debt-movements}.test.ts', 'test/store/write-history.test.ts'] },
});

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/domain/{money,books,debt-movements}.test.ts', 'test/store/write-history.test.ts'] },
});

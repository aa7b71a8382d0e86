import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/domain/money.test.ts', 'test/store/standing.test.ts'] } });

import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/e2e/subscription-unit.test.ts'], testTimeout: 20_000 } });

import { defineConfig } from 'vitest/config';

// These tests are not part of `npm test`, since they need a container engine, promtool and systemd.
export default defineConfig({
  test: { include: ['test/deploy/*.test.ts'], testTimeout: 180_000, hookTimeout: 600_000, reporters: 'verbose' },
});

import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since it needs a container engine, promtool and systemd.
export default defineConfig({
  test: { include: ['test/deploy/*.test.ts'], testTimeout: 180_000, hookTimeout: 600_000, reporters: 'verbose' },
});

import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const postgres = Boolean(process.env.TEST_DATABASE_URL);
if (!postgres) console.warn('Notice: TEST_DATABASE_URL is not set, so the PostgreSQL tests are skipped.');

const shared = { testTimeout: 60_000, hookTimeout: 60_000, isolate: false, execArgv: ['--max-semi-space-size=64'] };

/** The files that take longest, mostly waiting in real time, start first so that the rest runs beside them. */
class SlowFirst extends BaseSequencer {
  override async sort(files) {
    const rank = ({ moduleId }) =>
      ['simulation.test', 'lifecycle', '/process/', ''].findIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    projects: [
      { test: { ...shared, name: 'sqlite', include: ['test/**/*.test.ts'] } },
      ...(postgres
        ? [
            {
              test: {
                ...shared,
                name: 'postgres',
                include: ['test/{e2e,store}/**/*.test.ts'],
                env: { TEST_ENGINE: 'postgres' },
              },
            },
          ]
        : []),
    ],
  },
});

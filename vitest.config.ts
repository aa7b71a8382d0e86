import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const postgres = Boolean(process.env.TEST_DATABASE_URL);
if (!postgres) console.warn('Notice: TEST_DATABASE_URL is not set, so the PostgreSQL tests are skipped.');

const shared = { testTimeout: 60_000, hookTimeout: 60_000, isolate: false, execArgv: ['--max-semi-space-size=64'] };

/** The files that take longest, mostly waiting in real time, start first so that the rest runs beside them. */
class SlowFirst extends BaseSequencer {
  override async sort(files) {
    const rank = ({ moduleId }) =>
      ['simulation.slow', 'lifecycle', '.slow.', ''].findIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** Tests are laid out like the source, so a file's suffix says which project runs it. */
const project = (name, include, options = {}) => ({ test: { ...shared, name, include, ...options } });
const END_TO_END = ['test/**/*.e2e.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    projects: [
      project('unit', ['test/**/*.test.ts'], { exclude: ['**/*.{e2e,slow}.test.ts', 'test/deploy/**'] }),
      project('e2e', END_TO_END),
      ...(postgres ? [project('e2e-postgres', END_TO_END, { env: { TEST_ENGINE: 'postgres' } })] : []),
      // The only project that needs `npm run build`. Its tests take several times longer when they share two cores.
      project('slow', ['test/**/*.slow.test.ts'], { env: { TEST_BUILT: 'true' }, testTimeout: 600_000 }),
    ],
  },
});

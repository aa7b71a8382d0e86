import { defineConfig } from 'vitest/config';

const include = ['test/domain/money.test.ts', 'test/e2e/{amounts,evidence,second-approver,subscription-unit}.test.ts'];

export default defineConfig({ test: { include, testTimeout: 20_000 } });

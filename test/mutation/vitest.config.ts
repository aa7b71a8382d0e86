import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/domain/{adjustments,billing,debt,debt-movements,first-payment,ledger-figures,money}.test.ts',
      'test/domain/{read-back-evidence,second-approval,stored-shapes}.test.ts',
      'test/store/write-history.test.ts',
    ],
  },
});

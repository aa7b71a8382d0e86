import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/domain/{billing,debt,ledger-figures,money,stored-shapes}.test.ts',
      'test/desk/**/{adjustments,debt-movements,first-payment,second-approval,write-history.e2e}.test.ts',
      'test/actions/read-back-evidence.test.ts',
    ],
  },
});

import { onTestFinished } from 'vitest';
import { Bootpay } from '../../src/bootpay/client.js';
import { LocalBootpay, SANDBOX_KEYS } from '../../src/sandbox/local-bootpay/server.js';

export async function localBootpay(dialect) {
  const server = await new LocalBootpay(dialect).start();
  onTestFinished(() => server.stop());
  return server;
}

export const clientOf = ({ url }, options = {}) =>
  new Bootpay({
    url,
    clientKey: SANDBOX_KEYS.BOOTPAY_CLIENT_KEY,
    secretKey: SANDBOX_KEYS.BOOTPAY_SECRET_KEY,
    dialect: 'auto',
    fetch,
    timeout: 10_000,
    retryDelay: 0,
    ...options,
  });

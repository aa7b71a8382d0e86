import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startApp } from '../app.js';
import { UserError } from '../runtime/user-error.js';
import { startDemo } from '../sandbox/demo/demo.js';
import { readConfig, readLocale } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { withValues } from '../settings/values.js';
import { choice, localeFlag } from './flags.js';
import { stopOnSignal } from './signals.js';
import { words } from './words.js';

/**
 * Settings that the demo supplies itself. They are cleared from the user's own settings, because a setting given both
 * directly and as `<NAME>_FILE` would stop the demo from starting.
 */
const DEMO_SUPPLIED_SETTINGS = { BOOTPAY_CLIENT_KEY: '', BOOTPAY_SECRET_KEY: '', DATABASE_URL: '', WEBHOOK_TOKEN: '' };

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args,
    options: { port: text, host: text, locale: text, dialect: text, slack: { type: 'boolean' } },
  });
  const realSlack = values.slack ? withValues(loadEnv(), DEMO_SUPPLIED_SETTINGS) : undefined;
  const port = Number(values.port ?? (realSlack ? 0 : (process.env.PORT ?? 0)));
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new UserError('--port must be a number from 0 to 65535.');
  const folder = mkdtempSync(join(tmpdir(), 'subsdesk-demo-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const language = localeFlag(values.locale) ?? (realSlack ? readLocale(realSlack) : 'en');
  const demo = await startDemo({
    port,
    // The demo page accepts only a loopback Host header, so listening on any other address would be useless.
    host: choice('--host', values.host, ['127.0.0.1', '0.0.0.0']),
    realSlack,
    language,
    dialect: choice('--dialect', values.dialect, ['docs', 'sdk']),
    folder,
    startBot: async (settings, clock) => startApp(readConfig({ LOG_LEVEL: 'error', ...settings }), { clock }),
  });
  stopOnSignal(demo.stop);
  console.log(words[language].demoIsAt(demo.url, realSlack !== undefined));
}

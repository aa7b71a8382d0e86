import { parseArgs } from 'node:util';
import { writeStatement } from '../desk/records/statement.js';
import { catalogues } from '../i18n/index.js';
import { readLocale } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { FILE_FLAGS, writeFile } from './files.js';

export async function run(args: string[]): Promise<void> {
  const parsed = parseArgs({ args, options: FILE_FLAGS, allowPositionals: true });
  const { file } = catalogues[readLocale(loadEnv())].monthEnd;
  await writeFile(parsed, async (db, order, target) => {
    const { rows, totals, waiting } = await writeStatement(db, order, file, target);
    const sums = Object.entries(totals).map(
      ([column, { sum, unknown }]) => `  ${column} ${sum}${unknown ? `, and ${unknown} unknown` : ''}`,
    );
    const { requests, withCustomer, proposed, unconfirmed } = waiting;
    return [
      `Wrote ${rows} entries to ${parsed.values.output}`,
      ...sums,
      `In no total: ${requests} waiting for a decision, ${withCustomer} for the customer, ${proposed} for an approver, and ${unconfirmed} unconfirmed.`,
    ].join('\n');
  });
}

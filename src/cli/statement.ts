import { parseArgs } from 'node:util';
import { writeStatement } from '../desk/books/statement.js';
import { statementWords } from '../desk/books/statement-table.js';
import type { Sum } from '../domain/bill.js';
import { dateTimeIn } from '../domain/time.js';
import { readLocale } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { FILE_FLAGS, writeFile } from './files.js';

export async function run(args: string[]): Promise<void> {
  const parsed = parseArgs({ args, options: FILE_FLAGS, allowPositionals: true });
  const words = statementWords(readLocale(loadEnv()));
  await writeFile(parsed, async (db, options, target) => {
    const { rows, unrecorded, totals, waiting, unclear, billing } = await writeStatement(db, options, words, target);
    const listed = (sums: Partial<Record<string, Sum>>) =>
      Object.entries(sums).map(
        ([name, total]) => `  ${name} ${total?.sum}${total?.unknown ? `, and ${total.unknown} unknown` : ''}`,
      );
    const { collected, refunded, debt, difference, freshness } = billing;
    const { requests, withCustomer, needPerson, beingSent } = waiting;
    return [
      `Wrote ${rows} entries to ${parsed.values.output}`,
      ...(unrecorded
        ? [
            `The ledger has nothing from before ${dateTimeIn(unrecorded.firstRunAt, options.zone)}, when subsdesk first ran.`,
          ]
        : []),
      ...(unrecorded?.isWholePeriod ? [] : listed(totals)),
      `In no total: ${requests} waiting for a decision, ${withCustomer} for the customer, ${needPerson} for an approval or a check, and ${beingSent} being sent.`,
      ...(unclear > 0 ? [`Also in no total: ${unclear} closed without a clear outcome.`] : []),
      `Billing, from the local copy (${collected.state === 'exact' ? freshness.state : `not exact: ${collected.state}`}):`,
      ...listed({ collected, ...(refunded.undecided === 0 && { refunded }) }),
      `Unpaid bills, rolled forward${unrecorded ? ' (before the first run, only what Bootpay’s bills still show)' : ''}:`,
      ...listed(debt),
      ...(difference === 0 ? [] : [`  The bills that are unpaid now differ from this by ${difference}.`]),
    ].join('\n');
  });
}

import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { codeOf, UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { withReportViews } from '../store/database.js';
import { eventsAfter } from '../store/report-events.js';

const FOLLOW_INTERVAL = 1000;

function cursorIn(text = '0'): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new UserError(`--after takes the id of the last event that you handled, or 0 for all. "${text}" is not one.`);
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { after: { type: 'string' }, follow: { type: 'boolean', short: 'f' } },
  });
  let cursor = cursorIn(values.after);
  process.stdout.on('error', (error) => {
    // EPIPE only means that the program reading the output, such as `head`, has exited.
    if (codeOf(error) !== 'EPIPE') console.error(`The events cannot be written: ${error.message}`);
    process.exit(codeOf(error) === 'EPIPE' ? 0 : 1);
  });
  await withReportViews(readStoreConfig(loadEnv()).DATABASE_URL, async (db) => {
    for (;;) {
      const events = await eventsAfter(db, cursor);
      // One write for each line, so that stopping the command never leaves half an event in a pipe.
      for (const event of events)
        if (!process.stdout.write(`${JSON.stringify(event)}\n`)) await once(process.stdout, 'drain');
      cursor = events.at(-1)?.id ?? cursor;
      if (events.length === 0 && !values.follow) return;
      if (events.length === 0) await sleep(FOLLOW_INTERVAL);
    }
  });
}

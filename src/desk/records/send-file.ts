import { createWriteStream } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import type { Period } from '../../domain/dates.js';
import { dateIn } from '../../domain/time.js';
import { type RenderedMessage, simpleMessage } from '../../ui/blocks.js';
import type { Caller } from '../core/caller.js';
import type { Right } from '../core/rights.js';
import { may } from './audit-trail.js';
import { type ExportOptions, exportAudit } from './export.js';
import { withScratchFolder } from './scratch-folder.js';
import { words } from './words.js';

interface File<Written> {
  /** The name used in the file's name, and the CLI command that exports the same file, if there is one. */
  names: [file: string, command?: string];
  write(options: ExportOptions, target: Writable): Promise<Written>;
  /** Builds the reply after the upload. `refusal` is the error text if the upload to Slack failed. */
  reply(written: Written, refusal: string | undefined): RenderedMessage;
}

/**
 * Checks the user's right, and opens a loading modal if the reply cannot go to a conversation. False if either step
 * fails.
 */
export const mayBegin = async (caller: Caller, right: Right, attempted: string) =>
  (await may(caller, right, attempted)) && (caller.inConversation || (await caller.showLoading()));

export const exportOptionsOf = ({ ui, person, place }: Caller, period: Period | undefined): ExportOptions => ({
  format: 'csv',
  period,
  zone: ui.zone,
  by: person,
  place,
  now: ui.now,
});

export async function sendFile<Written>(
  caller: Caller,
  period: Period | undefined,
  { names: [name, command], write, reply }: File<Written>,
) {
  const { ui } = caller;
  const filename = `subsdesk-${name}-${period ? `${period.first}_${period.last}` : dateIn(ui.now, ui.zone)}.csv`;
  // Slack needs a file's length before the upload, so the rows are written to a private temporary file and not kept in
  // memory.
  await withScratchFolder(tmpdir(), async (folder) => {
    const path = join(folder, filename);
    const written = await write(exportOptionsOf(caller, period), createWriteStream(path));
    const error = await caller.sendFile(path, filename);
    await caller.reply(reply(written, error && `⚠️ ${words[ui.locale].exportFailed(error, command)}`));
  });
}

export const sendExport = async (caller: Caller, period: Period | undefined) =>
  (await mayBegin(caller, 'view', 'export')) &&
  sendFile(caller, period, {
    names: ['audit', 'export'],
    write: (options, target) => exportAudit(caller.desk.db, options, target),
    reply: (entries, refusal) => simpleMessage(refusal ?? words[caller.ui.locale].exported(entries)),
  });

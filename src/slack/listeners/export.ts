import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exportAudit } from '../../desk/records/export.js';
import type { Period } from '../../domain/dates.js';
import { dateIn } from '../../domain/time.js';
import { simple } from '../../ui/blocks.js';
import { errorName } from '../api.js';
import { sendFileTo } from '../upload.js';
import type { Caller } from './caller.js';

export async function sendExport(caller: Caller, period: Period | undefined) {
  const { desk, ui, origin, services } = caller;
  if (!(await caller.may('view', 'export'))) return;
  if (!caller.inConversation && !(await caller.showLoading())) return;
  const filename = `subsdesk-audit-${period ? `${period.first}_${period.last}` : dateIn(ui.now, ui.zone)}.csv`;
  // Slack wants the length first, so the rows go through a private file instead of memory.
  const folder = await mkdtemp(join(tmpdir(), 'subsdesk-'));
  try {
    const path = join(folder, filename);
    const order = { format: 'csv', period, zone: ui.zone, by: origin.person, now: ui.now } as const;
    const entries = await exportAudit(desk.db, order, createWriteStream(path));
    const outcome = await sendFileTo(services.slack, services.fetch, origin.person.id, path, filename).then(
      () => ui.t.command.exported(entries),
      (error) => `⚠️ ${ui.t.command.exportFailed(errorName(error))}`,
    );
    await caller.reply(simple(outcome));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

import type { AuditRecord } from '../../domain/audit.js';
import { auditLine } from '../../slack/views/audit.js';
import { section } from '../../ui/blocks.js';
import { oneLine, type Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';

export function row(ui: Ui, record: AuditRecord) {
  const { label } = ui.t;
  const entry = lines(
    auditLine(ui, record),
    join([record.customer && oneLine(record.customer), record.requestId ?? record.subscriptionId]),
    record.reason && `${label.reason}: ${oneLine(record.reason, 100)}`,
    record.comment && !ui.shared && `${label.comment}: ${oneLine(record.comment, 100)}`,
  );
  return [section(entry)];
}

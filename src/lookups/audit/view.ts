import type { AuditRecord } from '../../desk/records/audit-sql.js';
import { auditLine } from '../../desk/records/audit-view.js';
import type { Query } from '../../domain/query.js';
import { lookupButton, type Maybe, section } from '../../ui/blocks.js';
import { oneLine, type Ui } from '../../ui/format.js';
import { lines } from '../../ui/markup.js';

export function row(ui: Ui, record: AuditRecord) {
  const { label } = ui.t;
  const entry = lines(
    auditLine(ui, record),
    record.customer ? oneLine(record.customer) : (record.requestId ?? record.subscriptionId),
    record.reason && `${label.reason}: ${oneLine(record.reason, 100)}`,
    record.comment && !ui.shared && `${label.comment}: ${oneLine(record.comment, 100)}`,
  );
  const { requestId, subscriptionId } = record;
  const subject: Maybe<Query> = requestId
    ? { type: 'request', id: requestId }
    : subscriptionId && { type: 'subscription', id: subscriptionId };
  return [section(entry, subject ? lookupButton(ui.t.button.open, subject) : undefined)];
}

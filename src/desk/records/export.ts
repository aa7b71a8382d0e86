import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import type { AuditRecord } from '../../domain/audit.js';
import { type Period, spanOf } from '../../domain/dates.js';
import type { Person } from '../../domain/operation.js';
import { isoIn } from '../../domain/time.js';
import * as audit from '../../store/audit.js';
import type { Db } from '../../store/schema.js';

export interface ExportOrder {
  format: 'csv' | 'jsonl';
  period?: Period;
  zone: string;
  by: Person;
  now: number;
}

const COLUMNS = {
  entry: (record) => record.id,
  time: (record, zone) => isoIn(record.at, zone),
  actor: (record) => record.actor,
  actor_name: (record) => record.actorName,
  second_actor: (record) => record.secondActor,
  action: (record) => record.action,
  outcome: (record) => record.outcome,
  request_id: (record) => record.requestId,
  subscription_id: (record) => record.subscriptionId,
  customer: (record) => record.customer,
  amount_before: (record) => record.amountBefore,
  amount_after: (record) => record.amountAfter,
  reason: (record) => record.reason,
  comment: (record) => record.comment,
  operation_id: (record) => record.operationId,
  detail: (record) => record.detail,
} satisfies Record<string, (record: AuditRecord, zone: string) => string | number | undefined>;

/** Excel runs text that starts like a formula and rounds ids that look like numbers; an apostrophe stops both. */
const asText = (text: string) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]|^\d{12,}$|^\d+e\d+$/i.test(text) ? `'${text}` : text);

const CSV = { record_delimiter: 'windows', quoted_match: /[\r\n]/, cast: { string: asText } } as const;

function csvLine(record: AuditRecord, zone: string): string {
  // Excel reads this form of the time as a date; it does not read ISO 8601.
  const cells = Object.entries(COLUMNS).map(([name, cell]) =>
    name === 'time' ? isoIn(record.at, zone).slice(0, 19).replace('T', ' ') : cell(record, zone),
  );
  return stringify([cells], CSV);
}

const jsonLine = (record: AuditRecord, zone: string) =>
  `${JSON.stringify(Object.fromEntries(Object.entries(COLUMNS).map(([name, cell]) => [name, cell(record, zone) ?? null])))}\n`;

const CHUNK = 32_768;

/** Streams the audit log to `target` and returns how many entries went. The export is itself audited. */
export async function exportAudit(db: Db, { format, period, zone, by, now }: ExportOrder, target: Writable) {
  let entries = 0;
  let outcome = 'failed';
  async function* chunks() {
    // Without the byte-order mark, Korean Excel reads the file as CP949.
    let chunk = format === 'csv' ? stringify([Object.keys(COLUMNS)], { ...CSV, bom: true }) : '';
    for await (const record of audit.all(db, period ? spanOf(period, zone) : {})) {
      entries++;
      chunk += format === 'csv' ? csvLine(record, zone) : jsonLine(record, zone);
      if (chunk.length < CHUNK) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  try {
    await pipeline(chunks, target);
    outcome = 'exported';
    return entries;
  } finally {
    const detail = JSON.stringify({ format, ...period, entries });
    await audit.append(db, { at: now, actor: by.id, actorName: by.name, action: 'export', outcome, detail });
  }
}

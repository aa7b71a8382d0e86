import { randomUUID } from 'node:crypto';
import type { Writable } from 'node:stream';
import { sql } from 'kysely';
import { type Period, spanOrAllTime } from '../../domain/dates.js';
import type { Person } from '../../domain/operation.js';
import type { Db } from '../../store/schema.js';
import * as accessLog from './access-log-sql.js';
import type { AuditRecord } from './audit-sql.js';
import * as audit from './audit-sql.js';
import { type Format, type Table, writeTable } from './table-file.js';

export interface ExportOptions {
  format: Format;
  period?: Period;
  zone: string;
  by: Person;
  /** Where the export was requested, for the access log: a channel id, `home`, `modal` or `cli`. */
  place: string;
  now: number;
}

export const spanIn = ({ period, zone }: ExportOptions) => spanOrAllTime(period, zone);

/** Throws if the database user cannot write the access log or the audit log. Call it before an export outputs a row. */
export async function checkLogsAreWritable(db: Db): Promise<void> {
  for (const table of ['access_log', 'audit'])
    await sql`insert into ${sql.table(table)} select * from ${sql.table(table)} where false`.execute(db);
}

/**
 * Writes rows to a file and returns how many. Each batch's customers are recorded in the access log before the batch is
 * written, and the export is audited even if it fails.
 */
export async function exportRows<Row>(
  db: Db,
  what: string,
  table: Table<Row>,
  batches: AsyncIterable<Row[]>,
  options: ExportOptions,
  target: Writable,
): Promise<number> {
  const { format, period, by, place, now } = options;
  const access = { entry: randomUUID(), at: now, actor: by.id, place, action: 'export', what };
  let entries = 0;
  let outcome = 'failed';
  async function* logged() {
    for await (const rows of batches) {
      entries += rows.length;
      await accessLog.append(
        db,
        access,
        rows.flatMap((row) => table.customerOf?.(row) ?? []),
      );
      yield rows;
    }
  }
  try {
    await writeTable(table, logged(), options, target);
    outcome = 'exported';
    return entries;
  } finally {
    const detail = JSON.stringify({ format, ...period, entries, of: what === 'audit' ? undefined : what });
    await audit.append(db, { at: now, actor: by.id, actorName: by.name, action: 'export', outcome, detail });
  }
}

export const AUDIT: Table<AuditRecord> = {
  customerOf: (record) => record.customerId,
  columns: {
    entry: (record) => record.id,
    time: (record) => new Date(record.at),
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
  },
};

export const exportAudit = (db: Db, options: ExportOptions, target: Writable) =>
  exportRows(db, 'audit', AUDIT, audit.all(db, spanIn(options)), options, target);

/** The access log's export. It has only ids and no customer details, so it needs no `customerOf`. */
export const ACCESS: Table<accessLog.AccessRecord> = {
  columns: {
    entry: (record) => record.entry,
    time: (record) => new Date(record.at),
    actor: (record) => record.actor,
    place: (record) => record.place,
    action: (record) => record.action,
    what: (record) => record.what,
    customer_id: (record) => record.customerId,
  },
};

export const exportAccessLog = (db: Db, options: ExportOptions, target: Writable) =>
  exportRows(db, 'access', ACCESS, accessLog.all(db, spanIn(options)), options, target);

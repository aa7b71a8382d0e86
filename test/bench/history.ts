import { sql } from 'kysely';
import { createLogger } from '../../src/runtime/logger.js';
import { openStore } from '../../src/store/database.js';
import { newDatabase } from './rig.js';

/** A database with `count` closed requests, each with its operation, its card, an audit entry and a ledger entry. */
export async function databaseWithHistory(count) {
  const url = newDatabase();
  const { db } = await openStore(url, createLogger('silent'));
  const now = Date.now();
  const request = {
    source: 'request',
    id: 'x',
    dialect: 'docs',
    kind: 'termination',
    status: 'approved',
    customer: { name: '홍길동' },
    quote: { fee: 50_000 },
    reason: '사유 '.repeat(30),
    history: [],
  };
  const action = {
    type: 'approve',
    request: { source: 'request', id: 'x' },
    dialect: 'docs',
    seen: { kind: 'termination' },
    entered: {},
  };
  const operation = {
    id: 'x',
    revision: 2,
    state: 'applied',
    action,
    actor: { id: 'U0LEAD' },
    dryRun: false,
    createdAt: now,
    settledAt: now,
  };
  const each = (table, columns, values) =>
    sql`with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})
      insert into ${sql.table(table)} (${sql.raw(columns)}) select ${values} from n`.execute(db);
  const key = sql`printf('request:%024x', i)`;
  await each(
    'requests',
    'key, status, open, snapshot, customer_name, fingerprint, revision, read_at, next_read_at, seen_at, requested_at, decided_at, closed_at, erased',
    sql`${key}, 'approved', 0, ${JSON.stringify(request)}, '홍길동', '', 1, ${now}, ${now}, ${now}, ${now} - i, ${now} - i, ${now} - i, 0`,
  );
  await each(
    'operations',
    'id, subject, state, revision, body, created_at, settled_at, erased',
    sql`'o' || i, ${key}, 'applied', 2, ${JSON.stringify(operation)}, ${now}, ${now} - i, 0`,
  );
  await each(
    'messages',
    'key, topic, channel, ts, revision, priority, position, failures',
    sql`${key}, '{}', 'C0OPS', i || '.1', 1, 0, i, 0`,
  );
  await each(
    'audit',
    'at, actor, action, outcome, operation_id, request_key, request_id, amount_before, amount_after, comment',
    sql`${now} - i, 'U0LEAD', 'approve', 'applied', 'o' || i, ${key}, printf('%024x', i), 50000, 30000, '고객 사정으로 감면'`,
  );
  await each(
    'ledger',
    'at, outcome, sign, kind, basis, subscription_id, customer_id, product, approvers, fee_quoted, fee, waived, refund, final, unknown_amounts',
    sql`${now} - i, ${key}, 1, 'termination', 'sent', printf('%024x', i), printf('c%023x', i % 20000), '프리미엄 플랜', 'U0LEAD', 50000, 30000, 20000, 12000, 18000, ''`,
  );
  await sql`pragma wal_checkpoint(truncate)`.execute(db);
  await db.destroy();
  return url;
}

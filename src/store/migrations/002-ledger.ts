import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const run = (statement: string) => sql.raw(statement).execute(db);

  await run('alter table operations add column subscription_id text');
  // PostgreSQL's JSON types refuse some escapes that JSON allows, and an id needs none.
  const subscriptionId =
    engine === 'postgres'
      ? `substring(body from '"subscriptionId":"([^"]+)"')`
      : "json_extract(body, '$.subscriptionId')";
  await run(`update operations set subscription_id = ${subscriptionId}`);
  await run('create index operations_subscription on operations (subscription_id)');
  // Waiting requests have amounts that the last release did not read.
  await run("update requests set read_reason = 3 where open = 1 and status = 'pending' and read_reason is null");
}

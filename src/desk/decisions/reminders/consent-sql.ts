import { sql } from 'kysely';
import { Request } from '../../../domain/request.js';
import { readable } from '../../../store/readable.js';
import { type Db, padded } from '../../../store/schema.js';

/**
 * The local copy's requests that wait for the customer on a running contract, and that the desk does not follow yet. If
 * the contract has a new owner, the request is an old transfer that went through.
 */
export async function withoutCard(db: Db): Promise<Request[]> {
  const rows = await db
    .selectFrom('shop_requests')
    .select('body')
    .where('status', '=', 'awaiting_customer')
    .where(sql<boolean>`exists (select 1 from shop_subscriptions where id = subscription_id and ended_to is null
      and customer_id = shop_requests.customer_id)`)
    .where(sql<boolean>`not exists (select 1 from requests where key = 'request:' || shop_requests.id)`)
    .where('kind', '<>', 'signup')
    .execute();
  return readable(rows, ({ body }) => Request.parse(JSON.parse(body)));
}

export async function alreadyQueued(db: Db, keys: string[]): Promise<Set<string>> {
  const rows = await db.selectFrom('messages').select('key').where('key', 'in', padded(keys)).execute();
  return new Set(rows.map(({ key }) => key));
}

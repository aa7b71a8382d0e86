import { KnownAdjustment } from '../../../domain/adjustment.js';
import type { Db } from '../../../store/schema.js';

export async function of(db: Db, subscriptionId: string): Promise<KnownAdjustment[]> {
  const rows = await db
    .selectFrom('adjustments')
    .select('body')
    .where('subscription_id', '=', subscriptionId)
    .orderBy('id')
    .execute();
  const items = rows.map(({ body }) => KnownAdjustment.parse(JSON.parse(body)));
  return items.sort((a, b) => (a.cycles?.from ?? 0) - (b.cycles?.from ?? 0));
}

export async function set(tx: Db, subscriptionId: string, items: KnownAdjustment[]) {
  await tx.deleteFrom('adjustments').where('subscription_id', '=', subscriptionId).execute();
  const distinct = [...new Map(items.map((item) => [item.id, item])).values()];
  if (distinct.length === 0) return;
  await tx
    .insertInto('adjustments')
    .values(distinct.map((item) => ({ subscription_id: subscriptionId, id: item.id, body: JSON.stringify(item) })))
    .execute();
}

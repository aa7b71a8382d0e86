import { KnownAdjustment } from '../../../domain/adjustment.js';
import { prepared } from '../../../store/prepared.js';
import type { Db } from '../../../store/schema.js';

const selectOf = prepared((db, id: string) =>
  db.selectFrom('adjustments').select('body').where('subscription_id', '=', id).orderBy('id'),
);

export async function of(db: Db, subscriptionId: string): Promise<KnownAdjustment[]> {
  const { rows } = await selectOf(db, subscriptionId);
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

import { nameKey } from '../../../domain/text.js';
import type { Db } from '../../../store/schema.js';

export async function add(tx: Db, names: (string | null)[]) {
  const rows = [...new Set(names)].flatMap((name) => (name ? [{ name, name_key: nameKey(name) }] : []));
  if (rows.length === 0) return;
  await tx
    .insertInto('shop_products')
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export const all = (db: Db) => db.selectFrom('shop_products').selectAll().orderBy('name').execute();

/** The product names that match `text`: an exact match if there is one, or else every name that contains the text. */
export async function namedBy(db: Db, text: string): Promise<string[]> {
  const [products, key] = [await all(db), nameKey(text)];
  const tests = [
    ({ name }: { name: string }) => name === text,
    ({ name_key }: { name_key: string }) => name_key === key,
    ({ name_key }: { name_key: string }) => name_key.includes(key),
  ];
  return (tests.map((test) => products.filter(test)).find((found) => found.length > 0) ?? []).map(({ name }) => name);
}

import type { z } from 'zod';
import { prepared } from './prepared.js';
import type { Db } from './schema.js';

const selectValue = prepared((db, name: string) => db.selectFrom('marks').select('value').where('name', '=', name));

/**
 * Defines one typed entry in the key-value store (the `marks` table), for a small value that must survive a restart.
 */
export function keyValue<Schema extends z.ZodType>(name: string, schema: Schema) {
  return {
    async get(db: Db): Promise<z.infer<Schema> | undefined> {
      const [row] = (await selectValue(db, name)).rows;
      return row && schema.parse(JSON.parse(row.value));
    },
    async clear(db: Db) {
      await db.deleteFrom('marks').where('name', '=', name).execute();
    },
    async set(db: Db, content: z.infer<Schema>) {
      const value = JSON.stringify(content);
      await db
        .insertInto('marks')
        .values({ name, value })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
        .execute();
    },
  };
}

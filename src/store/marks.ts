import { z } from 'zod';
import { Failure } from '../domain/failure.js';
import type { Db } from './schema.js';

/** A small named fact that has to outlive a restart. */
function mark<Schema extends z.ZodType>(name: string, schema: Schema) {
  return {
    async get(db: Db): Promise<z.infer<Schema> | undefined> {
      const row = await db.selectFrom('marks').select('value').where('name', '=', name).executeTakeFirst();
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

export const health = mark(
  'health',
  z.object({
    sweptAt: z.number().optional(),
    unreadableSince: z.number().optional(),
    trouble: z.object({ since: z.number(), failure: Failure, told: z.boolean() }).optional(),
  }),
);
export const billsWatchedSince = mark('bills_watched_since', z.number());
export const lastDigestDate = mark('last_digest_date', z.string());
/** The settings that open cards were last drawn with. */
export const cardStyle = mark('card_style', z.string());
/** Set once a person has opened the Home tab. */
export const usesHome = (userId: string) => mark(`uses_home:${userId}`, z.boolean());
export const witness = mark('witness', z.string());

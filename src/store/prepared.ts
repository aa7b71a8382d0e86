import type { Compilable, CompiledQuery } from 'kysely';
import type { Db } from './schema.js';

/**
 * A query whose only parameter is a key, compiled once for each engine.
 * For the path between a click and its modal, where building a query costs more than running it.
 */
export function preparedByKey<Row>(build: (db: Db, key: string) => Compilable<Row>) {
  const compiled = new Map<unknown, CompiledQuery<Row>>();
  return async (db: Db, key: string): Promise<Row[]> => {
    const engine = db.getExecutor().adapter.constructor;
    const query = compiled.get(engine) ?? build(db, key).compile();
    compiled.set(engine, query);
    return (await db.executeQuery<Row>({ ...query, parameters: [key] })).rows;
  };
}

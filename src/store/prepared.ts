import type { Compilable, CompiledQuery, QueryResult } from 'kysely';
import type { Db } from './schema.js';

/**
 * Compiles a query with fixed SQL once for each engine. Use it on hot paths, such as clicks, submits and per-second
 * polling, where building a query costs more than running it. `parametersOf` must return the query's parameters in
 * order, which the first call verifies.
 */
export function prepared<Input, Row>(
  build: (db: Db, input: Input) => Compilable<Row>,
  parametersOf: (input: Input) => unknown[] = (input) => [input],
) {
  const compiled = new Map<unknown, CompiledQuery<Row>>();
  return (db: Db, input: Input): Promise<QueryResult<Row>> => {
    const engine = db.getExecutor().adapter.constructor;
    const parameters = parametersOf(input);
    let query = compiled.get(engine);
    if (!query) {
      query = build(db, input).compile();
      if (JSON.stringify(query.parameters) !== JSON.stringify(parameters))
        throw new Error('A prepared query has other parameters than it declares');
      compiled.set(engine, query);
    }
    return db.executeQuery<Row>({ ...query, parameters });
  };
}

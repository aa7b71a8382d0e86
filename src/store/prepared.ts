import type { Compilable, CompiledQuery, QueryResult } from 'kysely';
import type { Db } from './schema.js';

/**
 * A query whose SQL never varies, compiled once for each engine. For clicks, submits and what is asked each second, where
 * building a query costs more than running it. `parametersOf` gives its parameters in order, which the first call checks.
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

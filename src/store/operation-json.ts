// An operation as it is stored, in the `body` column. Its preconditions are stored under their older name, `standing`.

import { Operation, Preconditions } from '../domain/operation.js';

const Stored = Operation.omit({ preconditions: true })
  .extend({ standing: Preconditions.optional() })
  .transform(({ standing, ...rest }): Operation => ({ ...rest, preconditions: standing }));

export const parseOperation = (body: string) => Stored.parse(JSON.parse(body));

export const serializeOperation = ({ preconditions, ...rest }: Operation) =>
  JSON.stringify({ ...rest, standing: preconditions });

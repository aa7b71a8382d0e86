// SQL conditions for filtering the local copy. Each returns undefined for a filter that is not set, and `allOf` and
// `anyOf` skip those.

import { type RawBuilder, sql } from 'kysely';
import type { Span } from '../../../domain/dates.js';
import type { Range } from '../../../domain/query.js';
import { padded } from '../../../store/schema.js';

type Condition = RawBuilder<boolean>;
type Optional = Condition | undefined | false | '';

const joined = (conditions: Optional[], operator: 'and' | 'or') => {
  const given = conditions.filter(Boolean);
  return given.length > 0 ? sql<boolean>`(${sql.join(given, sql.raw(` ${operator} `))})` : undefined;
};

export const allOf = (...conditions: Optional[]) => joined(conditions, 'and') ?? sql<boolean>`true`;
export const anyOf = (...conditions: Optional[]) => joined(conditions, 'or');

/**
 * An equality condition. `column` is inserted as raw SQL, here and in the helpers below, so it must never be user
 * input.
 */
export const is = (column: string, value: string | undefined) =>
  value === undefined ? undefined : sql<boolean>`${sql.raw(column)} = ${value}`;

export const among = (column: string, values: string[] | undefined) =>
  values && sql<boolean>`${sql.raw(column)} in (${sql.join(values.length === 1 ? values : padded(values))})`;

export const during = (column: string, span: Span | undefined) =>
  span && sql<boolean>`(${sql.raw(column)} >= ${span.from} and ${sql.raw(column)} < ${span.to})`;

export const inRange = (column: string, range: Range | undefined) =>
  range &&
  allOf(
    range.min !== undefined && sql<boolean>`${sql.raw(column)} >= ${range.min}`,
    range.max !== undefined && sql<boolean>`${sql.raw(column)} <= ${range.max}`,
  );

/** The keyset pagination condition: the rows after `last`, in a list sorted by `column` and id, both descending. */
export const after = (column: string, last: { id: string; order: number } | undefined) =>
  last &&
  sql<boolean>`(${sql.raw(column)} <= ${last.order} and (${sql.raw(column)} < ${last.order} or id < ${last.id}))`;

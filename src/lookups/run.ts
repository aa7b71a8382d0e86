import { z } from 'zod';
import type { Desk } from '../desk/core/context.js';
import type { Right } from '../desk/core/rights.js';
import { failureOf } from '../domain/failure.js';
import type { AnyQuery } from '../domain/query.js';
import { uniqueMap } from '../domain/unique-map.js';
import { type Answer, Redirect } from './define.js';
import { LOOKUPS } from './index.js';
import { failed } from './shared/misses.js';

const BY_TYPE = uniqueMap(
  'query type',
  LOOKUPS.map((lookup) => [lookup.type, lookup]),
);

const Typed = z.object({ type: z.string() });

/** Validates the query in a button's value. Returns undefined if no lookup accepts it. */
export const queryIn = (value: unknown): AnyQuery | undefined =>
  BY_TYPE.get(Typed.safeParse(value).data?.type ?? '')?.query.safeParse(value).data;

export function lookupFor({ type }: AnyQuery) {
  const lookup = BY_TYPE.get(type);
  if (!lookup) throw new Error(`No lookup is named ${type}`);
  return lookup;
}

export const rightFor = (query: AnyQuery): Right => lookupFor(query).right;

/**
 * Runs a query and follows any redirects to other lookups. A Bootpay failure is returned as an answer with a Retry
 * button, and is not thrown.
 */
export async function lookUp(desk: Desk, query: AnyQuery, reader: string): Promise<Answer> {
  const outcome = await lookupFor(query)
    .answer(desk, query, reader)
    .catch((error) => failed(query, failureOf(error)));
  if (!(outcome instanceof Redirect)) return outcome;
  return 'draw' in outcome.to ? outcome.to : lookUp(desk, outcome.to.query, reader);
}

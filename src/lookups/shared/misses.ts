import type { Desk } from '../../desk/context.js';
import { nearMisses } from '../../desk/customers/find.js';
import type { Failure } from '../../domain/failure.js';
import type { AnyQuery, Query } from '../../domain/query.js';
import { lookupFailure, type Miss, notFound } from '../../slack/views/customers.js';
import { actions, button, simple } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { answerOf, Redirect } from '../define.js';

// The answers that any lookup can end in, in place of its own.

export const failed = (query: AnyQuery, failure: Failure) =>
  answerOf(
    'failed',
    {
      view: (ui) =>
        simple(lookupFailure(ui, failure), actions(button(ui.t.button.retry, 'lookup_open', JSON.stringify(query)))),
      customers: () => [],
      isHit: () => false,
    },
    { query },
  );

/** No record has this id. */
export function noSuchRecord(query: AnyQuery, miss: Miss, queryFor?: (id: string) => Query) {
  const screen = {
    view: (ui: Ui) => notFound(ui, { ...miss, queryFor }),
    customers: () => (miss.suggestions ?? []).map(({ id }) => id),
    isHit: () => false,
  };
  return new Redirect({ ...answerOf('customers', screen, { query }), miss: { ...miss, queryFor } });
}

/** Nobody is called that. Customers with a like name are offered, each leading to `queryFor` them or else to their page. */
export const noSuchCustomer = async (desk: Desk, query: AnyQuery, miss: Miss, queryFor?: (id: string) => Query) =>
  noSuchRecord(query, { ...miss, suggestions: await nearMisses(desk, miss.words) }, queryFor);

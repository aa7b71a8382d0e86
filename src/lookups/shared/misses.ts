// The "failed" and "not found" answers, which any lookup can give in place of its own screen.

import type { Desk } from '../../desk/core/context.js';
import { nearMisses } from '../../desk/customers/find.js';
import { lookupFailure, type Miss, notFound } from '../../desk/customers/view.js';
import type { Failure } from '../../domain/failure.js';
import type { AnyQuery, Query } from '../../domain/query.js';
import { actions, button, simpleMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { answerOf, Redirect } from '../define.js';
import { words } from './words.js';

export const failed = (query: AnyQuery, failure: Failure) =>
  answerOf(
    'failed',
    {
      view: (ui) =>
        simpleMessage(
          lookupFailure(ui, failure),
          actions(button(words[ui.locale].retry, 'lookup_open', JSON.stringify(query))),
        ),
      customers: () => [],
      isHit: () => false,
    },
    { query },
  );

/** Redirects to "not found" for an id or name that matches no record. */
export function noSuchRecord(query: AnyQuery, miss: Miss, queryFor?: (id: string) => Query) {
  const screen = {
    view: (ui: Ui) => notFound(ui, { ...miss, queryFor }),
    customers: () => (miss.suggestions ?? []).map(({ id }) => id),
    isHit: () => false,
  };
  return new Redirect({ ...answerOf('customers', screen, { query }), miss: { ...miss, queryFor } });
}

/**
 * Redirects to "not found" with suggestions of similar customer names. Choosing a suggestion runs `queryFor`, or by
 * default opens that customer's page.
 */
export const noSuchCustomer = async (desk: Desk, query: AnyQuery, miss: Miss, queryFor?: (id: string) => Query) =>
  noSuchRecord(query, { ...miss, suggestions: await nearMisses(desk, miss.words) }, queryFor);

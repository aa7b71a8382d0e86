// Repairs for what releases 0.1 and 0.2 left behind. Nothing in this folder applies to data that a later release wrote,
// and `test/store/released.e2e.test.ts` runs it on those releases' own databases and forms.
//
// This file is for release 0.1's forms and proposals, which read fewer amounts and stored no preconditions.

import type { Answers, Review } from '../../actions/presenters.js';
import { isDecline } from '../../actions/rules.js';
import { type Action, isOnRequest, subjectOf } from '../../domain/action.js';
import { stakeOf } from '../../domain/money.js';
import type { Operation } from '../../domain/operation.js';
import { isRepriced, type Request, sameTerms, type Terms, termsOf } from '../../domain/request.js';
import { moneyOfTerms } from '../../domain/request-money.js';
import type { Desk } from '../core/context.js';
import { words } from './words.js';

/** Whether the terms changed only by gaining values, which must not make such a form or proposal stale. */
export const onlyGainedTerms = (before: Terms, after: Terms) => !isRepriced(before, after) && !after.currency;

/** A submitted action with the amounts that its form lacked, and a warning that makes the user confirm them. */
export async function withNewlyKnownAmounts(
  action: Action | undefined,
  { ui, fields, preconditions }: Answers,
  requestOf: (key: string) => Promise<{ request: Request } | undefined>,
) {
  if (preconditions || !action || !isOnRequest(action) || isDecline(action)) return action;
  const tracked = await requestOf(subjectOf(action));
  const seen = tracked ? termsOf(tracked.request) : action.seen;
  if (sameTerms(action.seen, seen) || !onlyGainedTerms(action.seen, seen)) return action;
  fields.warnings.push(words[ui.locale].newlyKnown);
  return { ...action, seen };
}

/**
 * A proposal's action with the amounts that it lacked. Undefined if they are larger than its author could have
 * expected.
 */
export function completedProposal(
  { settings }: Desk,
  { action, preconditions }: Operation,
  seen: Terms,
): Action | undefined {
  if (preconditions || !isOnRequest(action) || !onlyGainedTerms(action.seen, seen)) return undefined;
  const limit = settings.SECOND_APPROVAL_ABOVE ?? 0;
  if (action.seen.refund === undefined && Math.abs(seen.refund ?? 0) > limit) return undefined;
  const allowed = Math.max(limit, action.seen.fee ?? action.seen.price ?? 0);
  return (stakeOf(moneyOfTerms(seen)) ?? Number.POSITIVE_INFINITY) <= allowed ? { ...action, seen } : undefined;
}

/** Whether a proposal's author was never asked for a figure that today's review requires. */
export const skippedReview = ({ preconditions }: Operation, review: Review | undefined) =>
  !preconditions && review?.inputs !== undefined;

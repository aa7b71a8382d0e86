import { z } from 'zod';
import { ACTION_KINDS, type Answers, kindOfAction } from '../../../actions/presenters.js';
import { isDecline } from '../../../actions/rules.js';
import { Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import { onlyGainedTerms, sameTerms, termsOf } from '../../../domain/request.js';
import type { Fields } from '../../../ui/fields.js';
import { CONFIRM_FORM, type FormContext, type FormMetadata, readComment } from '../../../ui/form.js';
import type { Desk } from '../../core/context.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import { words } from './words.js';

const Step = z.object({ action: Action, reviewed: z.boolean().optional() });

/**
 * The action shown by a confirming step, or undefined for any other form. Steps opened by release 0.1 lack `reviewed`,
 * because they ran fewer checks.
 */
export const stepIn = ({ subject }: FormMetadata) => (subject.form === CONFIRM_FORM ? Step.parse(subject) : undefined);

export async function answersTo(
  desk: Desk,
  formContext: FormContext,
  metadata: FormMetadata,
  fields: Fields,
): Promise<Answers> {
  const { subject, proposalId } = metadata;
  return {
    ...formContext,
    fields,
    proposal: proposalId ? await operations.get(desk.db, proposalId) : undefined,
    adjustments: subject.contract ? await adjustments.of(desk.db, subject.contract.id) : [],
    confirming: stepIn(metadata)?.reviewed === true,
  };
}

/** Reads the action from a submitted form. Ignore the result if `fields` has validation errors afterwards. */
export function readAction(metadata: FormMetadata, answers: Answers): Action | undefined {
  const { fields, proposal } = answers;
  const step = stepIn(metadata);
  if (step) return kindOfAction(step.action).amend?.(step.action, fields) ?? step.action;
  if (metadata.subject.form === 'second') return proposal && { ...proposal.action, comment: readComment(fields) };
  return ACTION_KINDS.find(({ verb }) => verb === metadata.subject.form)?.read(metadata.subject, answers);
}

/**
 * Handles a form opened by release 0.1, which showed fewer amounts. Adds the missing amounts to the action, with a
 * warning that makes the user confirm them.
 */
export async function withNewlyKnownAmounts(
  desk: Desk,
  action: Action | undefined,
  { ui, fields, preconditions }: Answers,
) {
  if (preconditions || !action || !isOnRequest(action) || isDecline(action)) return action;
  const tracked = await trackedRequests.get(desk.db, subjectOf(action));
  const seen = tracked ? termsOf(tracked.request) : action.seen;
  if (sameTerms(action.seen, seen) || !onlyGainedTerms(action.seen, seen)) return action;
  fields.warnings.push(words[ui.locale].newlyKnown);
  return { ...action, seen };
}

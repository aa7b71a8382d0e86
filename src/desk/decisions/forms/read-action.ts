import { z } from 'zod';
import { ACTION_KINDS, type Answers, kindOfAction } from '../../../actions/presenters.js';
import { Action } from '../../../domain/action.js';
import type { Fields } from '../../../ui/fields.js';
import { CONFIRM_FORM, type FormContext, type FormMetadata, readComment } from '../../../ui/form.js';
import type { Desk } from '../../core/context.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import * as operations from '../operations/operations-sql.js';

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

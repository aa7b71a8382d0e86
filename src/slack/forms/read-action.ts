import { KINDS } from '../../actions/faces.js';
import type { Desk } from '../../desk/context.js';
import { knownAdjustments, operationById } from '../../desk/lookups/subscriptions.js';
import { Action } from '../../domain/action.js';
import type { Fields } from '../../ui/fields.js';
import type { Opening } from '../../ui/form.js';
import { type Meta, readComment } from '../../ui/form.js';

/** The action that a submitted form asks for. It means nothing while `fields` holds errors. */
export async function readAction(
  desk: Desk,
  opening: Opening,
  { subject, proposalId }: Meta,
  fields: Fields,
): Promise<Action | undefined> {
  if (subject.form === 'confirm') return Action.parse(subject.action);
  if (subject.form === 'second') {
    const proposal = proposalId ? await operationById(desk, proposalId) : undefined;
    return proposal && { ...proposal.action, comment: readComment(fields) };
  }
  const adjustments = subject.contract ? await knownAdjustments(desk, subject.contract.id) : [];
  return KINDS.find(({ verb }) => verb === subject.form)?.read(subject, { ...opening, fields, adjustments });
}

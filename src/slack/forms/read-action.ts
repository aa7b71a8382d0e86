import type { Desk } from '../../desk/context.js';
import { knownAdjustments, operationById } from '../../desk/lookups/subscriptions.js';
import type { Action } from '../../domain/action.js';
import type { Fields } from '../../ui/fields.js';
import type { Ui } from '../../ui/format.js';
import { readAdjustment } from './adjust.js';
import { readPause, readTermination } from './contract.js';
import { readApproval, readRejection } from './decide.js';
import { type Meta, readComment, readSentReason } from './form.js';
import { readTransfer } from './transfer.js';

/** The action that a submitted form asks for. It means nothing while `fields` holds errors. */
export async function readAction(
  desk: Desk,
  ui: Ui,
  { subject, proposalId }: Meta,
  fields: Fields,
): Promise<Action | undefined> {
  switch (subject.form) {
    case 'approve':
      return readApproval(subject, fields);
    case 'reject':
      return readRejection(subject, fields, desk.settings.rejectReasons);
    case 'withdraw':
      return {
        type: 'withdraw',
        request: subject.request,
        dialect: subject.dialect,
        seen: subject.seen,
        comment: readComment(fields),
      };
    case 'transfer':
      return readTransfer(subject, fields);
    case 'pause':
      return readPause(subject, fields, ui);
    case 'resume':
      return {
        type: 'resume',
        contract: subject.contract,
        reason: readSentReason(fields),
        comment: readComment(fields),
      };
    case 'terminate':
      return readTermination(subject, fields);
    case 'adjust':
      return readAdjustment(
        subject,
        fields,
        subject.mode === 'remove' ? await knownAdjustments(desk, subject.contract.id) : [],
      );
    case 'confirm':
      return subject.action;
    case 'second': {
      const proposal = proposalId ? await operationById(desk, proposalId) : undefined;
      return proposal && { ...proposal.action, comment: readComment(fields) };
    }
  }
}

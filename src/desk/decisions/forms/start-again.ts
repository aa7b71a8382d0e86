// The button on a lapsed proposal or on a plan, which opens a new form with the same figures.

import { kindOfAction } from '../../../actions/presenters.js';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import { simpleMessage } from '../../../ui/blocks.js';
import type { Caller } from '../../core/caller.js';
import * as operations from '../operations/operations-sql.js';
import { draftFrom } from '../operations/view.js';
import { openRequestForm } from './open-request.js';
import { openSubscriptionForm } from './open-subscription.js';

/** The form is drawn from today's quote and bills, and its submit is a new operation that needs its own approvals. */
export async function startAgain(caller: Caller, operationId: string) {
  const lapsed = await operations.get(caller.desk.db, operationId);
  if (!lapsed) return caller.reply(simpleMessage(caller.ui.t.movedOn));
  const draft = draftFrom(caller.ui, lapsed);
  const kind = kindOfAction(draft);
  if (kind.on === 'request') return openRequestForm(caller, kind, subjectOf(draft), { draft });
  if (isOnRequest(draft)) return undefined;
  const { id, bill } = draft.contract;
  return openSubscriptionForm(caller, kind, id, {
    billId: bill?.id,
    draft,
    draftedAt: lapsed.state === 'scheduled' ? undefined : lapsed.createdAt,
  });
}

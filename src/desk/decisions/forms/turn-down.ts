// Ending a proposal by hand. Its only author withdraws it with one click; any other approver must give a reason.

import type { ModalView } from '@slack/types';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import { isOnlyAuthor, type Operation } from '../../../domain/operation.js';
import { context, section, simpleMessage } from '../../../ui/blocks.js';
import { MAX_COMMENT, plainForm } from '../../../ui/form.js';
import { headline } from '../../../ui/headline.js';
import { textInput } from '../../../ui/inputs.js';
import { lines } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { Caller } from '../../core/caller.js';
import type { FormHandler } from '../../core/feature.js';
import { denied } from '../../core/replies.js';
import { auditOperation } from '../../records/audit-trail.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import { actionLead, stateOf, summaryOf } from '../operations/view.js';
import { transition } from '../writes/commit-transition.js';
import { words as writeWords } from '../writes/words.js';
import { words } from './words.js';

export const TURN_DOWN_FORM = 'turn_down';

async function turnDownForm({ ui, desk }: Caller, proposal: Operation, reason?: string): Promise<ModalView> {
  const text = words[ui.locale].turnDown;
  const { action } = proposal;
  const request = (await trackedRequests.get(desk.db, subjectOf(action)))?.request;
  const lead = isOnRequest(action)
    ? lines(request && headline(ui, headingOf(ui, request)), summaryOf(ui, proposal))
    : actionLead(ui, proposal, action);
  return plainForm(ui, {
    title: text.title,
    submit: text.submit,
    subject: { form: TURN_DOWN_FORM },
    proposalId: proposal.id,
    initial: { reason },
    blocks: [
      section(lines(lead, stateOf(ui, proposal))),
      action.comment && context(`${ui.t.label.comment}: ${action.comment}`),
      textInput('reason', ui.t.label.reason, {
        optional: false,
        max: MAX_COMMENT,
        multiline: true,
        hint: text.hint,
        value: reason,
      }),
      request && context(text.requestStays),
    ],
  });
}

/** Withdraws the caller's own proposal, or asks why they turn down someone else's. `reason` fills in the form. */
export async function endProposal(caller: Caller, operationId: string, reason?: string) {
  const { ui, desk, person: by } = caller;
  const proposal = await operations.get(desk.db, operationId);
  const isOwn = proposal !== undefined && isOnlyAuthor(proposal, by.id);
  const denial = await desk.access.denial(by.id, isOwn ? 'propose' : 'decide');
  if (denial) {
    if (proposal) await auditOperation(desk.db, proposal, ui.now, 'denied', by);
    return caller.reply(denied(ui, denial, by.id));
  }
  if (proposal?.state === 'proposed') {
    if (!isOwn) return caller.show(await turnDownForm(caller, proposal, reason));
    if (await transition(desk, proposal, { state: 'cancelled', handledBy: by.id }, { cause: { by } }))
      return caller.acknowledge(writeWords[ui.locale].done);
  }
  await caller.reply(simpleMessage(ui.t.movedOn));
  return desk.refreshHome(by.id);
}

export const submitTurnDown: FormHandler = async ({ desk, ui, person: by, metadata, fields }) => {
  const denial = await desk.access.denial(by.id, 'decide');
  const proposal = await operations.get(desk.db, metadata.proposalId ?? '');
  if (denial) {
    if (proposal) await auditOperation(desk.db, proposal, ui.now, 'denied', by);
    return { notice: denied(ui, denial, by.id) };
  }
  fields.restorePrefilled(metadata.prefilled);
  const reason = fields.required('reason', fields.text('reason', MAX_COMMENT));
  if (!reason || fields.hasErrors) return undefined;
  const change = { state: 'cancelled', handledBy: by.id, turnedDown: { ...by, reason } } as const;
  if (
    proposal?.state === 'proposed' &&
    (await transition(desk, proposal, change, { cause: { by, outcome: 'turned_down' } }))
  )
    return undefined;
  const ended = proposal && (await operations.get(desk.db, proposal.id));
  const isRepeat = ended?.turnedDown?.id === by.id && ended.turnedDown.reason === reason;
  return isRepeat
    ? undefined
    : { notice: simpleMessage(words[ui.locale].turnDown.tooLate, ended && section(stateOf(ui, ended))) };
};

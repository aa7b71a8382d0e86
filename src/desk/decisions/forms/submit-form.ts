import { ACTION_KINDS, type Answers, kindOfAction } from '../../../actions/presenters.js';
import { isDecline, sameFigures, switchedOffIn } from '../../../actions/rules.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import { hasNoApproval } from '../../../domain/operation.js';
import { simpleMessage } from '../../../ui/blocks.js';
import type { Fields } from '../../../ui/fields.js';
import { type FormContext, type FormMetadata, readComment } from '../../../ui/form.js';
import type { Desk } from '../../core/context.js';
import type { FormHandler } from '../../core/feature.js';
import { withNewlyKnownAmounts } from '../../legacy/forms.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import { submit } from '../writes/submit.js';
import { confirmingStep, stepIn } from './confirm.js';
import { withRecipientNamed } from './recipient.js';
import { refusalOf } from './refusals.js';
import { words } from './words.js';

/** Reads the action from any kind's form, has the user confirm whatever is doubtful, and hands it to the pipeline. */
export const submitActionForm: FormHandler = async ({ desk, ui, person: actor, metadata, fields }) => {
  const { nonce, proposalId, dryRun, preconditions } = metadata;
  fields.restorePrefilled(metadata.prefilled);
  const formContext = { ui, userId: actor.id, settings: desk.settings, earlier: metadata, preconditions };
  const answers = await answersTo(desk, formContext, metadata, fields);
  const entered = await withNewlyKnownAmounts(readAction(metadata, answers), answers, (key) =>
    trackedRequests.get(desk.db, key),
  );
  if (fields.hasErrors) return undefined;
  if (!entered) return { notice: simpleMessage(words[ui.locale].proposal_gone) };
  // A confirming step already holds the name that it showed.
  const action = answers.confirming ? entered : await withRecipientNamed(desk, entered);
  const proposing = (await desk.access.denial(actor.id, 'decide')) !== undefined;
  const unseen = proposalId || proposing ? undefined : await proposalOverruledBy(desk, action);
  // An action that is switched off goes straight to its refusal, since a confirming step would promise its effect.
  const step =
    !switchedOffIn(action, desk.settings.ACTIONS_OFF) &&
    (await confirmingStep(desk, metadata, { ...answers, proposing, proposal: answers.proposal ?? unseen }, action));
  if (step) return { step };

  const submitted = await submit(desk, { nonce, action, actor, proposalId, dryRun, preconditions });
  // An accepted action needs no reply: the request's card or the action's channel message shows the outcome.
  if (submitted.result === 'accepted' || submitted.result === 'repeated') return undefined;
  return { notice: await refusalOf(desk, ui, actor, action, submitted) };
};

/**
 * A proposer's proposal on the same request, which this approval departs from. The confirming step shows it, so that it
 * is neither overruled unseen nor in the approver's way.
 */
async function proposalOverruledBy({ db }: Desk, action: Action) {
  if (!isOnRequest(action) || isDecline(action)) return undefined;
  const live = await operations.liveFor(db, subjectOf(action));
  return live?.state === 'proposed' && hasNoApproval(live) && !sameFigures(live.action, action) ? live : undefined;
}

async function answersTo(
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
function readAction(metadata: FormMetadata, answers: Answers): Action | undefined {
  const { fields, proposal } = answers;
  const step = stepIn(metadata);
  if (step) return kindOfAction(step.action).amend?.(step.action, fields) ?? step.action;
  if (metadata.subject.form === 'second') return proposal && { ...proposal.action, comment: readComment(fields) };
  return ACTION_KINDS.find(({ verb }) => verb === metadata.subject.form)?.read(metadata.subject, answers);
}

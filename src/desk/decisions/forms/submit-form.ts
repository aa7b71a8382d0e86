import type { ViewResponseAction } from '@slack/bolt';
import type { z } from 'zod';
import { type Action, subjectOf } from '../../../domain/action.js';
import type { Person } from '../../../domain/operation.js';
import { LATE, within } from '../../../runtime/clock.js';
import { logWithReference } from '../../../slack/caller.js';
import type { SubmitPayload } from '../../../slack/payloads.js';
import { type RenderedMessage, simpleMessage } from '../../../ui/blocks.js';
import { Fields } from '../../../ui/fields.js';
import { type FormMetadata, parseMetadata } from '../../../ui/form.js';
import type { Ui } from '../../../ui/format.js';
import { NOTE_FORM, saveNote } from '../../cases/notes.js';
import { STOP_FORM, saveStop } from '../../cases/stop-chasing.js';
import type { Desk } from '../../core/context.js';
import { asModal, denied } from '../../core/replies.js';
import { uiFor } from '../../core/ui.js';
import { cardStateOf } from '../cards/card-state.js';
import { type SubmitRefusal, submit } from '../pipeline/submit.js';
import { confirmingStep } from './confirm.js';
import { answersTo, readAction, withNewlyKnownAmounts } from './read-action.js';
import { withRecipientNamed } from './recipient.js';
import { alreadyClosed, busy, outOfDate } from './refusals.js';

/**
 * The time limit for handling a submitted form, in milliseconds. It leaves time to ack within Slack's three seconds.
 */
const DEADLINE = 2400;

export interface SubmitOutcome {
  /** The body of the ack. If undefined, Slack closes the modal. */
  response?: ViewResponseAction;
  accepted?: boolean;
}

/**
 * Handles a submitted modal and returns the ack to send. The modal closes only after the operation is saved in the
 * database.
 */
export async function handleSubmit(desk: Desk, { user, view }: z.infer<typeof SubmitPayload>): Promise<SubmitOutcome> {
  const metadata = parseMetadata(view.private_metadata);
  const ui = uiFor(desk, metadata?.locale);
  if (!metadata) return notice(ui, simpleMessage(ui.t.reply.unknownButton));
  try {
    // Slack allows a stack of only three views, so a view that is already on top of another is updated and not pushed.
    // "Review again" can put an ordinary form in that position too.
    const stacked = metadata.subject.form === 'confirm' || Boolean(view.previous_view_id);
    const answer = async () =>
      (await desk.isOutdated())
        ? refuseKeepingForm(ui, view.state.values, ui.t.reply.outdated)
        : processForm(desk, ui, user, metadata, new Fields(view.state.values, ui.locale), stacked);
    const outcome = await within(DEADLINE, answer());
    if (outcome === LATE) throw new Error('The database did not answer in time');
    return outcome;
  } catch (err) {
    return refuseKeepingForm(ui, view.state.values, ui.t.reply.notSaved(logWithReference(desk, err)));
  }
}

/**
 * Shows an error without losing what was typed: on the comment field if the form has one, or else in a view pushed on
 * top.
 */
const refuseKeepingForm = (ui: Ui, values: object, refusal: string): SubmitOutcome => ({
  response:
    'comment' in values
      ? { response_action: 'errors', errors: { comment: refusal } }
      : { response_action: 'push', view: asModal(ui, simpleMessage(`⚠️ ${refusal}`)) },
});

const notice = (ui: Ui, message: RenderedMessage): SubmitOutcome => ({
  response: { response_action: 'update', view: asModal(ui, message) },
});

function processForm(
  desk: Desk,
  ui: Ui,
  actor: Person,
  metadata: FormMetadata,
  fields: Fields,
  stacked: boolean,
): Promise<SubmitOutcome> {
  const { form } = metadata.subject;
  return form === NOTE_FORM || form === STOP_FORM
    ? processCaseForm(desk, ui, actor, metadata, fields)
    : processActionForm(desk, ui, actor, metadata, fields, stacked);
}

const hasErrors = ({ errors }: Fields) => Object.keys(errors).length > 0;
const showErrors = ({ errors }: Fields): SubmitOutcome => ({ response: { response_action: 'errors', errors } });

async function processCaseForm(
  desk: Desk,
  ui: Ui,
  actor: Person,
  metadata: FormMetadata,
  fields: Fields,
): Promise<SubmitOutcome> {
  const save = metadata.subject.form === NOTE_FORM ? saveNote : saveStop;
  const refusal = await save(desk, ui, actor, metadata, fields);
  if (hasErrors(fields)) return showErrors(fields);
  return refusal ? notice(ui, refusal) : { accepted: true };
}

async function processActionForm(
  desk: Desk,
  ui: Ui,
  actor: Person,
  metadata: FormMetadata,
  fields: Fields,
  stacked: boolean,
): Promise<SubmitOutcome> {
  const formContext = {
    ui,
    userId: actor.id,
    settings: desk.settings,
    earlier: metadata,
    preconditions: metadata.preconditions,
  };
  const answers = await answersTo(desk, formContext, metadata, fields);
  const entered = await withNewlyKnownAmounts(desk, readAction(metadata, answers), answers);
  if (hasErrors(fields)) return showErrors(fields);
  if (!entered) return notice(ui, simpleMessage(ui.t.reply.proposal_gone));
  // A confirming step already holds the name that it showed.
  const action = answers.confirming ? entered : await withRecipientNamed(desk, entered);
  const step = await confirmingStep(desk, metadata, answers, action);
  // The first confirming step is pushed on top of the form, so that going back keeps what was typed.
  if (step)
    return {
      response: stacked ? { response_action: 'update', view: step } : { response_action: 'push', view: step },
    };
  const submitted = await submit(desk, {
    nonce: metadata.nonce,
    action,
    actor,
    proposalId: metadata.proposalId,
    dryRun: metadata.dryRun,
    preconditions: metadata.preconditions,
  });
  if (submitted.result !== 'accepted' && submitted.result !== 'repeated')
    return notice(ui, await refusalOf(desk, ui, actor, action, submitted));
  // No reply is needed: the request's card or the action's channel message shows the outcome.
  return { accepted: true, response: stacked ? { response_action: 'clear' } : undefined };
}

async function refusalOf(desk: Desk, ui: Ui, actor: Person, action: Action, refusal: SubmitRefusal) {
  const { t } = ui;
  switch (refusal.result) {
    case 'denied':
      return denied(ui, refusal.denial, actor.id);
    case 'busy':
      return busy(ui, refusal.operation);
    case 'closed':
      return alreadyClosed(ui, await cardStateOf(desk, subjectOf(action)));
    case 'changed':
      return outOfDate(ui, action, refusal);
    default:
      return simpleMessage(t.reply[refusal.result]);
  }
}

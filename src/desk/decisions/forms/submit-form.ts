import { type Action, subjectOf } from '../../../domain/action.js';
import type { Person } from '../../../domain/operation.js';
import { simpleMessage } from '../../../ui/blocks.js';
import type { Ui } from '../../../ui/format.js';
import type { Desk } from '../../core/context.js';
import type { FormHandler } from '../../core/feature.js';
import { denied } from '../../core/replies.js';
import { withNewlyKnownAmounts } from '../../legacy/forms.js';
import { cardStateOf } from '../cards/card-state.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { type SubmitRefusal, submit } from '../pipeline/submit.js';
import { confirmingStep } from './confirm.js';
import { answersTo, readAction } from './read-action.js';
import { withRecipientNamed } from './recipient.js';
import { alreadyClosed, busy, outOfDate } from './refusals.js';
import { words } from './words.js';

/** Reads the action from any kind's form, has the user confirm whatever is doubtful, and hands it to the pipeline. */
export const submitActionForm: FormHandler = async ({ desk, ui, person: actor, metadata, fields }) => {
  const { nonce, proposalId, dryRun, preconditions } = metadata;
  const formContext = { ui, userId: actor.id, settings: desk.settings, earlier: metadata, preconditions };
  const answers = await answersTo(desk, formContext, metadata, fields);
  const entered = await withNewlyKnownAmounts(readAction(metadata, answers), answers, (key) =>
    trackedRequests.get(desk.db, key),
  );
  if (fields.hasErrors) return undefined;
  if (!entered) return { notice: simpleMessage(words[ui.locale].proposal_gone) };
  // A confirming step already holds the name that it showed.
  const action = answers.confirming ? entered : await withRecipientNamed(desk, entered);
  const step = await confirmingStep(desk, metadata, answers, action);
  if (step) return { step };

  const submitted = await submit(desk, { nonce, action, actor, proposalId, dryRun, preconditions });
  // An accepted action needs no reply: the request's card or the action's channel message shows the outcome.
  if (submitted.result === 'accepted' || submitted.result === 'repeated') return undefined;
  return { notice: await refusalOf(desk, ui, actor, action, submitted) };
};

async function refusalOf(desk: Desk, ui: Ui, actor: Person, action: Action, refusal: SubmitRefusal) {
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
      return simpleMessage(words[ui.locale][refusal.result]);
  }
}

import type { ViewResponseAction } from '@slack/bolt';
import type { z } from 'zod';
import { uiFor } from '../desk/core/context.js';
import { asModal } from '../desk/core/replies.js';
import { LATE, within } from '../runtime/clock.js';
import { type RenderedMessage, simpleMessage } from '../ui/blocks.js';
import { Fields } from '../ui/fields.js';
import { CONFIRM_FORM, parseMetadata } from '../ui/form.js';
import type { Ui } from '../ui/format.js';
import { logWithReference, type Services } from './caller.js';
import type { SubmitPayload } from './payloads.js';
import { words } from './words.js';

/**
 * The time limit for handling a submitted form, in milliseconds. It leaves time to ack within Slack's three seconds.
 */
const DEADLINE = 2400;

type Submit = z.infer<typeof SubmitPayload>;

interface SubmitOutcome {
  /** The body of the ack. If undefined, Slack closes the modal. */
  response?: ViewResponseAction;
  /** True if the form was saved or refused for good. Either can change its person's Home tab. */
  isFinished?: boolean;
}

/**
 * Routes a submitted modal to its handler, and returns the ack to send. The modal closes only once it has been saved.
 */
export async function handleSubmit({ desk, routes }: Services, { user: person, view }: Submit): Promise<SubmitOutcome> {
  const metadata = parseMetadata(view.private_metadata);
  const ui = uiFor(desk, metadata?.locale);
  const text = words[ui.locale];
  const handler = metadata && routes.forms.get(metadata.subject.form);
  if (!metadata || !handler) return notice(ui, simpleMessage(text.unknownButton));
  const answer = async (): Promise<SubmitOutcome> => {
    if (await desk.isOutdated()) return refuseKeepingForm(ui, view, text.outdated);
    const fields = new Fields(view.state.values, ui.locale);
    const outcome = await handler({ desk, ui, person, metadata, fields });
    if (fields.hasErrors) return { response: { response_action: 'errors', errors: fields.errors } };
    // A first step is pushed on top of its form, so that going back keeps what was typed. Slack allows a stack of only
    // three views, so a view that is already on top of another is updated instead.
    const isStacked = metadata.subject.form === CONFIRM_FORM || Boolean(view.previous_view_id);
    if (!outcome) return { isFinished: true, response: isStacked ? { response_action: 'clear' } : undefined };
    if ('notice' in outcome) return { ...notice(ui, outcome.notice), isFinished: true };
    return {
      response: isStacked
        ? { response_action: 'update', view: outcome.step }
        : { response_action: 'push', view: outcome.step },
    };
  };
  try {
    const outcome = await within(DEADLINE, answer());
    if (outcome === LATE) throw new Error('The database did not answer in time');
    return outcome;
  } catch (err) {
    return refuseKeepingForm(ui, view, text.notSaved(logWithReference(desk, err)));
  }
}

/**
 * Shows an error without losing what was typed: on the comment field if the form has one, or else in a view pushed on
 * top.
 */
const refuseKeepingForm = (ui: Ui, { state }: Submit['view'], refusal: string): SubmitOutcome => ({
  response:
    'comment' in state.values
      ? { response_action: 'errors', errors: { comment: refusal } }
      : { response_action: 'push', view: asModal(ui, simpleMessage(`⚠️ ${refusal}`)) },
});

const notice = (ui: Ui, message: RenderedMessage): SubmitOutcome => ({
  response: { response_action: 'update', view: asModal(ui, message) },
});

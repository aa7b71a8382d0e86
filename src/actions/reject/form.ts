import { createHash } from 'node:crypto';
import { isMoot, type Request } from '../../domain/request.js';
import { warning } from '../../ui/blocks.js';
import type { FormContext, FormLayout } from '../../ui/form.js';
import { commentInput, readComment } from '../../ui/form.js';
import { nameOf, oneLine, type Ui } from '../../ui/format.js';
import { option, select, textInput } from '../../ui/inputs.js';
import type { Answers } from '../define.js';
import { RequestFormState, requestFormState, requestSummary } from '../shared/form-state.js';
import type { Rejection } from './rules.js';
import { words } from './words.js';

const MAX_REASON = 1000;

/**
 * The menu value of a preset reason: a hash of its text, so that editing the presets while a form is open cannot swap
 * one reason for another.
 */
const presetValue = (reason: string) => createHash('sha1').update(reason).digest('hex').slice(0, 12);

export const buttonOn = ({ locale }: Ui, request: Request) => (isMoot(request) ? words[locale].close : undefined);

/** The form that closes a request whose contract has ended. Bootpay closes a request only by rejecting it. */
function closingForm(ui: Ui, request: Request): FormLayout {
  const text = words[ui.locale];
  return {
    title: text.close,
    submit: text.close,
    subject: requestFormState(request),
    blocks: [
      ...requestSummary(ui, request, text.closeEffect(nameOf(ui, request.customer))),
      textInput('reason', text.reason, { optional: false, hint: text.reasonHint, max: MAX_REASON, multiline: true }),
      commentInput(ui),
    ],
  };
}

export function form({ ui, settings }: FormContext, request: Request): FormLayout {
  if (isMoot(request)) return closingForm(ui, request);
  const text = words[ui.locale];
  const presets = settings.REJECT_REASONS.map((reason) => option(oneLine(reason, 75), presetValue(reason)));
  const effect = request.source === 'signup' ? text.signupEffect : text.effect;
  return {
    subject: requestFormState(request),
    blocks: [
      ...requestSummary(ui, request, effect(nameOf(ui, request.customer))),
      warning(request.kind === 'termination' && text.caution),
      presets.length > 0 && select('preset', text.preset, ui.t.field.choose, presets, { hint: text.presetHint }),
      textInput('reason', presets.length > 0 ? text.ownWords : text.reason, {
        optional: presets.length > 0,
        hint: text.reasonHint,
        max: MAX_REASON,
        multiline: true,
      }),
      commentInput(ui),
    ],
  };
}

export function read(subject: unknown, { ui, fields, settings }: Answers): Rejection {
  const chosen = fields.selected('preset');
  const preset =
    chosen && (settings.REJECT_REASONS.find((reason) => presetValue(reason) === chosen.value) ?? chosen.text?.text);
  const reason = [preset, fields.text('reason', MAX_REASON)].filter(Boolean).join('\n');
  if (!reason) fields.fail('reason', words[ui.locale].reasonRequired);
  return { type: 'reject', ...RequestFormState.parse(subject), reason, comment: readComment(fields) };
}

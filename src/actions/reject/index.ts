// Rejects a customer's change request or sign-up, with a reason that the customer sees.

import { createHash } from 'node:crypto';
import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { requestActionFields } from '../../domain/action.js';
import { NO_MONEY } from '../../domain/money.js';
import { isMoot, type Request } from '../../domain/request.js';
import { context } from '../../ui/blocks.js';
import { commentInput, type FormContext, type FormLayout, readComment } from '../../ui/form.js';
import { oneLine } from '../../ui/format.js';
import { option, select, textInput } from '../../ui/inputs.js';
import { type Answers, defineRequestAction } from '../define.js';
import type { RequestRules } from '../kind.js';
import { commentOn, decidedInTime, otherOutcome, requestPath } from '../shared/decision.js';
import { byFigures } from '../shared/evidence.js';
import { RequestFormState, requestFormLead, requestFormState } from '../shared/form-state.js';
import { command } from './command.js';
import { words } from './words.js';

const Rejection = z.object({ type: z.literal('reject'), ...requestActionFields, reason: z.string() });
type Rejection = z.infer<typeof Rejection>;

function rules(action: Rejection): RequestRules {
  const { request, dialect, reason } = action;
  const isSignup = request.source === 'signup';
  return {
    money: NO_MONEY,
    // Customers may see `reason`, so the internal comment must never be sent in that field.
    call(comment) {
      if (isSignup) return asSupervisor('PUT', subscriptionPath(request.id, 'reject'), { reason });
      if (dialect === 'sdk') return asSupervisor('PUT', requestPath(action), { approval: 'reject', reason });
      return asSupervisor('POST', requestPath(action, 'reject'), { reject_reason: reason, admin_comment: comment });
    },
    resultIn({ rawStatus, requestStatus, subscriptionStatus, saysSuccess }) {
      // Bootpay does not document a rejected sign-up's status, so any status but pending or active counts as rejected.
      const ended = rawStatus !== undefined && subscriptionStatus !== 'pending' && subscriptionStatus !== 'active';
      return saysSuccess || (isSignup ? ended : requestStatus === 'rejected') ? {} : undefined;
    },
    statusAfter: () => 'rejected',
    readBackVerdict(record, readBack) {
      const { status, subscriptionStatus, rejectReason } = record;
      const comment = commentOn(record, readBack);
      // A rejected sign-up looks like an approved and then terminated subscription, except that it never had a cycle.
      const ended = isSignup && status === 'closed' && subscriptionStatus === 'terminated';
      if (ended && record.cycle !== 0) return { finding: record.cycle ? 'theirs' : 'untied' };
      const rejects = status === 'rejected' || ended;
      if (!rejects || comment === 'theirs') return otherOutcome(record);
      if (comment === 'ours' || rejectReason === reason) return { finding: 'ours', effect: {} };
      return rejectReason === undefined
        ? byFigures(NO_MONEY, {}, decidedInTime(record, readBack))
        : { finding: 'differs' };
    },
  };
}

const MAX_REASON = 1000;

/**
 * The menu value of a preset reason: a hash of its text, so that editing the presets while a form is open cannot swap
 * one reason for another.
 */
const presetValue = (reason: string) => createHash('sha1').update(reason).digest('hex').slice(0, 12);

/** Bootpay closes a request only by rejecting it, so this form also closes a request whose contract has ended. */
function form(formContext: FormContext, request: Request): FormLayout {
  const { ui, settings, prefill, proposal, draft } = formContext;
  const typed = prefill?.reason ?? (proposal?.action ?? draft)?.reason;
  const text = words[ui.locale];
  const isClosing = isMoot(request);
  const reasons = isClosing ? [] : settings.REJECT_REASONS;
  const presets = reasons.map((reason) => option(oneLine(reason, 75), presetValue(reason)));
  const effect = isClosing ? text.closeEffect : request.source === 'signup' ? text.signupEffect : text.effect;
  return {
    ...(isClosing && { title: text.close, submit: text.close }),
    subject: requestFormState(request),
    blocks: [
      requestFormLead(ui, request, effect),
      !isClosing && request.kind === 'termination' && context(text.caution),
      presets.length > 0 && select('preset', text.preset, ui.t.field.choose, presets, { hint: text.presetHint }),
      textInput('reason', presets.length > 0 ? text.ownWords : text.reason, {
        value: typed,
        optional: presets.length > 0 && !typed,
        hint: text.reasonHint,
        max: Math.max(MAX_REASON, typed?.length ?? 0),
        multiline: true,
      }),
      commentInput({ ...formContext, prefill: undefined }),
    ],
  };
}

function read(subject: unknown, { ui, fields, settings, earlier }: Answers): Rejection {
  // A proposed reason can be longer than a typed one, since it may include a preset.
  const max = Math.max(MAX_REASON, earlier?.prefilled?.reason?.length ?? 0);
  const chosen = fields.selected('preset');
  const preset =
    chosen && (settings.REJECT_REASONS.find((reason) => presetValue(reason) === chosen.value) ?? chosen.text?.text);
  const reason = [preset, fields.text('reason', max)].filter(Boolean).join('\n');
  if (!reason) fields.fail('reason', words[ui.locale].reasonRequired);
  return { type: 'reject', ...RequestFormState.parse(subject), reason, comment: readComment(fields) };
}

export const reject = defineRequestAction(Rejection, {
  verb: 'reject',
  command,
  style: 'danger',
  isDecline: true,
  allows: (status) => status === 'pending',
  rules,
  words,
  buttonOn: ({ locale }, request) => (isMoot(request) ? words[locale].close : undefined),
  form,
  read,
});

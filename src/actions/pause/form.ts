// The pause form: `form` renders it, `read` turns the submitted values into a `Pause`, and `presenter` gives the
// details that messages show for a pause.

import { z } from 'zod';
import type { SubscriptionSnapshot } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import { lastCycleOf } from '../../domain/billing.js';
import { dateAfter, readLength } from '../../domain/length.js';
import { readComingPeriod } from '../../domain/periods.js';
import { dateIn, shiftDate } from '../../domain/time.js';
import { context, present, section, warning } from '../../ui/blocks.js';
import {
  commentInput,
  type FormContext,
  type FormLayout,
  readComment,
  readSentReason,
  sentReasonInput,
} from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { lines } from '../../ui/markup.js';
import type { Answers, Presentation } from '../define.js';
import type { SubscriptionContext } from '../kind.js';
import { billLines, comingCycles } from '../shared/coming-bills.js';
import { SubscriptionFormState, subscriptionFormLead } from '../shared/form-state.js';
import { Pause } from './rules.js';
import { words } from './words.js';

/** The state that the form keeps until it is submitted. `offered` is the prefilled resume date. */
const PauseFormState = SubscriptionFormState.extend({ offered: z.string().optional() });

/**
 * The resume date for a duration from today ("2 months") or for an inclusive end ("through March"). Undefined for any
 * other text.
 */
function resumeDateAfter(typed: string, today: string, { interval }: SubscriptionSnapshot): string | undefined {
  const length = readLength(typed);
  if (length) return dateAfter(today, length, interval);
  const [, korean, english] = /^(.+?) ?말?까지$|^through (.+)$/i.exec(typed) ?? [];
  const period = readComingPeriod(korean ?? english ?? '', today);
  return period && shiftDate(period.last, 1);
}

/** Parses a resume date written as a duration, "through …" or "until …". Undefined unless the date is after today. */
function parseResumeDate(typed: string, today: string, contract: SubscriptionSnapshot): string | undefined {
  const [, until] = /^(?:until|till) (.+)$/i.exec(typed) ?? [];
  const day = resumeDateAfter(typed, today, contract) ?? readComingPeriod(until ?? '', today)?.first;
  return day && day > today ? day : undefined;
}

/** Preview lines for the bills that would fall due during a pause, and for the first bill after the pause. */
function billsPreview(ui: Ui, contract: SubscriptionSnapshot, known: KnownAdjustment[], resumeOn: string): string[] {
  const text = words[ui.locale];
  const coming = comingCycles(ui, contract);
  if (coming.length === 0) return [text.datesUnknown];
  const during = coming.filter(({ due }) => due < resumeOn).map(({ cycle }) => cycle);
  const after = coming.find(({ due }) => due >= resumeOn);
  // If the billing interval is unknown, only the next bill has a date, so more bills may fall within the pause.
  const isComplete = after !== undefined || coming.at(-1)?.cycle === lastCycleOf(contract);
  return present([
    during.length > 0 ? text.dueDuring : text.noneDuring,
    ...billLines(ui, contract, known, during),
    !isComplete && '⋮',
    after && text.dueAfter(after.due),
  ]);
}

export function form(formContext: FormContext, { contract, adjustments }: SubscriptionContext): FormLayout {
  const { ui, prefill = {} } = formContext;
  const text = words[ui.locale];
  const draft = Pause.safeParse(formContext.draft).data;
  const typed = draft?.resumeOn ? `until ${draft.resumeOn}` : present([prefill.when, prefill.length]).join(' ');
  const offered = parseResumeDate(typed, dateIn(ui.now, ui.zone), contract);
  return {
    subject: { contract, offered },
    blocks: [
      subscriptionFormLead(ui, text.names.pause, contract),
      warning(typed && !offered && `${ui.t.list.ignored(typed)}. ${text.startsNow}`),
      textInput('resume_on', text.resumeOn, { hint: text.dateHint, value: offered, optional: !offered }),
      offered && section(lines(...billsPreview(ui, contract, adjustments, offered))),
      context(text.effect),
      sentReasonInput(ui, draft?.reason),
      commentInput(formContext),
    ],
  };
}

export function read(subject: unknown, { fields, ui, adjustments }: Answers): Pause {
  const { contract, offered } = PauseFormState.parse(subject);
  const today = dateIn(ui.now, ui.zone);
  fields.restorePrefilled({ resume_on: offered });
  const typed = fields.text('resume_on') ?? '';
  const calculated = parseResumeDate(typed, today, contract);
  // Each entry in `fields.warnings` is shown in a confirmation step. Here the user confirms a calculated date.
  if (calculated) fields.warnings.push(ui.t.field.date(typed, calculated));
  const resumeOn = calculated ?? fields.date('resume_on', today);
  if (resumeOn && resumeOn <= today) fields.fail('resume_on', words[ui.locale].past);
  if (resumeOn && (calculated || (offered && resumeOn !== offered)))
    fields.warnings.push(billsPreview(ui, contract, adjustments, resumeOn).join('\n'));
  return {
    type: 'pause',
    contract,
    resumeOn,
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
}

export const presenter = ({ resumeOn }: Pause, { locale }: Ui): Presentation => ({
  facts: [[words[locale].resumeOn, resumeOn]],
  done: words[locale].done,
});

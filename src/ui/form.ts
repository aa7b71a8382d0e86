import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { z } from 'zod';
import type { Account } from '../domain/account.js';
import { type Action, SubscriptionSnapshot } from '../domain/action.js';
import { parseJson } from '../domain/json.js';
import { difference } from '../domain/money.js';
import { type Operation, Preconditions } from '../domain/operation.js';
import type { WorkingHours } from '../domain/working-hours.js';
import { type Block, context, type Maybe, modal, plain, section } from './blocks.js';
import type { Fields } from './fields.js';
import { type Ui, won } from './format.js';
import { textInput } from './inputs.js';

/**
 * The state that a form was opened with, such as the request or subscription as shown. `form` names the form, and the
 * form's own code parses the remaining fields.
 */
const Subject = z.looseObject({ form: z.string(), contract: SubscriptionSnapshot.optional() });

/** The name of the step that asks someone to confirm what they submitted. It is always shown on top of another form. */
export const CONFIRM_FORM = 'confirm';

/** What a form carries in its modal's `private_metadata`, so that any process can handle the submit. */
const FormMetadata = z.object({
  nonce: z.string(),
  locale: z.enum(['en', 'ko']),
  dryRun: z.boolean(),
  proposalId: z.string().optional(),
  preconditions: Preconditions.optional(),
  /** The initial text of the form's required fields, by block id, for `Fields.restorePrefilled`. */
  prefilled: z.record(z.string(), z.string()).optional(),
  subject: Subject,
});
export type FormMetadata = z.infer<typeof FormMetadata>;

/** Forms stay open during an upgrade, so the preconditions keep their released name, `standing`, inside the modal. */
const Released = FormMetadata.omit({ preconditions: true })
  .extend({ standing: Preconditions.optional() })
  .transform(({ standing, ...rest }): FormMetadata => ({ ...rest, preconditions: standing }));

export const parseMetadata = (json: string | null | undefined) => parseJson(Released, json);

export const serializeMetadata = ({ preconditions, ...rest }: FormMetadata) =>
  JSON.stringify({ ...rest, standing: preconditions });

interface PlainForm {
  title: string;
  submit: string;
  /** `form` is the name of the handler that gets the submit. */
  subject: FormMetadata['subject'];
  blocks: Maybe<Block>[];
  /** The values that the form's fields open with, by block id. */
  initial?: Record<string, string | undefined>;
  proposalId?: string;
}

/** A form that sends nothing to Bootpay, such as a note or an absence, and so is the same in a dry run. */
export function plainForm(ui: Ui, { title, submit, subject, blocks, initial = {}, proposalId }: PlainForm): ModalView {
  const prefilled = Object.fromEntries(Object.entries(initial).flatMap(([id, value]) => (value ? [[id, value]] : [])));
  return {
    ...modal(title, ui.t.button.cancel, blocks),
    callback_id: subject.form,
    submit: plain(submit, 24),
    private_metadata: serializeMetadata({
      nonce: randomUUID(),
      locale: ui.locale,
      dryRun: false,
      proposalId,
      prefilled,
      subject,
    }),
  };
}

// The comment and the reason must both fit in the confirmation step's metadata, which Slack limits to 3,000 characters.
export const MAX_COMMENT = 500;
const MAX_SENT_REASON = 300;

const typed = z.string().max(100).optional();
/**
 * The values typed in a command besides its verb and customer, as raw text. A form parses them to prefill its fields.
 */
export const Prefill = z.object({
  /** An amount of won or a percentage. */
  amount: typed,
  /**
   * What the amount means, if the command said: the `total` over all cycles, the bill's new amount (`result`), or a
   * price `rise` or `cut`.
   */
  amountIs: z.enum(['total', 'result', 'rise', 'cut']).optional(),
  /** A duration, such as `3개월` or `3 cycles`. */
  length: typed,
  /** A range of billing cycles, such as `7-9회차` (cycles 7 to 9). */
  cycles: typed,
  /**
   * The typed date of a termination, pause or resumption, such as "on 17 March" or "at period end". An empty string
   * means that the command asked for a date without giving one, so the form must ask.
   */
  start: typed,
  /** A date or a month. */
  when: typed,
  /** The word that invoked the command, which tells a discount from a charge, since one command covers both. */
  word: typed,
  /** Why, in the person's own words. It is the form's internal comment, or the reason for a rejection. */
  reason: z.string().max(MAX_COMMENT).optional(),
});
export type Prefill = z.infer<typeof Prefill>;

/** What every form needs in order to render: the user, the settings and the subscription's current state. */
export interface FormContext {
  ui: Ui;
  userId: string;
  settings: { SECOND_APPROVAL_ABOVE?: number; REJECT_REASONS: string[]; workingHours: WorkingHours };
  /** The proposed operation, when this form is opened to approve a proposal. */
  proposal?: Operation;
  preconditions?: Preconditions;
  account?: Account;
  prefill?: Prefill;
  /** An action that was never sent, such as an expired proposal's. Its amounts and dates prefill the form. */
  draft?: Action;
  /** Warnings for the top of the form, such as those that the author of `proposal` was shown. */
  warnings?: string[];
  /** True when the user may propose the action but not approve it. */
  proposing?: boolean;
  /** The form's previous metadata when the form is re-rendered, so that it still counts as the same submission. */
  earlier?: FormMetadata;
}

export interface FormLayout {
  /** `title` defaults to the title of the kind of write, and `submit` to the label of its button. */
  title?: string;
  submit?: string;
  /** The state to keep in the form's metadata. The kind's `read` receives it when the form is submitted. */
  subject: object;
  /** True when the form's action may make Bootpay cancel the subscription's unpaid bills. */
  cancelsDebt?: boolean;
  blocks: Maybe<Block>[];
}

export function secondApprovalNote({
  ui,
  settings: { SECOND_APPROVAL_ABOVE: limit },
  proposal,
  preconditions,
}: FormContext) {
  if (limit === undefined || proposal) return undefined;
  const { effect } = ui.t;
  if (!preconditions || preconditions.givenAlone === 0) return context(effect.needsTwo(won(ui, limit)));
  const left = Math.max(0, difference(limit, preconditions.givenAlone) ?? 0);
  return section(
    `✋ ${effect.givenAlone(won(ui, preconditions.givenAlone))} ${left > 0 ? effect.needsTwo(won(ui, left)) : effect.alwaysTwo}`,
  );
}

/** A prefilled comment is required, so that an empty submission can only mean that Slack dropped the value. */
export function commentInput({ ui: { t }, prefill, draft }: FormContext) {
  const value = prefill?.reason ?? draft?.comment;
  const options = { hint: t.field.commentHint, max: MAX_COMMENT, multiline: true, value, optional: !value };
  return textInput('comment', t.label.comment, options);
}
export const readComment = (fields: Fields) => fields.text('comment', MAX_COMMENT);

export const sentReasonInput = ({ t }: Ui, value?: string) =>
  textInput('reason', t.field.sentReason, { max: MAX_SENT_REASON, value });
export const readSentReason = (fields: Fields) => fields.text('reason', MAX_SENT_REASON);

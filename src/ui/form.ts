import { z } from 'zod';
import type { Account } from '../domain/account.js';
import { SubscriptionSnapshot } from '../domain/action.js';
import { difference } from '../domain/money.js';
import type { Operation } from '../domain/operation.js';
import { Preconditions } from '../domain/operation.js';
import type { Block, Maybe } from './blocks.js';
import { context, section } from './blocks.js';
import type { Fields } from './fields.js';
import type { Ui } from './format.js';
import { won } from './format.js';
import { textInput } from './inputs.js';

/** What a form is about, exactly as it was shown. Its kind reads the other fields. */
const Subject = z.looseObject({ form: z.string(), contract: SubscriptionSnapshot.optional() });

/** Travels in `private_metadata`, so a submit needs nothing from the process that opened the modal. */
export const FormMetadata = z.object({
  nonce: z.string(),
  locale: z.enum(['en', 'ko']),
  dryRun: z.boolean(),
  proposalId: z.string().optional(),
  standing: Preconditions.optional(),
  subject: Subject,
});
export type FormMetadata = z.infer<typeof FormMetadata>;

const typed = z.string().max(100).optional();
/** What was typed in a command besides its verb and its customer. A form reads it as it reads its own fields. */
export const Prefill = z.object({
  /** An amount of won or a percentage. */
  amount: typed,
  /** What the amount is, if the line said: the `total` of all cycles, the bill's new amount, or a `rise` or `cut`. */
  amountIs: z.enum(['total', 'result', 'rise', 'cut']).optional(),
  /** Such as `3개월` or `3 cycles`. */
  length: typed,
  /** Such as `7-9회차`. */
  cycles: typed,
  /** A date or a month. */
  when: typed,
  /** The word that the command was called by, since one command covers both a discount and a charge. */
  word: typed,
  /** Words that nothing had a use for, of which the form warns. */
  unread: typed,
});
export type Prefill = z.infer<typeof Prefill>;

/** The circumstances in which a form opens. */
export interface FormContext {
  ui: Ui;
  userId: string;
  settings: { SECOND_APPROVAL_ABOVE?: number; REJECT_REASONS: string[] };
  /** The first approver's operation, when this form can give the second approval. */
  proposal?: Operation;
  standing?: Preconditions;
  account?: Account;
  prefill?: Prefill;
  /** Shown at the top of the form, such as what the author of `proposal` was warned of. */
  warnings?: string[];
  /** The person can only propose. */
  proposing?: boolean;
  /** Set when a form is redrawn, so that it stays the same submission. */
  earlier?: FormMetadata;
}

export interface FormLayout {
  /** By default, the kind's title and its button's label. */
  title?: string;
  submit?: string;
  subject: object;
  /** What the form asks for may make Bootpay cancel the subscription's unpaid bills. */
  cancelsDebt?: boolean;
  blocks: Maybe<Block>[];
}

export function secondApprovalNote({
  ui,
  settings: { SECOND_APPROVAL_ABOVE: limit },
  proposal,
  standing,
}: FormContext) {
  if (limit === undefined || proposal) return undefined;
  const { effect } = ui.t;
  if (!standing || standing.givenAlone === 0) return context(effect.needsTwo(won(ui, limit)));
  const left = Math.max(0, difference(limit, standing.givenAlone) ?? 0);
  return section(
    `✋ ${effect.givenAlone(won(ui, standing.givenAlone))} ${left > 0 ? effect.needsTwo(won(ui, left)) : effect.alwaysTwo}`,
  );
}

// Both can ride in the confirmation step's metadata, whose limit is 3,000 characters.
const MAX_COMMENT = 500;
const MAX_SENT_REASON = 300;

export const commentInput = ({ t }: Ui) =>
  textInput('comment', t.label.comment, { hint: t.field.commentHint, max: MAX_COMMENT, multiline: true });
export const readComment = (fields: Fields) => fields.text('comment', MAX_COMMENT);

export const sentReasonInput = ({ t }: Ui, value?: string) =>
  textInput('reason', t.field.sentReason, { max: MAX_SENT_REASON, value });
export const readSentReason = (fields: Fields) => fields.text('reason', MAX_SENT_REASON);

import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { z } from 'zod';
import type { DeskSettings } from '../../desk/context.js';
import { Action, Contract } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { Dialect, RequestRef, Terms } from '../../domain/request.js';
import { Settlement } from '../../domain/subscription.js';
import { type Block, context, type Maybe, modal, plain, section } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import type { Ui } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import { lines } from '../../ui/markup.js';
import { stateOf } from '../views/operation.js';

const onRequest = { request: RequestRef, dialect: Dialect, seen: Terms };

export const AdjustMode = z.enum(['add', 'remove', 'replace']);

/** What a form is about, exactly as it was shown. */
export const Subject = z.discriminatedUnion('form', [
  z.object({ form: z.literal('approve'), ...onRequest }),
  z.object({ form: z.literal('reject'), ...onRequest }),
  z.object({ form: z.literal('withdraw'), ...onRequest }),
  z.object({ form: z.literal('transfer'), contract: Contract }),
  z.object({ form: z.literal('pause'), contract: Contract }),
  z.object({ form: z.literal('resume'), contract: Contract }),
  z.object({ form: z.literal('terminate'), contract: Contract, seen: Settlement }),
  z.object({ form: z.literal('adjust'), contract: Contract, mode: AdjustMode, rows: z.number() }),
  z.object({ form: z.literal('confirm'), action: Action }),
  z.object({ form: z.literal('second') }),
]);
export type Subject = z.infer<typeof Subject>;
export type SubjectOf<Form extends Subject['form']> = Extract<Subject, { form: Form }>;

/** Travels in `private_metadata`, so a submit needs nothing from the process that opened the modal. */
export const Meta = z.object({
  nonce: z.string(),
  locale: z.enum(['en', 'ko']),
  dryRun: z.boolean(),
  proposalId: z.string().optional(),
  subject: Subject,
});
export type Meta = z.infer<typeof Meta>;

/** The circumstances in which a form opens. */
export interface Opening {
  ui: Ui;
  userId: string;
  settings: Pick<DeskSettings, 'secondApprovalAbove' | 'rejectReasons'>;
  /** The first approver's operation, when this form can give the second approval. */
  proposal?: Operation;
  /** Set when a form is redrawn, so that it stays the same submission. */
  earlier?: Meta;
}

export interface Layout {
  title: string;
  submit: string;
  subject: Subject;
  blocks: Maybe<Block>[];
}

export function formModal(
  { ui, userId, proposal, earlier }: Opening,
  { title, submit, subject, blocks }: Layout,
): ModalView {
  const { t } = ui;
  const dryRun = ui.dryRun || Boolean(proposal?.dryRun ?? earlier?.dryRun);
  const meta: Meta = {
    nonce: earlier?.nonce ?? randomUUID(),
    locale: ui.locale,
    dryRun,
    proposalId: proposal?.id ?? earlier?.proposalId,
    subject,
  };
  const firstApproval = proposal && [
    section(lines(stateOf(ui, proposal), proposal.actor.id === userId ? t.effect.ownProposal : t.effect.seconding)),
    proposal.action.comment && context(`${t.label.comment}: ${proposal.action.comment}`),
  ];
  return {
    ...modal(title, subject.form === 'confirm' ? t.button.back : t.button.cancel, [
      dryRun && section(`🧪 ${t.card.dryRun}`),
      ...(firstApproval ?? []),
      ...blocks,
    ]),
    callback_id: subject.form,
    submit: plain(submit, 24),
    private_metadata: JSON.stringify(meta),
  };
}

export const secondApprovalNote = ({ ui: { t }, settings, proposal }: Opening) =>
  settings.secondApprovalAbove !== undefined &&
  !proposal &&
  context(t.effect.needsTwo(t.won(settings.secondApprovalAbove)));

// Both can ride in the confirmation step's metadata, whose limit is 3,000 characters.
const MAX_COMMENT = 500;
const MAX_SENT_REASON = 300;

export const commentInput = ({ t }: Ui) =>
  textInput('comment', t.label.comment, { hint: t.field.commentHint, max: MAX_COMMENT, multiline: true });
export const readComment = (fields: Fields) => fields.text('comment', MAX_COMMENT);

export const sentReasonInput = ({ t }: Ui, value?: string) =>
  textInput('reason', t.field.sentReason, { max: MAX_SENT_REASON, value });
export const readSentReason = (fields: Fields) => fields.text('reason', MAX_SENT_REASON);

import { randomUUID } from 'node:crypto';
import type { ModalView } from '@slack/types';
import type { Kind } from '../../actions/faces.js';
import { hasNoApproval } from '../../domain/operation.js';
import { context, modal, plain, present, section } from '../../ui/blocks.js';
import type { Layout, Meta, Opening } from '../../ui/form.js';
import { lines } from '../../ui/markup.js';
import { stateOf } from '../views/operation.js';
/** Every form's frame. Its first block, the amounts, stays first. `form` names whatever reads it back. */
export function formModal(
  { ui, userId, proposal, standing, earlier, proposing }: Opening,
  form: string,
  layout: Required<Layout>,
): ModalView {
  const { t } = ui;
  const dryRun = ui.dryRun || Boolean(proposal?.dryRun ?? earlier?.dryRun);
  const meta: Meta = {
    nonce: earlier?.nonce ?? randomUUID(),
    locale: ui.locale,
    dryRun,
    proposalId: proposal?.id ?? earlier?.proposalId,
    standing,
    subject: { ...layout.subject, form },
  };
  const [first, ...rest] = present(layout.blocks);
  const firstApproval = proposal &&
    form !== 'confirm' && [
      section(
        lines(
          stateOf(ui, proposal),
          proposal.actor.id === userId
            ? t.effect.ownProposal
            : hasNoApproval(proposal)
              ? t.effect.takingUp
              : t.effect.seconding,
        ),
      ),
      proposal.action.comment && context(`${t.label.comment}: ${proposal.action.comment}`),
    ];
  return {
    ...modal(layout.title, form === 'confirm' ? t.button.back : t.button.cancel, [
      first,
      dryRun && section(`🧪 ${t.card.dryRun}`),
      proposing && section(`✋ ${t.effect.proposing}`),
      ...(firstApproval || []),
      ...rest,
    ]),
    callback_id: form,
    submit: plain(proposing ? t.button.propose : layout.submit, 24),
    private_metadata: JSON.stringify(meta),
  };
}

export function kindModal(opening: Opening, { verb, words }: Kind, layout: Layout): ModalView {
  const { title, button } = words[opening.ui.locale];
  return formModal(opening, verb, { title, submit: button, ...layout });
}

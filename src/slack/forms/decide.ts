import { createHash } from 'node:crypto';
import type { ActionOf } from '../../domain/action.js';
import { type Dialect, type Request, type RequestKind, termsOf } from '../../domain/request.js';
import { SETTLEMENT_PARTS, type SettlementPart } from '../../domain/subscription.js';
import { context, section } from '../../ui/blocks.js';
import type { Fields } from '../../ui/fields.js';
import { nameOf, oneLine, type Ui, won } from '../../ui/format.js';
import { checkbox, option, select, textInput } from '../../ui/inputs.js';
import { bold } from '../../ui/markup.js';
import { quoted, requestFacts, titleOf } from '../views/request.js';
import { commentInput, formModal, type Opening, readComment, type SubjectOf, secondApprovalNote } from './form.js';
import { readSettlement, settlementInputs } from './settlement.js';

const MAX_REJECT_REASON = 1000;

const shown = (request: Request) => ({
  request: { source: request.source, id: request.id },
  dialect: request.dialect,
  seen: termsOf(request),
});

const summary = (ui: Ui, request: Request, effect: string) => [
  section(bold(titleOf(ui, request))),
  requestFacts(ui, request),
  quoted(request.reason),
  section(effect),
];

function editableParts(kind: RequestKind, dialect: Dialect): readonly SettlementPart[] {
  if (kind !== 'termination') return [];
  return dialect === 'sdk' ? SETTLEMENT_PARTS : ['fee'];
}

const canAskCustomer = (source: Request['source'], dialect: Dialect) => source === 'request' && dialect === 'docs';

function effectOf(ui: Ui, request: Request): string {
  const { effect } = ui.t;
  const who = nameOf(ui, request.customer);
  const price = won(ui, request.price);
  switch (request.kind) {
    case 'signup':
      return (
        request.prepaid === undefined ? effect.signup : request.prepaid ? effect.prepaidSignup : effect.postpaidSignup
      )(who, price);
    case 'buyout':
      return effect.buyout(who, price);
    case 'transfer':
      return effect.transfer(who, nameOf(ui, request.recipient));
    default:
      return effect[request.kind](who);
  }
}

export function approveForm(opening: Opening, request: Request) {
  const { ui, proposal } = opening;
  const { t } = ui;
  const about = shown(request);
  const proposed = proposal?.action.type === 'approve' ? proposal.action : undefined;
  return formModal(opening, {
    title: t.title.approve,
    submit: t.button.approve,
    subject: { form: 'approve', ...about },
    blocks: [
      ...summary(ui, request, effectOf(ui, request)),
      request.rawKind !== undefined && request.kind !== 'unknown' && context(t.effect.presumed),
      ...settlementInputs(ui, editableParts(request.kind, request.dialect), about.seen, proposed?.entered),
      canAskCustomer(request.source, request.dialect) &&
        checkbox('ask_customer', t.field.confirmation, t.field.askCustomer, {
          checked: proposed?.askCustomer ?? true,
          note: t.field.askCustomerHint,
        }),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  });
}

export function readApproval({ request, dialect, seen }: SubjectOf<'approve'>, fields: Fields): ActionOf<'approve'> {
  return {
    type: 'approve',
    request,
    dialect,
    seen,
    entered: readSettlement(fields, editableParts(seen.kind, dialect), seen),
    askCustomer: canAskCustomer(request.source, dialect) ? (fields.checked('ask_customer') ?? true) : undefined,
    comment: readComment(fields),
  };
}

/** Names a preset by its text, so that editing the list while a modal is open cannot swap one reason for another. */
const presetValue = (reason: string) => createHash('sha1').update(reason).digest('hex').slice(0, 12);

export function rejectForm(opening: Opening, request: Request) {
  const { ui, settings } = opening;
  const { t } = ui;
  const presets = settings.rejectReasons.map((reason) => option(oneLine(reason, 75), presetValue(reason)));
  const effect = request.source === 'signup' ? t.effect.rejectSignup : t.effect.reject;
  return formModal(opening, {
    title: t.title.reject,
    submit: t.button.reject,
    subject: { form: 'reject', ...shown(request) },
    blocks: [
      ...summary(ui, request, effect(nameOf(ui, request.customer))),
      presets.length > 0 && select('preset', t.field.preset, t.field.choose, presets, { hint: t.field.presetHint }),
      textInput('reason', t.field.reason, {
        optional: presets.length > 0,
        hint: t.field.reasonHint,
        max: MAX_REJECT_REASON,
        multiline: true,
      }),
      commentInput(ui),
    ],
  });
}

export function readRejection(
  { request, dialect, seen }: SubjectOf<'reject'>,
  fields: Fields,
  presets: string[],
): ActionOf<'reject'> {
  const chosen = fields.selected('preset');
  const preset = chosen && (presets.find((reason) => presetValue(reason) === chosen.value) ?? chosen.text?.text);
  const reason = [preset, fields.text('reason', MAX_REJECT_REASON)].filter(Boolean).join('\n');
  if (!reason) fields.fail('reason', fields.t.problem.reasonRequired);
  return { type: 'reject', request, dialect, seen, reason, comment: readComment(fields) };
}

export function withdrawForm(opening: Opening, request: Request) {
  const { ui } = opening;
  return formModal(opening, {
    title: ui.t.title.withdraw,
    submit: ui.t.button.withdraw,
    subject: { form: 'withdraw', ...shown(request) },
    blocks: [...summary(ui, request, ui.t.effect.withdraw(nameOf(ui, request.customer))), commentInput(ui)],
  });
}

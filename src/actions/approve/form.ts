import type { Dialect, Request, RequestKind } from '../../domain/request.js';
import type { SettlementPart } from '../../domain/subscription.js';
import { SETTLEMENT_PARTS } from '../../domain/subscription.js';
import { context } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, secondApprovalNote } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { nameOf, won } from '../../ui/format.js';
import { checkbox } from '../../ui/inputs.js';
import type { Answers, Face } from '../define.js';
import { aboveQuote, readSettlement, settlementFacts, settlementInputs } from '../shared/settlement-form.js';
import { AboutRequest, aboutRequest, requestSummary } from '../shared/subjects.js';
import { Approval } from './rules.js';
import { words } from './words.js';

function editableParts(kind: RequestKind, dialect: Dialect): readonly SettlementPart[] {
  if (kind !== 'termination') return [];
  return dialect === 'sdk' ? SETTLEMENT_PARTS : ['fee'];
}

const canAskCustomer = (source: Request['source'], dialect: Dialect) => source === 'request' && dialect === 'docs';

function effectOf(ui: Ui, request: Request): string {
  const { effect } = words[ui.locale];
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

export function form(opening: Opening, request: Request): Layout {
  const { ui, proposal } = opening;
  const own = words[ui.locale];
  const subject = aboutRequest(request);
  const proposed = Approval.safeParse(proposal?.action).data;
  return {
    subject,
    blocks: [
      ...requestSummary(ui, request, effectOf(ui, request)),
      request.rawKind !== undefined && request.kind !== 'unknown' && context(own.presumed),
      ...settlementInputs(ui, editableParts(request.kind, request.dialect), subject.seen, proposed?.entered),
      canAskCustomer(request.source, request.dialect) &&
        checkbox('ask_customer', ui.t.field.confirmation, own.askCustomer, {
          checked: proposed?.askCustomer ?? true,
          note: own.askCustomerHint,
        }),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  };
}

export function read(subject: unknown, { fields }: Answers): Approval {
  const about = AboutRequest.parse(subject);
  const { request, dialect, seen } = about;
  return {
    type: 'approve',
    ...about,
    entered: readSettlement(fields, editableParts(seen.kind, dialect), seen),
    askCustomer: canAskCustomer(request.source, dialect) ? (fields.checked('ask_customer') ?? true) : undefined,
    comment: readComment(fields),
  };
}

export const face = ({ seen, entered, askCustomer }: Approval, ui: Ui): Face => ({
  facts: [
    ...settlementFacts(ui, seen, entered),
    askCustomer !== undefined && [words[ui.locale].customerConfirms, askCustomer ? ui.t.yes : ui.t.no],
  ],
  doubts: aboveQuote(ui, seen, entered),
});

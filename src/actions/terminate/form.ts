import type { Contract } from '../../domain/action.js';
import { SETTLEMENT_PARTS, Settlement } from '../../domain/subscription.js';
import { section } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, secondApprovalNote, sentReasonInput } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { nameOf } from '../../ui/format.js';
import type { Answers, Face } from '../define.js';
import type { Brief } from '../kind.js';
import { aboveQuote, readSettlement, settlementFacts, settlementInputs } from '../shared/settlement-form.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import type { Termination } from './rules.js';
import { words } from './words.js';

const Subject = AboutContract.extend({ seen: Settlement });

function layout(
  opening: Opening,
  contract: Contract,
  quote: Settlement,
  openRequests: number,
  proposed?: Termination,
): Layout {
  const { ui } = opening;
  const own = words[ui.locale];
  return {
    subject: { contract, seen: quote },
    blocks: [
      contractFacts(ui, contract),
      section(`⚠️ ${own.effect(nameOf(ui, contract.customer))}`),
      openRequests > 0 && section(own.openRequests),
      ...settlementInputs(ui, SETTLEMENT_PARTS, quote, proposed?.entered),
      sentReasonInput(ui, proposed?.reason),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  };
}

export const form = (opening: Opening, { contract, quote = {}, openRequests }: Brief) =>
  layout(opening, contract, quote, openRequests);

export function read(subject: unknown, { fields }: Answers): Termination {
  const about = Subject.parse(subject);
  return {
    type: 'terminate',
    ...about,
    entered: readSettlement(fields, SETTLEMENT_PARTS, about.seen),
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
}

export const face = (action: Termination, ui: Ui): Face => ({
  facts: settlementFacts(ui, action.seen, action.entered),
  doubts: aboveQuote(ui, action.seen, action.entered),
  secondForm: (opening) => layout(opening, action.contract, action.seen, 0, action),
});

import type { Contract } from '../../domain/action.js';
import { SETTLEMENT_PARTS, Settlement } from '../../domain/settlement.js';
import { section, warning } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, secondApprovalNote, sentReasonInput } from '../../ui/form.js';
import { nameOf } from '../../ui/format.js';
import { lead } from '../../ui/money.js';
import type { Answers, Face } from '../define.js';
import type { Brief } from '../kind.js';
import {
  amendSettlement,
  readSettlement,
  reviewSettlement,
  secondEnding,
  settlementInputs,
} from '../shared/settlement-form.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import { rules, type Termination } from './rules.js';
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
      lead(ui, own.names.terminate, rules(proposed ?? { type: 'terminate', contract, seen: quote, entered: {} }).money),
      contractFacts(ui, contract),
      section(`⚠️ ${own.effect(nameOf(ui, contract.customer))}`),
      warning(secondEnding(opening)),
      openRequests > 0 && section(own.openRequests),
      ...settlementInputs(opening, SETTLEMENT_PARTS, quote),
      sentReasonInput(ui, proposed?.reason),
      commentInput(ui),
      secondApprovalNote(opening),
    ],
  };
}

export const form = (opening: Opening, { contract, quote = {}, openRequests }: Brief) =>
  layout(opening, contract, quote, openRequests);

export function read(subject: unknown, answers: Answers): Termination {
  const { fields } = answers;
  const about = Subject.parse(subject);
  return {
    type: 'terminate',
    ...about,
    entered: readSettlement(answers, SETTLEMENT_PARTS, about.seen),
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
}

export function review(action: Termination, answers: Answers) {
  const settlement = reviewSettlement(action, answers, true);
  return { ...settlement, doubts: [secondEnding(answers), ...settlement.doubts] };
}

export const amend = amendSettlement<Termination>;

export const face = (action: Termination): Face => ({
  secondForm: (opening) => layout(opening, action.contract, action.seen, 0, action),
});

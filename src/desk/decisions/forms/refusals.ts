import { kindOfAction, switchedOffText } from '../../../actions/presenters.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import { type Difference, isOnlyAuthor, type Operation, type Person } from '../../../domain/operation.js';
import { actions, button, simpleMessage } from '../../../ui/blocks.js';
import type { Ui } from '../../../ui/format.js';
import { lines } from '../../../ui/markup.js';
import type { Desk } from '../../core/context.js';
import { denied } from '../../core/replies.js';
import { statusBlocks } from '../cards/card.js';
import { type CardState, cardStateOf } from '../cards/card-state.js';
import { liveButtons, operationSummaryBlocks } from '../operations/view.js';
import { words as operationWords } from '../operations/words.js';
import type { SubmitRefusal } from '../writes/submit.js';
import { words } from './words.js';

/** The operation that is in someone's way, with the button that ends it if it is only a proposal. */
export const obstacleBlocks = (ui: Ui, operation: Operation) => [
  ...operationSummaryBlocks(ui, operation),
  operation.state === 'proposed' && actions(...liveButtons(ui, operation)),
];

export const busy = (ui: Ui, operation: Operation | undefined) =>
  simpleMessage(words[ui.locale].busy, ...(operation ? obstacleBlocks(ui, operation) : []));

/** The answer to someone who would propose a decision on a request that already has a proposal. */
export function alreadyProposed(ui: Ui, proposal: Operation) {
  const text = words[ui.locale];
  return isOnlyAuthor(proposal, ui.reader)
    ? simpleMessage(text.yoursWaits, ...obstacleBlocks(ui, proposal))
    : simpleMessage(text.alreadyProposed, ...operationSummaryBlocks(ui, proposal));
}

function outOfDate(ui: Ui, action: Action, { difference, by }: { difference?: Difference; by?: Operation }) {
  const text = words[ui.locale];
  const target = isOnRequest(action) ? subjectOf(action) : action.contract.id;
  return simpleMessage(
    lines(text.changed, difference && operationWords[ui.locale].difference[difference], by && text.changedBy),
    ...(by ? operationSummaryBlocks(ui, by) : []),
    actions(button(text.review, kindOfAction(action).verb, target, 'primary')),
  );
}

export const alreadyClosed = (ui: Ui, card: CardState | undefined) =>
  simpleMessage(words[ui.locale].closed, ...(card ? statusBlocks(ui, card) : []));

export async function refusalOf(desk: Desk, ui: Ui, actor: Person, action: Action, refusal: SubmitRefusal) {
  switch (refusal.result) {
    case 'denied':
      return denied(ui, refusal.denial, actor.id);
    case 'switched_off':
      return simpleMessage(lines(words[ui.locale].nothingSent, switchedOffText(ui, refusal.kind)));
    case 'busy':
      return busy(ui, refusal.operation);
    case 'closed':
      return alreadyClosed(ui, await cardStateOf(desk, subjectOf(action)));
    case 'changed':
      return outOfDate(ui, action, refusal);
    default:
      return simpleMessage(words[ui.locale][refusal.result]);
  }
}

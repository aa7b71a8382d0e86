import { kindOfAction } from '../../../actions/presenters.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import type { Difference, Operation } from '../../../domain/operation.js';
import { actions, button, simpleMessage } from '../../../ui/blocks.js';
import type { Ui } from '../../../ui/format.js';
import { lines } from '../../../ui/markup.js';
import { statusBlocks } from '../cards/card.js';
import type { CardState } from '../cards/card-state.js';
import { operationSummaryBlocks } from '../operations/view.js';
import { words as operationWords } from '../operations/words.js';
import { words } from './words.js';

export const busy = (ui: Ui, operation: Operation | undefined) =>
  simpleMessage(words[ui.locale].busy, ...(operation ? operationSummaryBlocks(ui, operation) : []));

export function outOfDate(ui: Ui, action: Action, { difference, by }: { difference?: Difference; by?: Operation }) {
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

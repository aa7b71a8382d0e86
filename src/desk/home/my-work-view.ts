import { isOnRequest } from '../../domain/action.js';
import { hasNoApproval } from '../../domain/operation.js';
import type { Query } from '../../domain/query.js';
import { actions, type Block, context, header, lookupButton, type Maybe, section } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { headline } from '../../ui/headline.js';
import { join, lines } from '../../ui/markup.js';
import { headingOf } from '../../ui/request.js';
import { caseEntry, followUpEntry } from '../cases/view.js';
import { threadLink } from '../core/links.js';
import { dueLine, queueEntry, requestButtons, requestMoneyRow } from '../decisions/cards/request-view.js';
import { messageKeyOf } from '../decisions/operations/messages.js';
import {
  headingOfAction,
  liveButtons,
  operationButtons,
  seriesProgress,
  stateOf,
  termsOf,
} from '../decisions/operations/view.js';
import type { MyWork, OperationLine } from './my-work.js';
import { words } from './words.js';

export function operationSummary(ui: Ui, { operation, tracked }: OperationLine) {
  const { action } = operation;
  if (!isOnRequest(action)) return lines(headline(ui, headingOfAction(ui, action)), termsOf(ui, operation));
  if (!tracked) return action.request.id;
  const { request } = tracked;
  return lines(headline(ui, headingOf(ui, request)), requestMoneyRow(ui, { request, decision: operation }));
}

export const waitingOperation = (
  ui: Ui,
  line: OperationLine,
  withButtons: boolean,
  thread?: string,
): Maybe<Block>[] => [
  section(
    lines(
      operationSummary(ui, line),
      join([stateOf(ui, line.operation), line.tracked && dueLine(ui, line.tracked), threadLink(ui, thread)]),
    ),
  ),
  seriesProgress(ui, line.operation),
  withButtons && actions(...(line.tracked ? requestButtons(ui, line.tracked) : operationButtons(ui, line.operation))),
];

/** One titled section of "My work", or no blocks if it has no rows. `all` is the query that opens the full list. */
function workSection<Row>(
  ui: Ui,
  title: string,
  { total, rows }: { total: number; rows: Row[] },
  entry: (row: Row) => Maybe<Block>[],
  all?: Query,
): Maybe<Block>[] {
  if (rows.length === 0) return [];
  const more = total - rows.length;
  return [
    header(`${title} · ${ui.t.count(total)}`),
    ...rows.flatMap(entry),
    more > 0 && section(ui.t.andMore(more), all && lookupButton(ui.t.button.open, all)),
  ];
}

/** The section of requests awaiting a decision. Approvers see it in "My work"; others see it lower on the Home tab. */
export const queuePart = (ui: Ui, { queue, links, canDecide }: MyWork) =>
  workSection(
    ui,
    words[ui.locale].queue,
    queue,
    (row) => queueEntry(ui, row, { withButtons: canDecide, thread: threadLink(ui, links[row.key]) }),
    { type: 'pending' },
  );

/**
 * The blocks of "My work". `isSure` is false while the stored queue may be missing requests, and approvers are then not
 * told that nothing is waiting.
 */
export function myWorkBlocks(ui: Ui, work: MyWork, isSure: boolean): Maybe<Block>[] {
  const text = words[ui.locale];
  const { links, canDecide, userId } = work;
  const threadOf = ({ operation }: OperationLine) => links[messageKeyOf(operation)];
  const toApprove = (line: OperationLine) => waitingOperation(ui, line, true, threadOf(line));
  const proposal = (line: OperationLine) => [
    ...waitingOperation(ui, line, false, threadOf(line)),
    (canDecide || hasNoApproval(line.operation)) && actions(...liveButtons(ui, line.operation)),
  ];
  const unpaid = (unpaidCase: MyWork['cases']['rows'][number]) =>
    caseEntry(ui, unpaidCase, { decide: canDecide, propose: false }, links[unpaidCase.messageKey]);
  const myCases = { type: 'unpaid', owner: userId } as const;

  const blocks = [
    ...workSection(ui, text.toApprove, work.toApprove, toApprove, { type: 'proposals' }),
    ...(canDecide ? queuePart(ui, work) : []),
    ...workSection(ui, text.followUps, work.followUps, (row) => followUpEntry(ui, row, links), myCases),
    ...workSection(ui, text.proposals, work.proposals, proposal, { type: 'proposals' }),
    ...workSection(ui, text.cases, work.cases, unpaid, myCases),
  ];
  if (work.rightsInDoubt) return [context(`🔌 ${text.rightsInDoubt}`), ...blocks];
  return blocks.length === 0 && (isSure || !canDecide) ? [section(text.nothing)] : blocks;
}

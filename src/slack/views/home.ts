import type { HomeView } from '@slack/types';
import { nameOfAction } from '../../actions/faces.js';
import { moneyOf } from '../../actions/rules.js';
import type { Denial } from '../../desk/access.js';
import type { Home, OperationLine } from '../../desk/home.js';
import { isOnRequest } from '../../domain/action.js';
import { billsInDoubt, QUEUE_SOURCES, queueInDoubt } from '../../domain/health.js';
import {
  actions,
  type Block,
  context,
  divider,
  facts,
  header,
  lookupButton,
  type Maybe,
  plain,
  present,
  section,
} from '../../ui/blocks.js';
import { dateTime, nameOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { moneyRow } from '../../ui/money.js';
import { titleOf } from '../../ui/request.js';
import { MAX_COMMAND_LENGTH } from '../parser/tokens.js';
import { unpaidButton } from './bills.js';
import { countOf, healthWarning } from './health.js';
import { contractTitle, fateOf, operationButtons, peopleOf, stateLine, stateOf } from './operation.js';
import { denied } from './replies.js';
import { dueLine, queueEntry, requestButtons, requestMoneyRow } from './request.js';

function subjectOf(ui: Ui, { operation, held }: OperationLine) {
  const { action } = operation;
  if (!isOnRequest(action))
    return lines(
      bold(contractTitle(ui, action)),
      moneyRow(ui, moneyOf(operation), fateOf(operation)),
      nameOf(ui, action.contract.customer),
    );
  if (!held) return action.request.id;
  const { request } = held;
  return lines(
    bold(titleOf(ui, request)),
    requestMoneyRow(ui, { request, decision: operation }),
    nameOf(ui, request.customer),
    dueLine(ui, held),
  );
}

const group = (title: string, blocks: Maybe<Block>[]) => (blocks.length > 0 ? [divider, header(title), ...blocks] : []);

export function homeView(ui: Ui, home: Home, canDecide: boolean): HomeView {
  const { t } = ui;
  const { counts } = home;
  const search: Block = {
    type: 'input',
    block_id: 'search',
    dispatch_action: true,
    label: plain(t.home.search),
    element: {
      type: 'plain_text_input',
      action_id: 'search',
      placeholder: plain(t.home.searchHint, 150),
      max_length: MAX_COMMAND_LENGTH,
    },
  };
  const needPerson = home.needPerson.flatMap((line) => [
    section(lines(subjectOf(ui, line), stateOf(ui, line.operation))),
    canDecide && actions(...(line.held ? requestButtons(ui, line.held) : operationButtons(ui, line.operation))),
  ]);
  const recent = home.recent.map((line) => {
    const { operation } = line;
    return section(
      lines(
        subjectOf(ui, line),
        !isOnRequest(operation.action) && stateLine(ui, operation),
        join([
          isOnRequest(operation.action) && nameOfAction(ui, operation.action),
          line.held?.request.status === 'awaiting_customer' && t.home.withCustomer,
          peopleOf(operation),
          dateTime(ui, operation.settledAt),
        ]),
      ),
    );
  });
  const blocks = [
    header(t.home.title),
    ui.dryRun && context(`🧪 ${t.card.dryRun}`),
    healthWarning(ui, home.health, [...QUEUE_SOURCES, 'bills', 'customers', 'quote']),
    facts(
      [t.stats.waiting, countOf(ui, counts.waiting, queueInDoubt(home.health))],
      counts.overdue > 0 && [t.monthEnd.overdue, t.count(counts.overdue)],
      [t.home.needPerson, t.count(counts.needPerson)],
      [t.home.withCustomer, t.count(counts.withCustomer)],
      [t.stats.failedBills, countOf(ui, counts.failedBills, billsInDoubt(home.health))],
    ),
    counts.failedBills > 0 && actions(unpaidButton(ui)),
    search,
    ...group(t.home.needPerson, needPerson),
    ...group(
      ui.deadline ? t.monthEnd.mostUrgent : t.home.oldest,
      home.oldest
        .filter(({ key }) => !home.needPerson.some(({ held }) => held?.key === key))
        .flatMap((held) => queueEntry(ui, held, { withButtons: canDecide })),
    ),
    counts.waiting > home.oldest.length && actions(lookupButton(t.button.queue, { type: 'pending' })),
    ...group(t.home.recent, recent),
  ];
  return { type: 'home', blocks: present(blocks) };
}

export const lockedHome = (ui: Ui, denial: Denial, userId: string): HomeView => ({
  type: 'home',
  blocks: [header(ui.t.home.title), ...denied(ui, denial, userId).blocks],
});

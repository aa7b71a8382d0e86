import { isOnRequest, scheduleOf } from '../../../domain/action.js';
import { isAtRisk, isStoppedPlan, type Operation } from '../../../domain/operation.js';
import { actions, type Block, customerButton, lookupButton, type Maybe, section } from '../../../ui/blocks.js';
import { dateTime, type Ui } from '../../../ui/format.js';
import { headline } from '../../../ui/headline.js';
import { bold, join, lines } from '../../../ui/markup.js';
import { headingOfAction, operationButtons, stateOf, termsOf } from '../operations/view.js';
import { needsPerson } from './open-plans.js';
import { words } from './words.js';

/** A plan's row in a list. Only an approver gets its buttons. */
export function planEntry(ui: Ui, plan: Operation, withButtons: boolean): Maybe<Block>[] {
  const { action } = plan;
  if (isOnRequest(action)) return [];
  return [
    section(lines(headline(ui, headingOfAction(ui, action)), termsOf(ui, plan), stateOf(ui, plan))),
    !ui.shared &&
      actions(...(withButtons ? operationButtons(ui, plan) : []), customerButton(ui, action.contract.customer)),
  ];
}

/** The first of `total` open plans, a line each, in one block with the way to the whole list. */
export function plansSummary(ui: Ui, { total, rows }: { total: number; rows: Operation[] }): Maybe<Block> {
  const text = words[ui.locale];
  const line = (plan: Operation) =>
    !isOnRequest(plan.action) &&
    join([
      `${needsPerson(plan) ? '⚠️' : plan.dryRun ? '🧪' : '🗓️'} ${dateTime(ui, scheduleOf(plan.action)?.at)}`,
      headline(ui, headingOfAction(ui, plan.action)),
      isAtRisk(plan) && text.atRisk,
      isStoppedPlan(plan) && text.stopped,
    ]);
  return (
    total > 0 &&
    section(
      lines(
        bold(`${ui.t.list.scheduled} · ${ui.t.count(total)}`),
        ...rows.map(line),
        total > rows.length && ui.t.andMore(total - rows.length),
      ),
      lookupButton(ui.t.button.open, { type: 'scheduled' }),
    )
  );
}

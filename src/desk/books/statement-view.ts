import type { Sum } from '../../domain/bill.js';
import type { Period } from '../../domain/dates.js';
import {
  type Block,
  context,
  type Fact,
  facts,
  header,
  type Maybe,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { periodText, type Ui, won, wordFor } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import type { Caller } from '../core/caller.js';
import { mayBegin, sendFile } from '../records/send-file.js';
import { freshnessNote, hedged, hedgedSum } from '../shop/hedging.js';
import { type Statement, writeStatement } from './statement.js';
import { statementWords } from './statement-table.js';
import { totalFacts } from './totals-view.js';
import { words } from './words.js';

function group(title: string, rows: Fact[]): Maybe<Block>[] {
  const table = facts(...rows);
  return table ? [header(title), table] : [];
}

function rollForward(ui: Ui, { debt, difference, freshness }: Statement['billing']): Block {
  const labels = words[ui.locale].billing;
  // Until every bill has been read, each figure is only a minimum, so a 0 is shown as "unknown".
  const isPartial = freshness.state === 'loading' || freshness.state === 'incomplete';
  const shown = (total: Sum) => hedged(ui, sumText(ui, total), freshness.state, isPartial && total.sum === 0);
  const { opening, failed, adjusted, recovered, writtenOff, closing } = debt;
  return section(
    lines(
      bold(labels.unpaid),
      `${labels.opening} ${shown(opening)}`,
      `+ ${labels.failed} ${shown(failed)}`,
      adjusted.sum !== 0 && `${adjusted.sum < 0 ? '−' : '+'} ${labels.adjusted} ${won(ui, Math.abs(adjusted.sum))}`,
      `− ${labels.recovered} ${shown(recovered)}`,
      `− ${labels.writtenOff} ${shown(writtenOff)}`,
      bold(`= ${labels.closing} ${shown(closing)}`),
      difference !== 0 &&
        `⚠️ ${(difference > 0 ? labels.moreUnpaid : labels.lessUnpaid)(won(ui, Math.abs(difference)))}`,
    ),
  );
}

function statementSheet(ui: Ui, period: Period, statement: Statement, delivery: string): RenderedMessage {
  const text = words[ui.locale];
  const { rows, totals, waiting, unclear, billing } = statement;
  const open = Object.entries(waiting).flatMap(([name, count]) =>
    count > 0 ? `${wordFor(text.waiting, name)} ${ui.t.count(count)}` : [],
  );
  const title = join([bold(text.title), periodText(ui, period), text.rows(rows)]);
  return renderMessage(title, [
    section(title),
    ...group(text.cash, totalFacts(ui, totals, ['fee', 'refund', 'final', 'first_payment', 'setup_fee', 'buyout'])),
    ...group(text.promised, totalFacts(ui, totals, ['adjustment'])),
    ...group(text.forgone, totalFacts(ui, totals, ['waived', 'written_off'])),
    Boolean(totals.fee_quoted?.sum || totals.fee_quoted?.unknown) &&
      totals.fee_quoted &&
      context(`${text.file.heading.fee_quoted} ${sumText(ui, totals.fee_quoted)}`),
    unclear > 0 && section(`⚠️ ${text.unclear}: ${ui.t.count(unclear)}`),
    open.length > 0 && section(lines(bold(text.inNoTotal), join(open))),
    ...group(text.billing.title, [
      [text.billing.collected, hedgedSum(ui, billing.collected)],
      [text.billing.refunded, hedgedSum(ui, billing.refunded)],
    ]),
    rollForward(ui, billing),
    (totals.written_off?.sum ?? 0) !== billing.debt.writtenOff.sum &&
      context(
        text.billing.writtenOffElsewhere(
          won(ui, Math.abs((totals.written_off?.sum ?? 0) - billing.debt.writtenOff.sum)),
        ),
      ),
    freshnessNote(ui, billing.freshness),
    section(delivery),
    context(text.scope),
  ]);
}

export async function sendStatement(caller: Caller, period: Period) {
  const { desk, ui } = caller;
  if (!(await mayBegin(caller, 'view', 'statement'))) return;
  await sendFile(caller, period, {
    names: ['statement', 'statement'],
    write: (options, target) => writeStatement(desk.db, options, statementWords(ui.locale), target, desk.settings),
    reply: (statement, refusal) => statementSheet(ui, period, statement, refusal ?? words[ui.locale].sent),
  });
}

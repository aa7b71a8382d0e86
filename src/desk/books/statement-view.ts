import type { Writable } from 'node:stream';
import type { Sum } from '../../domain/bill.js';
import { type Period, spanOf } from '../../domain/dates.js';
import type { Column, Totals } from '../../domain/ledger.js';
import {
  actions,
  context,
  type Maybe,
  present,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { periodText, type Ui, won, wordFor } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { adjustmentAmountText, signedAmountText, sumText } from '../../ui/money.js';
import { type RollForward, rollForward } from '../cases/debts.js';
import type { Caller } from '../core/caller.js';
import type { ExportOptions } from '../records/export.js';
import { exportOptionsOf, mayBegin, sendFile } from '../records/send-file.js';
import { type Unrecorded, unrecordedIn } from '../shop/first-run.js';
import { type Freshness, freshnessNote, hedged, unrecordedNote } from '../shop/hedging.js';
import { otherFigures, overviewButton } from './other-figures.js';
import { type Statement, writeStatement } from './statement.js';
import { statementWords } from './statement-table.js';
import { words } from './words.js';

/** Some of the ledger's totals under a title. A total of 0 is left out, unless its absence would raise a question. */
function group(ui: Ui, title: string, totals: Totals, columns: Column[]) {
  const rows = columns.map((column): Maybe<string> => {
    const { sum = 0, unknown = 0 } = totals[column] ?? {};
    // Fees and refunds are paid only as part of a final amount, so that is shown with them.
    const always = column === 'waived' || (column === 'final' && Boolean(totals.fee?.sum || totals.refund?.sum));
    const show = column === 'final' ? signedAmountText : column === 'adjustment' ? adjustmentAmountText : won;
    return (
      (sum !== 0 || unknown > 0 || always) && `${words[ui.locale].total[column]} ${sumText(ui, { sum, unknown }, show)}`
    );
  });
  return rows.some(Boolean) && section(lines(bold(title), ...present(rows)));
}

function debtLines(ui: Ui, debt: RollForward, state: Freshness['state']) {
  const labels = words[ui.locale].debt;
  // Until every bill has been read, each figure is only a minimum, so a 0 is shown as "unknown".
  const isPartial = state === 'loading' || state === 'incomplete';
  const shown = (total: Sum) => hedged(ui, sumText(ui, total), state, isPartial && total.sum === 0);
  const { opening, failed, adjusted, recovered, writtenOff, closing } = debt;
  return lines(
    bold(labels.title),
    `${labels.opening} ${shown(opening)}`,
    `+ ${labels.failed} ${shown(failed)}`,
    adjusted.sum !== 0 && `${adjusted.sum < 0 ? '−' : '+'} ${labels.adjusted} ${won(ui, Math.abs(adjusted.sum))}`,
    `− ${labels.recovered} ${shown(recovered)}`,
    `− ${labels.writtenOff} ${shown(writtenOff)}`,
    bold(`= ${labels.closing} ${shown(closing)}`),
  );
}

function statementSheet(ui: Ui, period: Period, statement: Statement, whyNoFile: string | undefined): RenderedMessage {
  const text = words[ui.locale];
  const { rows, unrecorded, totals, waiting, unclear, billing } = statement;
  const { debt, difference, freshness } = billing;
  const open = Object.entries(waiting).flatMap(([name, count]) =>
    count > 0 ? `${wordFor(text.waiting, name)} ${ui.t.count(count)}` : [],
  );
  const quoted = totals.fee_quoted;
  const writeOffGap = Math.abs((totals.written_off?.sum ?? 0) - debt.writtenOff.sum);
  const title = join([bold(text.title), periodText(ui, period), text.rows(rows)]);
  return renderMessage(title, [
    section(lines(title, whyNoFile ?? text.sent)),
    unrecordedNote(ui, unrecorded),
    group(ui, text.cash, totals, ['fee', 'refund', 'final', 'first_payment', 'setup_fee', 'buyout']),
    quoted && (quoted.sum !== 0 || quoted.unknown > 0) && context(`${text.total.fee_quoted} ${sumText(ui, quoted)}`),
    group(ui, text.promised, totals, ['adjustment']),
    group(ui, text.forgone, totals, ['waived', 'written_off']),
    unclear > 0 && section(`⚠️ ${text.unclear}: ${ui.t.count(unclear)}`),
    section(
      lines(
        debtLines(ui, debt, freshness.state),
        difference !== 0 &&
          `⚠️ ${(difference > 0 ? text.debt.moreUnpaid : text.debt.lessUnpaid)(won(ui, Math.abs(difference)))}`,
      ),
    ),
    unrecorded && context(text.debt.beforeFirstRun),
    writeOffGap > 0 && context(text.debt.writtenOffElsewhere(won(ui, writeOffGap))),
    freshnessNote(ui, freshness),
    open.length > 0 && context(`${text.inNoTotal}: ${open.join(' · ')}`),
    actions(overviewButton(ui, period)),
  ]);
}

/** The reply for a period before the desk first ran. It comes with no file, since an empty one would read as "none". */
function earlierSheet(ui: Ui, period: Period, unrecorded: Unrecorded, debt: RollForward): RenderedMessage {
  const text = words[ui.locale];
  const title = join([bold(text.title), periodText(ui, period)]);
  const showsDebt = Object.values(debt).some(({ sum, unknown }) => sum !== 0 || unknown > 0);
  return renderMessage(title, [
    section(title),
    unrecordedNote(ui, unrecorded),
    showsDebt && section(debtLines(ui, debt, 'incomplete')),
    showsDebt && context(text.debt.beforeFirstRun),
    otherFigures(ui, period),
  ]);
}

/** Without `hasFile`, only the totals are shown: someone who asks for one of its figures has not asked for a file. */
export async function sendStatement(caller: Caller, period: Period, hasFile = true) {
  const { desk, ui } = caller;
  if (!(await mayBegin(caller, 'view', 'statement'))) return;
  const span = spanOf(period, ui.zone);
  const unrecorded = await unrecordedIn(desk.db, span, ui.now);
  if (unrecorded?.isWholePeriod)
    return caller.reply(earlierSheet(ui, period, unrecorded, await rollForward(desk.db, span)));
  const write = (options: ExportOptions, target?: Writable) =>
    writeStatement(desk.db, options, statementWords(ui.locale), target, desk.settings);
  if (!hasFile)
    return caller.reply(
      statementSheet(ui, period, await write(exportOptionsOf(caller, period)), words[ui.locale].notSent),
    );
  await sendFile(caller, period, {
    names: ['statement', 'statement'],
    write,
    reply: (statement, refusal) => statementSheet(ui, period, statement, refusal),
  });
}

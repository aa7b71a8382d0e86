import { moneyOf } from '../../../actions/rules.js';
import { onCycles, stoppedShort } from '../../../actions/series.js';
import { isLive, type Operation } from '../../../domain/operation.js';
import { type Block, type Maybe, section } from '../../../ui/blocks.js';
import { cyclesOf, type Ui } from '../../../ui/format.js';
import { join, lines } from '../../../ui/markup.js';
import { figuresOf } from '../../../ui/money.js';
import { words } from './words.js';

/**
 * Shows which cycles of a series were applied and which were not. Shown only when Bootpay has failed to confirm a
 * cycle.
 */
export function seriesProgress(ui: Ui, operation: Operation): Maybe<Block> {
  const { series, action, state, result, checked } = operation;
  if (!series || !stoppedShort(operation)) return undefined;
  const labels = words[ui.locale].series;
  const { from, to, cycle, restUnknown } = series;
  const row = (
    label: string,
    first: number,
    last: number,
    figures = moneyOf({ action: onCycles(action, first, last) }),
  ) => first <= last && join([`${label}: ${cyclesOf(ui, { from: first, to: last })}`, ...figuresOf(ui, figures)]);
  const isUnclear = isLive(state) || state === 'superseded' || (state === 'dropped' && !checked);
  const cycleLabel =
    state === 'applied' ? `✅ ${labels.done}` : isUnclear ? `❓ ${labels.unconfirmed}` : `⛔ ${labels.notDone}`;
  return section(
    lines(
      row(labels.approved, from, to),
      row(`✅ ${labels.done}`, from, cycle - 1),
      row(cycleLabel, cycle, cycle, moneyOf({ action, result })),
      row(restUnknown ? `❓ ${labels.restUnknown}` : `⛔ ${labels.notSent}`, cycle + 1, to),
      cycle < to && !restUnknown && labels.startAgain,
    ),
  );
}

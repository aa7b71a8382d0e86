import type { Figure } from '../../bootpay/reads.js';
import type { Ui } from '../../ui/format.js';
import { sumText } from '../../ui/money.js';
import { qualified } from '../health/view.js';

/**
 * A count of 0 from an inexact local copy is shown as "unknown", because matching records may not have been read yet.
 */
const isBlank = ({ count, state }: Figure) => count === 0 && state !== 'exact';

export const figureCount = (ui: Ui, figure: Figure, show = ui.t.count) =>
  isBlank(figure) ? ui.t.unknown : qualified(ui, show(figure.count), figure.state);

export function figureSum(ui: Ui, figure: Figure): string {
  const isAllUnknown = figure.sum === 0 && figure.unknown > 0;
  return isBlank(figure) ? ui.t.unknown : qualified(ui, sumText(ui, figure), isAllUnknown ? 'exact' : figure.state);
}

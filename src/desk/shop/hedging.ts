import { z } from 'zod';
import { Failure } from '../../domain/failure.js';
import { type Block, context } from '../../ui/blocks.js';
import { dateTime, explain, type Ui } from '../../ui/format.js';
import { join } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { words } from './words.js';

/** How far a result from the local copy can be trusted. Only an `exact` result may present its total as complete. */
export const Freshness = z.object({
  /**
   * `behind`: the local copy is known to differ from Bootpay, or has not been checked recently.
   * `incomplete`: Bootpay does not return all of its rows.
   */
  state: z.enum(['exact', 'loading', 'behind', 'incomplete']),
  /** When the local copy was last checked against Bootpay. */
  asOf: z.number().optional(),
  failure: Failure.optional(),
});
export type Freshness = z.infer<typeof Freshness>;

/**
 * A list's row count and total. `unknown` counts the rows with no amount in won, and `undecided` counts the rows for
 * which the local copy cannot tell whether they match the filter.
 */
export const Figure = Freshness.pick({ state: true }).extend({
  count: z.number(),
  sum: z.number(),
  unknown: z.number(),
  undecided: z.number(),
});
export type Figure = z.infer<typeof Figure>;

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

/** Formats a count. One that may be too low reads "at least N", and is not shown as a number when N is 0. */
export const countOf = ({ t }: Ui, count: number, inDoubt = false) =>
  inDoubt ? (count === 0 ? t.list.noCount : t.list.atLeast(t.count(count))) : t.count(count);

/** Adds "about" or "at least" to a figure from the local copy, unless the local copy is exact. */
export const qualified = ({ t }: Ui, figure: string, state: Freshness['state']) =>
  state === 'exact' ? figure : (state === 'behind' ? t.list.about : t.list.atLeast)(figure);

/** How fresh an answer from the local copy is, or why it is not exact. */
export function freshnessNote(ui: Ui, { state, asOf, failure }: Freshness): Block {
  const text = words[ui.locale];
  if (state === 'exact') return context(text.asOf(dateTime(ui, asOf)));
  const cause = {
    loading: `⏳ ${text.loading}`,
    behind: `⚠️ ${text.catchingUp(dateTime(ui, asOf))}`,
    incomplete: `⚠️ ${text.withheld}`,
  };
  return context(join([cause[state], failure && explain(ui, failure)], ' '));
}

/**
 * Warns that Bootpay did not answer, so the page shows the local copy as of `asOf`. No block if `asOf` is undefined.
 */
export const fromCopyNote = (ui: Ui, asOf: number | undefined) =>
  asOf !== undefined && context(`⚠️ ${words[ui.locale].fromCopy(dateTime(ui, asOf))}`);

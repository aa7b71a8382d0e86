// The rules for hedging a figure: when a count or a total may be shown plainly, and what is shown when it may not.

import { z } from 'zod';
import { Failure } from '../../domain/failure.js';
import { type Block, context, section } from '../../ui/blocks.js';
import { date, dateTime, explain, type Ui } from '../../ui/format.js';
import { join } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import type { Unrecorded } from './first-run.js';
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

type State = Freshness['state'];

/** The state of one figure. Even from an exact copy, it is only a lower bound if rows may be missing from it. */
export function stateOfFigure(copy: { state: State; unreadable?: number } | undefined, mayMissRows: boolean): State {
  const { state = 'exact', unreadable } = copy ?? {};
  return state === 'exact' && (mayMissRows || unreadable) ? 'incomplete' : state;
}

/**
 * Adds "about" or "at least" to a figure that is not exact. If it counted nothing, `blank` is shown instead of a zero.
 */
export function hedged({ t }: Ui, figure: string, state: State, isEmpty = false, blank = t.unknown): string {
  if (state === 'exact') return figure;
  return isEmpty ? blank : (state === 'behind' ? t.list.about : t.list.atLeast)(figure);
}

export const hedgedCount = (ui: Ui, { count, state }: Pick<Figure, 'count' | 'state'>, show = ui.t.count) =>
  hedged(ui, show(count), state, count === 0);

/** A total in which every amount is unknown already says so, and is not hedged as well. */
export const hedgedSum = (ui: Ui, total: Omit<Figure, 'undecided'>) =>
  hedged(ui, sumText(ui, total), total.sum === 0 && total.unknown > 0 ? 'exact' : total.state, total.count === 0);

/** A count of the desk's own records, which may be too low while Bootpay cannot be read in full. */
export const countInDoubt = (ui: Ui, count: number, inDoubt?: boolean) =>
  hedged(ui, ui.t.count(count), inDoubt ? 'incomplete' : 'exact', count === 0, ui.t.list.noCount);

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

/** Says from when the desk's own records count. For a period that they do not cover at all, this is the answer. */
export function unrecordedNote(ui: Ui, unrecorded: Unrecorded | undefined) {
  const text = words[ui.locale];
  if (!unrecorded) return undefined;
  const { firstRunAt, isWholePeriod } = unrecorded;
  return isWholePeriod
    ? section(text.beforeFirstRun(date(ui, firstRunAt)))
    : context(text.sinceFirstRun(dateTime(ui, firstRunAt)));
}

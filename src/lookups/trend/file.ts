import { exportRows } from '../../desk/records/export.js';
import type { Table } from '../../desk/records/table-file.js';
import { type Freshness, freshnessNote, stateOfFigure } from '../../desk/shop/hedging.js';
import { spanOf } from '../../domain/dates.js';
import { context } from '../../ui/blocks.js';
import { type Ui, wordFor } from '../../ui/format.js';
import type { ListFile } from '../define.js';
import { countOf, type Month, rateOf, type Trend } from './load.js';
import { hasUndated, titleOf } from './view.js';
import { words } from './words.js';

interface Value {
  count?: number;
  state: Freshness['state'];
}

const FIGURES: Record<string, (month: Month) => Value> = {
  collected: ({ collected }) => ({ count: collected.sum, state: stateOfFigure(collected, collected.unknown > 0) }),
  began: ({ began }) => began,
  ended: ({ ended }) => ended,
  at_start: ({ churn }) => countOf(churn, 'atStart'),
  left: ({ churn }) => countOf(churn, 'left'),
  rate: ({ churn }) => ({ count: rateOf(churn).percent, state: rateOf(churn).state }),
  joined_and_left: ({ churn }) => countOf(churn, 'joinedAndLeft'),
};

const inexactIn = (month: Month) =>
  Object.entries(FIGURES).flatMap(([name, valueIn]) => (valueIn(month).state === 'exact' ? [] : name));

/** A figure that is not exact and has counted nothing is left empty, since a spreadsheet would take a 0 at its word. */
const cellOf = ({ count, state }: Value) => (state === 'exact' ? count : count || undefined);

function tableOf({ locale, zone }: Ui): Table<Month> {
  const text = words[locale];
  const heading = (column: string) => wordFor(text.column, column) ?? column;
  return {
    heading,
    columns: {
      from: ({ period }) => new Date(spanOf(period, zone).from),
      to: ({ period }) => new Date(spanOf(period, zone).to - 1),
      ...Object.fromEntries(
        Object.entries(FIGURES).map(([name, valueIn]) => [name, (month: Month) => cellOf(valueIn(month))]),
      ),
      partial: ({ isPartial }) => (isPartial ? text.yes : undefined),
      inexact: (month) => inexactIn(month).map(heading),
    },
  };
}

/** The trend as a CSV, with a row for each month. */
export function fileOf(ui: Ui, trend: Trend): ListFile {
  const { freshness, months, period } = trend;
  async function* rows() {
    yield months;
  }
  return {
    heading: titleOf(ui, trend),
    caveats: [freshness && freshnessNote(ui, freshness), hasUndated(trend) && context(words[ui.locale].undated)],
    isExact: months.every((month) => inexactIn(month).length === 0),
    period,
    write: (db, what, options, target) => exportRows(db, what, tableOf(ui), rows(), options, target),
  };
}

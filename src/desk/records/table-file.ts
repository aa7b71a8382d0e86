import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import { isoIn } from '../../domain/time.js';

export type Format = 'csv' | 'jsonl';

/** One value of an exported row. A `Date` is a timestamp, which CSV and JSON Lines format differently. */
export type Cell = string | number | Date | string[] | undefined;

export interface Table<Row> {
  columns: Record<string, (row: Row) => Cell>;
  /** The id of the customer whose data a row shows, for the access log. */
  customerOf?(row: Row): string | undefined;
  /** `heading` and `worded` translate a CSV's column headings and cell values. JSON Lines output is not translated. */
  heading?(column: string): string;
  worded?(column: string, cell: Cell): Cell;
}

const LIKE_A_FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const LIKE_A_VALUE =
  /^(?:[\s(₩$]*\d[\d\s.,:/%)년월일-]*(?:[ap]m)?|[\d.]+e[+-]?\d+|true|false|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]?\d+)$/i;

/**
 * Prefixes an apostrophe to text that Excel would misread. Excel runs formulas, rounds long ids, drops leading zeros
 * and turns "1-2" into a date.
 */
const asText = (text: string) => (LIKE_A_FORMULA.test(text) || LIKE_A_VALUE.test(text) ? `'${text}` : text);

function csvCell(cell: Cell, zone: string) {
  // Excel recognises "YYYY-MM-DD HH:MM:SS" as a date, but not ISO 8601.
  if (cell instanceof Date) return isoIn(cell.getTime(), zone).slice(0, 19).replace('T', ' ');
  return Array.isArray(cell) ? asText(cell.join(', ')) : typeof cell === 'string' ? asText(cell) : cell;
}

const CSV = { record_delimiter: 'windows', quoted_match: /[\r\n]/ } as const;

/** Streams batches of rows to `target`, so that memory use does not grow with the size of the export. */
export function writeTable<Row>(
  table: Table<Row>,
  batches: AsyncIterable<Row[]>,
  { format, zone }: { format: Format; zone: string },
  target: Writable,
) {
  const { heading = (column) => column, worded = (_, cell) => cell } = table;
  const columns = Object.entries(table.columns);
  const csv = (rows: Row[]) =>
    stringify(
      rows.map((row) => columns.map(([name, cell]) => csvCell(worded(name, cell(row)), zone))),
      CSV,
    );
  const jsonCell = (cell: Cell) => (cell instanceof Date ? isoIn(cell.getTime(), zone) : (cell ?? null));
  const jsonLine = (row: Row) =>
    `${JSON.stringify(Object.fromEntries(columns.map(([name, cell]) => [name, jsonCell(cell(row))])))}\n`;
  return pipeline(async function* () {
    // Without the byte-order mark, Korean Excel reads the file as CP949.
    if (format === 'csv') yield stringify([columns.map(([name]) => heading(name))], { ...CSV, bom: true });
    for await (const rows of batches) yield format === 'csv' ? csv(rows) : rows.map(jsonLine).join('');
  }, target);
}

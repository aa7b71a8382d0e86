import { z } from 'zod';
import { id, number, time } from '../../bootpay/fields.js';
import { groupBy } from '../../domain/group-by.js';
import { safeName, typeOf } from './vocabulary.js';

/** A raw record, exactly as Bootpay sent it. */
export type RawRecord = Record<string, unknown>;

const RowSchema = z.record(z.string(), z.unknown());
export const rowOf = (value: unknown): RawRecord => RowSchema.safeParse(value).data ?? {};
export const rowsOf = (value: unknown): RawRecord[] => (Array.isArray(value) ? value.map(rowOf) : []);

export const idIn = (value: unknown) => id.parse(value);
export const numberIn = (value: unknown) => number.parse(value);
export const timeIn = (value: unknown) => time.parse(value);

/** Counts the items by label, as sorted "label ×n" lines. */
export const tally = <Item>(items: Item[], labelOf: (item: Item) => string) =>
  [...groupBy(items, labelOf)].map(([label, group]) => `${label} ×${group.length}`).sort();

/**
 * Returns the line "label: n of m", where n items satisfy `holds`. Items for which it returns undefined are left out.
 */
export function share<Item>(label: string, items: Item[], holds: (item: Item) => boolean | undefined): string[] {
  const known = items.map(holds).filter((verdict) => verdict !== undefined);
  return known.length > 0 ? [`${label}: ${known.filter(Boolean).length} of ${known.length}`] : [];
}

/** Names which of the space-separated `fields` have a value in the row, as "with a+b" or "with none". */
export const having = (row: RawRecord, fields: string) =>
  `with ${
    fields
      .split(' ')
      .filter((field) => row[field] != null && row[field] !== '')
      .join('+') || 'none'
  }`;

/** Compares two numbers as `<`, `=`, `>` or `?` (unknown), so that a report need not reveal either number. */
export const compared = (one: number | undefined, other: number | undefined) =>
  one === undefined || other === undefined ? '?' : one === other ? '=' : one < other ? '<' : '>';

const DEPTH = 4;

/** Every value in a record, nested ones included, under a path that is safe to print. */
export function fieldsIn(row: RawRecord, prefix = '', depth = DEPTH): { path: string; value: unknown }[] {
  return Object.entries(depth > 0 ? row : {}).flatMap(([name, value]) => {
    const path = `${prefix}${safeName(name)}`;
    const nested = Array.isArray(value)
      ? rowsOf(value).flatMap((item) => fieldsIn(item, `${path}[].`, depth - 1))
      : fieldsIn(rowOf(value), `${path}.`, depth - 1);
    return [{ path, value }, ...nested];
  });
}

/** Describes the names and types of the rows' fields on one line, without any values. */
export function shapeOf(label: string, rows: RawRecord[]): string[] {
  const fields = groupBy(
    rows.flatMap((row) => fieldsIn(row)),
    ({ path }) => path,
  );
  const described = [...fields].map(
    ([path, seen]) => `${path}: ${[...new Set(seen.map(({ value }) => typeOf(value)))].sort().join('|')}`,
  );
  return described.length > 0 ? [`${label} { ${described.sort().join(', ')} }`] : [];
}

import { z } from 'zod';
import { clip, isId, tidy } from '../domain/text.js';

/** Makes a field lenient: a missing or malformed value becomes undefined instead of failing the whole record. */
export const tolerant = <Schema extends z.ZodType>(schema: Schema) =>
  schema
    .nullish()
    .catch(undefined)
    .transform((value) => value ?? undefined)
    .optional();

const scalar = z.union([z.string(), z.number()]);
const textUpTo = (max: number) => tolerant(scalar.transform((value) => clip(tidy(String(value)), max) || undefined));

export const text = textUpTo(200);
export const longText = textUpTo(20_000);
export const id = tolerant(scalar.transform(String).refine(isId));
export const flag = tolerant(z.boolean());
export const number = tolerant(
  z.union([
    z.number(),
    z
      .string()
      .regex(/^-?\d+(?:\.\d+)?$/)
      .transform(Number),
  ]),
);

/**
 * Parses a Bootpay timestamp. Bootpay does not document the zone of times without an offset, so Korean time is assumed.
 */
function parseTime(value: string): number {
  const local = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?$/.exec(value);
  if (local) return Date.parse(`${local[1]}T${local[2] ?? '00:00'}+09:00`);
  return /^\d{4}-\d\d-\d\d.*(?:Z|UTC|[+-]\d\d:?\d\d)$/.test(value) ? Date.parse(value) : Number.NaN;
}

export const time = tolerant(z.string().transform(parseTime).pipe(z.number()));

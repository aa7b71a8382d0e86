import type { Request } from '../domain/request.js';
import { type Finding, fail, ok, warn } from './finding.js';
import type { Survey, SurveyedKind } from './survey/survey.js';
import type { words } from './words.js';

type Words = typeof words.en.codes;

const KINDS: SurveyedKind[] = ['requests', 'subscriptions', 'bills'];

/** Compares the fields and codes that this Bootpay project sends with those that subsdesk understands. */
export const compareCodes = (
  survey: Survey,
  listings: Record<SurveyedKind, { unreadable: number } | undefined>,
  t: Words,
) => KINDS.flatMap((kind) => (listings[kind] ? compare(survey, kind, listings[kind].unreadable, t) : []));

function compare(survey: Survey, kind: SurveyedKind, unreadable: number, t: Words): Finding[] {
  const { rows, fields, statuses, types } = survey.of(kind);
  const records = t.kind[kind];
  if (rows === 0) return [ok(t.noneYet(records))];
  const names = (understood: boolean) =>
    fields.filter((field) => field.understood === understood).map(({ name }) => name);
  return [
    ok(t.fields(records, names(true).length, names(false).join(', ') || t.none)),
    ...understood(t.statuses(records), statuses),
    ...understood(t.types, types),
    ...(statuses.length === 0 || unknownAmong(statuses).length > 0
      ? [warn(t.unknownStatus(records, unknownAmong(statuses).join(', ') || t.none), t.reportIt)]
      : []),
    ...(unreadable > 0 ? [fail(t.withoutId(unreadable, records), t.reportIt)] : []),
  ];
}

type Codes = { code: string; meaning?: string }[];

const unknownAmong = (codes: Codes) => codes.filter(({ meaning }) => !meaning).map(({ code }) => code);

function understood(label: string, codes: Codes): Finding[] {
  const pairs = codes.flatMap(({ code, meaning }) => (meaning ? `${code} = ${meaning}` : []));
  return pairs.length > 0 ? [ok(`${label}: ${pairs.join(', ')}`)] : [];
}

const isNumber = (code: string) => /^-?\d+$/.test(code);

/**
 * A value for BOOTPAY_REQUEST_TYPES, to be checked by the user. An unknown type gets a placeholder, because a guess could
 * be pasted as is, and cards would show it as certain.
 */
export function typePairsOf(survey: Survey): string {
  const unknown = unknownAmong(survey.of('requests').types).filter(isNumber);
  return [...[...survey.types].map((pair) => pair.join(':')), ...unknown.map((code) => `${code}:<kind>`)].join(',');
}

/**
 * Warns once about request types that are unknown or only `presumed`. The warning names an example request of each
 * type, for the user to look up in Bootpay's console.
 */
export function examineTypes(survey: Survey, requests: Request[], presumed: boolean, t: Words): Finding[] {
  const { rows, types } = survey.of('requests');
  const unknown = unknownAmong(types);
  // BOOTPAY_REQUEST_TYPES maps numbers only, so it cannot fix a request type that is a word or is missing.
  const unnameable = (rows > 0 && types.length === 0) || !unknown.every(isNumber);
  if (unnameable) return [warn(t.unknownType(unknown.join(', ') || t.none), t.reportIt)];
  if (!presumed && unknown.length === 0) return [];
  const oneOfEach = new Map(
    requests.flatMap(({ rawKind, id }) => (rawKind ? [[rawKind, t.typeExample(rawKind, id)]] : [])),
  );
  const [text, fix] =
    unknown.length > 0 ? [t.unknownType(unknown.join(', ')), t.nameTypes] : [t.typesPresumed, t.lookUpTypes];
  return [
    { ...warn(text, fix, [...oneOfEach.values()].join('; ')), example: `BOOTPAY_REQUEST_TYPES=${typePairsOf(survey)}` },
  ];
}

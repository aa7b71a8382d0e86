import type { Survey, SurveyedKind } from '../bootpay/survey.js';
import type { TerminalWords } from '../i18n/terminal.js';
import { type Finding, fail, ok, warn } from './finding.js';

type Words = TerminalWords['doctor']['codes'];

const KINDS: SurveyedKind[] = ['requests', 'subscriptions', 'bills'];

/** The fields and codes that this project sends, against those that subsdesk knows. */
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
  const codes = (label: string, seen: typeof statuses, fix: string) => {
    const text = `${label}: ${seen.map(({ code, meaning }) => `${code} = ${meaning ?? t.notUnderstood}`).join(', ') || t.none}`;
    return seen.length > 0 && seen.every(({ meaning }) => meaning) ? ok(text) : warn(text, fix);
  };
  return [
    {
      ...ok(t.fields(records, names(true).length, names(false).join(', ') || t.none)),
      shape: fields.map(({ name, types: seen }) => `${name}: ${seen.join('|')}`).join(', '),
    },
    codes(t.statuses(records), statuses, t.reportIt),
    ...(kind === 'requests' ? [codes(t.types, types, t.nameTypes)] : []),
    ...(unreadable > 0 ? [fail(t.withoutId(unreadable, records), t.reportIt)] : []),
  ];
}

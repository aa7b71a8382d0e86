// Finds the lines of `.env` that are probably not read the way that their author meant. A warning names a line and a
// setting, and never a value, which may be a secret.

import type { Locale } from '../i18n/words.js';
import { ENV_FILE, linesOf, readIfPresent, valuesOf } from './env-file.js';
import { type Assignment, SAFEGUARDS, takesEffect } from './env-lines.js';
import type { Warning } from './problems.js';
import { type Env, VARIABLE_NAMES } from './schema.js';
import { unquoted } from './values.js';
import { words } from './words.js';

type Words = typeof words.en.lines;

const textOf = (assignment: Assignment) => unquoted(valuesOf([assignment])[assignment.name]);

/** Whether a `#` ends the value, although what follows looks like more of the value and not like a comment. */
function isCutShort({ name, plain, line }: Assignment): boolean {
  const isQuoted = /^\w+=(["'`]).*\1 *(?:#.*)?$/s.test(plain);
  const [, before, after = ''] = /(.)#(.*)/.exec(line) ?? [];
  if (isQuoted || before === undefined) return false;
  if (before !== ' ') return !/^\w+=#(?: |$)/.test(plain);
  // Only a reason is free text. In any other value, what follows a space can only be more of a list of people.
  return (name === 'REJECT_REASONS' ? /^[^ #]|\| *\S/ : /, *[UWS]\d/).test(after);
}

/** An earlier line that is empty, as in a copy of `.env.example`, or that has the same value, loses nothing. */
function overrides(settings: Assignment[], t: Words): Warning[] {
  return settings.flatMap((earlier) => {
    const { name, first } = earlier;
    const last = settings.findLast((one) => one.name === name && takesEffect(one));
    if (!last || !textOf(earlier) || textOf(earlier) === textOf(last)) return [];
    return { text: (textOf(last) ? t.overrides : t.empties)(last.first + 1, name, first + 1), fix: t.keepOne };
  });
}

/** Unlike a missing DRY_RUN, an empty one suggests that a value was meant to be there. */
function emptyDryRun(settings: Assignment[], environment: Env, t: Words): Warning[] {
  const lines = settings.filter(({ name }) => name === 'DRY_RUN');
  const last = lines.at(-1);
  const emptyLine = last && !textOf(last) ? last.first + 1 : undefined;
  const value = unquoted(environment.DRY_RUN?.trim() || valuesOf(lines).DRY_RUN);
  if (value) return emptyLine ? [{ text: t.emptyIsIgnored(emptyLine), fix: t.removeLine }] : [];
  const places = [
    ...(emptyLine ? [t.onLine(emptyLine)] : []),
    ...(environment.DRY_RUN !== undefined ? [t.inEnvironment] : []),
  ];
  return places.map((place) => ({ text: t.emptyIsLive(place), fix: t.sayWhich }));
}

/** A variable left in a shell would otherwise silently undo the safeguard that `.env` shows. */
function overriddenSafeguards(settings: Assignment[], environment: Env, t: Words): Warning[] {
  const file = valuesOf(settings);
  return SAFEGUARDS.filter((name) => {
    const written = unquoted(file[name]);
    return written && environment[name]?.trim() && written !== unquoted(environment[name]);
  }).map((name) => ({ text: t.environmentWins(name), fix: t.unsetIt }));
}

export function envWarnings(locale: Locale, bytes = readIfPresent(ENV_FILE), environment: Env = process.env) {
  const t = words[locale].lines;
  const { assignments, unread } = linesOf(bytes);
  const settings = assignments.filter(({ name }) => VARIABLE_NAMES.includes(name));
  return [
    ...emptyDryRun(settings, environment, t),
    ...overriddenSafeguards(settings, environment, t),
    ...settings.filter(isCutShort).map(({ name, first }) => ({ text: t.cutShort(first + 1, name), fix: t.quoteIt })),
    ...unread.map((index) => {
      const above = settings.findLast(({ last }) => last < index);
      return { text: t.unread(index + 1), fix: above ? t.joinLine(above.name, above.first + 1) : t.removeLine };
    }),
    ...overrides(settings, t),
  ];
}

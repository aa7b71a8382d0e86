import { z } from 'zod';
import { readDate } from '../domain/dates.js';
import { RequestKind } from '../domain/request.js';
import { DAY, dateIn } from '../domain/time.js';
import { readAmount } from '../domain/won.js';
import type { words } from './words.js';

type Expected = (phrases: typeof words.en.expected) => string;

/**
 * Describes an invalid setting inside a Zod issue, so that the message can be translated once the language is known.
 */
export class Mismatch {
  constructor(
    readonly expected: Expected,
    /** The invalid value, to quote in the message. Unset for a secret. */
    readonly value?: string,
  ) {}
}

/**
 * Builds a setting's schema from a parser that returns undefined for an invalid value. `hidden` keeps the value out of
 * errors.
 */
function reader<Value>(expected: Expected, read: (text: string) => Value | undefined, { hidden = false } = {}) {
  return z.string().transform((text, context) => {
    const value = read(text);
    if (value !== undefined) return value;
    context.addIssue({ code: 'custom', params: new Mismatch(expected, hidden ? undefined : text) });
    return z.NEVER;
  });
}

function listOf<Item>(expected: Expected, readItem: (text: string) => Item | undefined) {
  return reader(expected, (text) => {
    const words = text
      .replace(/\s*([:=~–-]|\.\.)\s*/g, '$1')
      .split(/[,;\s]+/)
      .filter(Boolean);
    const items = words.map(readItem).filter((item) => item !== undefined);
    return items.length === words.length && items.length > 0 ? items : undefined;
  });
}

export const matching = (expected: Expected, pattern: RegExp) =>
  reader(expected, (text) => (pattern.test(text) ? text : undefined));

export const secret = (expected: Expected, pattern: RegExp) =>
  reader(expected, (text) => (pattern.test(text) ? text : undefined), { hidden: true });

export const oneOf = <const Word extends string>(...words: Word[]) =>
  reader(
    (t) => t.oneOf(words.join(', ')),
    (text) => words.find((word) => word === text.toLowerCase()),
  );

export const locale = reader(
  (t) => t.locale,
  (text) => {
    if (/^(?:ko(?:[-_]kr)?(?:\.utf-?8)?|kr|korean|한국어)$/i.test(text)) return 'ko' as const;
    return /^(?:en(?:[-_][a-z]{2})?(?:\.utf-?8)?|english|영어)$/i.test(text) ? ('en' as const) : undefined;
  },
);

export const numberIn = (min: number, max: number, { whole = false } = {}) =>
  reader(
    (t) => t.number(min, max, whole),
    (text) => {
      const value = (whole ? /^\d+$/ : /^\d+(?:\.\d+)?$/).test(text) ? Number(text) : Number.NaN;
      return value >= min && value <= max ? value : undefined;
    },
  );

export const yesOrNo = reader(
  (t) => t.yesOrNo,
  (text) => {
    if (/^(?:true|1|yes|on)$/i.test(text)) return true;
    return /^(?:false|0|no|off)$/i.test(text) ? false : undefined;
  },
);

export const orOff = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((text) => (typeof text === 'string' && /^off$/i.test(text) ? undefined : text), schema.optional());

export const won = reader(
  (t) => t.won,
  (text) => {
    const amount = readAmount(text);
    return amount.ok ? amount.value : undefined;
  },
);

/**
 * An HTTP(S) URL. Errors never quote it, since a proxy URL may hold a password. An `@` after the host is rejected,
 * because it indicates a password that was not percent-encoded.
 */
export const url = reader(
  (t) => t.url,
  (text) => (/^https?:\/\/[^/?#]+(?:[/?#][^@]*)?$/.test(text) && URL.canParse(text) ? text : undefined),
  { hidden: true },
);

export const timeZone = reader(
  (t) => t.timeZone,
  (text) => {
    try {
      return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone;
    } catch {
      return undefined;
    }
  },
);

const CHANNEL = /^[CG][A-Z0-9_]+$/;
export const channel = matching((t) => t.channel, CHANNEL);

export const people = listOf(
  (t) => t.people,
  (word) => (/^[UWS][A-Z0-9_]+$/.test(word) ? word : undefined),
);

export const requestTypes = listOf(
  (t) => t.requestTypes,
  (word) => {
    const [, code, name] = /^(-?\d+)[:=](\w+)$/.exec(word) ?? [];
    const kind = RequestKind.exclude(['unknown']).safeParse(name?.toLowerCase()).data;
    return code && kind ? ([code, kind] as const) : undefined;
  },
).transform((pairs) => new Map(pairs));

const Route = z.enum([...RequestKind.options, 'bills']);

export const routes = listOf(
  (t) => t.routes(Route.options.join(', ')),
  (word) => {
    const [name, id = ''] = word.split(/[:=]/);
    const route = Route.safeParse(name?.toLowerCase()).data;
    return route && CHANNEL.test(id) ? ([route, id] as const) : undefined;
  },
).transform((pairs) => new Map(pairs));

/**
 * The values that ACTIONS_OFF accepts. They repeat the verbs of `ACTION_KINDS`, because `settings` may not import
 * `actions`. `kinds.test.ts` checks that the two lists match.
 */
export const VERBS = ['approve', 'reject', 'adjust', 'price', 'transfer', 'withdraw', 'pause', 'resume', 'terminate'];

export const verbs = listOf(
  (t) => t.verbs(VERBS.join(', ')),
  (word) => VERBS.find((verb) => verb === word.toLowerCase()),
);

export const presets = reader(
  (t) => t.presets,
  (text) => {
    const reasons = [...new Set(text.split('|').map((reason) => reason.trim()))].filter(Boolean);
    return reasons.length <= 10 && reasons.every((reason) => reason.length <= 500) ? reasons : undefined;
  },
);

export const hoursOfDay = reader(
  (t) => t.hoursOfDay,
  (text) => {
    const parts = /^(\d{1,2})(?::([0-5]\d))? ?[-~–] ?(\d{1,2})(?::([0-5]\d))?$/.exec(text);
    const minute = (index: number) => Number(parts?.[index]) * 60 + Number(parts?.[index + 1] ?? 0);
    const [opens, closes] = [minute(1), minute(3)];
    return opens < closes && closes <= 24 * 60 ? { opens, closes } : undefined;
  },
);

const WEEKDAYS = [
  /^(?:sun|일)/,
  /^(?:mon|월)/,
  /^(?:tue|화)/,
  /^(?:wed|수)/,
  /^(?:thu|목)/,
  /^(?:fri|금)/,
  /^(?:sat|토)/,
];

const DAY_GROUPS = new Map([
  ['평일', 'mon-fri'],
  ['주중', 'mon-fri'],
  ['주말', 'sat-sun'],
  ['매일', 'mon-sun'],
]);

export const weekdays = listOf(
  (t) => t.weekdays,
  (word) => {
    if (/^[월화수목금토일]{2,7}$/.test(word))
      return [...word].map((letter) => WEEKDAYS.findIndex((day) => day.test(letter)));
    const ends = (DAY_GROUPS.get(word) ?? word).toLowerCase().split(/[-~–]/);
    const [first = -1, last = first] = ends.map((end) =>
      /^(?:[a-z]{3,9}|.(?:요일)?)$/.test(end) ? WEEKDAYS.findIndex((day) => day.test(end)) : -1,
    );
    if (first < 0 || last < 0 || ends.length > 2) return undefined;
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
  },
).transform((ranges) => ranges.flat());

const MAX_RANGE_DAYS = 366;

export const dates = listOf(
  (t) => t.dates,
  (word) => {
    const ends = word.split(/\.\.|[~–]|(?<=\d)-(?=\d{4}\D)/).map((end) => readDate(end));
    const [first, last = first] = ends.flatMap((end) => (end.ok ? Date.parse(end.value) : []));
    if (first === undefined || last === undefined || ends.length > 2 || ends.some(({ ok }) => !ok)) return undefined;
    const length = (last - first) / DAY + 1;
    if (length < 1 || length > MAX_RANGE_DAYS) return undefined;
    return Array.from({ length }, (_, step) => dateIn(first + step * DAY, 'UTC'));
  },
).transform((ranges) => ranges.flat());

import { z } from 'zod';
import { readDate } from '../domain/dates.js';
import { RequestKind } from '../domain/request.js';
import { DAY, dateIn } from '../domain/time.js';
import { readAmount } from '../domain/won.js';

/** A setting read by a function that returns undefined for a bad value. Values are echoed only from here. */
function reader<Value>(expected: string, read: (text: string) => Value | undefined) {
  return z.string().transform((text, context) => {
    const value = read(text);
    if (value !== undefined) return value;
    context.addIssue({ code: 'custom', message: `is "${text}", but must be ${expected}` });
    return z.NEVER;
  });
}

function listOf<Item>(expected: string, readItem: (text: string) => Item | undefined) {
  return reader(expected, (text) => {
    const words = text
      .replace(/\s*([:=~–-]|\.\.)\s*/g, '$1')
      .split(/[,;\s]+/)
      .filter(Boolean);
    const items = words.flatMap((word) => {
      const item = readItem(word);
      return item === undefined ? [] : [item];
    });
    return items.length === words.length && items.length > 0 ? items : undefined;
  });
}

export const matching = (expected: string, pattern: RegExp) =>
  reader(expected, (text) => (pattern.test(text) ? text : undefined));

export const secret = (expected: string, pattern: RegExp) => z.string().regex(pattern, `must be ${expected}`);

export const oneOf = <const Word extends string>(...words: Word[]) =>
  reader(`one of ${words.join(', ')}`, (text) => words.find((word) => word === text.toLowerCase()));

export const locale = reader('en or ko', (text) => {
  if (/^(?:ko(?:[-_]kr)?(?:\.utf-?8)?|kr|korean|한국어)$/i.test(text)) return 'ko' as const;
  return /^(?:en(?:[-_][a-z]{2})?(?:\.utf-?8)?|english|영어)$/i.test(text) ? ('en' as const) : undefined;
});

export const numberIn = (min: number, max: number, { whole = false } = {}) =>
  reader(`a ${whole ? 'whole ' : ''}number from ${min} to ${max}`, (text) => {
    const value = (whole ? /^\d+$/ : /^\d+(?:\.\d+)?$/).test(text) ? Number(text) : Number.NaN;
    return value >= min && value <= max ? value : undefined;
  });

export const yesOrNo = reader('true or false', (text) => {
  if (/^(?:true|1|yes|on)$/i.test(text)) return true;
  return /^(?:false|0|no|off)$/i.test(text) ? false : undefined;
});

export const orOff = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((text) => (typeof text === 'string' && /^off$/i.test(text) ? undefined : text), schema.optional());

export const won = reader('a whole amount of won, such as 500000 or 50만', (text) => {
  const amount = readAmount(text);
  return amount.ok ? amount.value : undefined;
});

export const url = z.string().refine((text) => /^https?:\/\//.test(text) && URL.canParse(text), {
  message: 'must be a URL that starts with http:// or https://',
});

export const timeZone = reader('a time zone name such as Asia/Seoul', (text) => {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
});

const CHANNEL = /^[CG][A-Z0-9_]+$/;
export const channel = matching('a channel id such as C0123456789, not its name', CHANNEL);

export const people = listOf('Slack user ids (U…, W…) or user-group ids (S…), separated by commas', (word) =>
  /^[UWS][A-Z0-9_]+$/.test(word) ? word : undefined,
);

export const requestTypes = listOf('pairs such as 1:termination,2:buyout,3:transfer,4:pause,5:resume', (word) => {
  const [, code, name] = /^(-?\d+)[:=](\w+)$/.exec(word) ?? [];
  const kind = RequestKind.exclude(['unknown']).safeParse(name?.toLowerCase()).data;
  return code && kind ? ([code, kind] as const) : undefined;
}).transform((pairs) => new Map(pairs));

export const Route = z.enum([...RequestKind.options, 'bills']);

export const routes = listOf(
  `pairs such as termination:C0123456789, for any of ${Route.options.join(', ')}`,
  (word) => {
    const [name, id = ''] = word.split(/[:=]/);
    const route = Route.safeParse(name?.toLowerCase()).data;
    return route && CHANNEL.test(id) ? ([route, id] as const) : undefined;
  },
).transform((pairs) => new Map(pairs));

export const presets = reader('up to 10 reasons of at most 500 characters, separated by |', (text) => {
  const reasons = [...new Set(text.split('|').map((reason) => reason.trim()))].filter(Boolean);
  return reasons.length <= 10 && reasons.every((reason) => reason.length <= 500) ? reasons : undefined;
});

export const hoursOfDay = reader('a range within one day, such as 09:00-18:00', (text) => {
  const parts = /^(\d{1,2})(?::([0-5]\d))? ?[-~–] ?(\d{1,2})(?::([0-5]\d))?$/.exec(text);
  const minute = (index: number) => Number(parts?.[index]) * 60 + Number(parts?.[index + 1] ?? 0);
  const [opens, closes] = [minute(1), minute(3)];
  return opens < closes && closes <= 24 * 60 ? { opens, closes } : undefined;
});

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

export const weekdays = listOf('days such as mon-fri or mon,wed,sat', (word) => {
  if (/^[월화수목금토일]{2,7}$/.test(word))
    return [...word].map((letter) => WEEKDAYS.findIndex((day) => day.test(letter)));
  const ends = (DAY_GROUPS.get(word) ?? word).toLowerCase().split(/[-~–]/);
  const [first = -1, last = first] = ends.map((end) =>
    /^(?:[a-z]{3,9}|.(?:요일)?)$/.test(end) ? WEEKDAYS.findIndex((day) => day.test(end)) : -1,
  );
  if (first < 0 || last < 0 || ends.length > 2) return undefined;
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
}).transform((ranges) => ranges.flat());

const LONGEST_BREAK = 366;

export const dates = listOf('dates such as 2027-01-01,2027-02-06..2027-02-09', (word) => {
  const ends = word.split(/\.\.|[~–]|(?<=\d)-(?=\d{4}\D)/).map((end) => readDate(end));
  const [first, last = first] = ends.flatMap((end) => (end.ok ? Date.parse(end.value) : []));
  if (first === undefined || last === undefined || ends.length > 2 || ends.some(({ ok }) => !ok)) return undefined;
  const length = (last - first) / DAY + 1;
  if (length < 1 || length > LONGEST_BREAK) return undefined;
  return Array.from({ length }, (_, step) => dateIn(first + step * DAY, 'UTC'));
}).transform((ranges) => ranges.flat());

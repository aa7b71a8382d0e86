// Reads the parts of a typed line that are not words: dates, lengths, amounts, ranges, contact details and labelled ids.

import { readCycles } from '../domain/adjustment.js';
import { readLength } from '../domain/length.js';
import { readPeriod } from '../domain/periods.js';
import type { Range } from '../domain/query.js';
import { isEmail, isId, phoneDigits } from '../domain/text.js';
import { shiftDate, weekdayOf } from '../domain/time.js';
import { readAmount, readPercent } from '../domain/won.js';

/** Every meaning that one phrase can have. `30 days` is a period, a length and an age: the command takes one of them. */
export interface Figure {
  /** A period or a day, as `readPeriod` takes it. */
  time?: string;
  /** A number of days that starts with today: "in the next 7 days". */
  ahead?: number;
  length?: string;
  /** An age in days: "older than 30 days". */
  age?: Range;
  /** An amount of won or a percentage, to prefill a form. `result` is a new price or fee: "to 25,000". */
  amount?: string;
  result?: string;
  /** An amount or a range of won, for a list. */
  won?: Range;
  cycles?: string;
  /** An email, a phone number, or its last four digits. */
  contact?: string;
  /** The Slack id in a mention. */
  person?: string;
  userId?: string;
  orderId?: string;
  invoiceId?: string;
  product?: string;
}

/** The phrases of a typed line that are real customers' or products' names, or whole words of a product's name. */
export interface RealNames {
  customers: Set<string>;
  products: Set<string>;
}

const LABELS = [
  ['userId', /^(?:user|customer|고객|사용자) ?[:=] ?(\S+)$/i],
  ['orderId', /^(?:order|주문) ?[:=] ?(\S+)$/i],
  ['invoiceId', /^(?:invoice|청구서|인보이스) ?[:=] ?(\S+)$/i],
  ['person', /^@?([UW](?=\w*\d)[A-Z\d_]{4,})$/],
] as const;

const COMPARISONS: [RegExp, (value: number) => Range][] = [
  [/^(?:at least |>=|≥) ?(.+)$|^(.+?) ?(?:\+|or more|or older|이상)$/, (min) => ({ min })],
  [/^(?:at most |up to |within |<=|≤) ?(.+)$|^(.+?) ?(?:or less|이하|이내|안|내)$/, (max) => ({ max })],
  [/^(?:over |above |(?:more|older|longer) than |>) ?(.+)$|^(.+?) ?(?:초과|넘[는은게]|지난)$/, (n) => ({ min: n + 1 })],
  [/^(?:under |below |less than |<) ?(.+)$|^(.+?) ?미만$/, (value) => ({ max: value - 1 })],
];

function rangeIn(text: string, valueIn: (text: string) => number | undefined): Range | undefined {
  for (const [pattern, rangeOf] of COMPARISONS) {
    const [, after, before] = pattern.exec(text) ?? [];
    const value = (after ?? before) ? valueIn(after ?? before ?? '') : undefined;
    if (value !== undefined) return rangeOf(value);
  }
  // In `3~5만원` and `30-60 days`, the first number takes the second's unit.
  const [, first = '', last = '', unit = ''] =
    /^(?:between )?(\S+?) ?(?:~|\.\.|-| and | to ) ?([₩\d][\d,]*)( ?\p{L}*)$/u.exec(text) ?? [];
  const [min, max] = [valueIn(/^\d{1,3}$/.test(first) ? first + unit : first), valueIn(last + unit)];
  return min !== undefined && max !== undefined && min <= max ? { min, max } : undefined;
}

const inThousands = (text: string) => text.replace(/^(₩?\d+)k\b/, (_, count) => `${count}000`);

/** Below ₩1,000 a bare number is not money, since nobody asks for debts over ₩30. A leading 금 ends a word: 위약금. */
function wonIn(text: string): number | undefined {
  const reading =
    /^(?!금).*(?:\d|[만천]원$)/.test(text) && !/^\d{1,3}$/.test(text) ? readAmount(inThousands(text)) : undefined;
  return reading?.ok ? reading.value : undefined;
}

export function daysIn(text: string): number | undefined {
  const length = readLength(text);
  return length && length.unit !== 'cycles' ? length.count * (length.unit === 'months' ? 30 : 1) : undefined;
}

/** A length that starts or ends a range is no date: `15일까지` does not mean "up to the last fifteen days". */
const LENGTH_AS_DATE =
  /^(?:until |through |by |since |before )\d+ ?[dwm]|^[\d한]+ ?(?:일|주|개월|달) ?(?:까지|부터|이[전후]|~)|(?:부터|~) ?[\d한]+ ?(?:주|개월|달)$/;

function timeIn(text: string, today: string): string | undefined {
  if (/^(?:(?:over|during|from) the|last) weekend$|^지난 ?주말$|^주말 ?(?:동안|사이|에)$/.test(text)) {
    const sunday = shiftDate(today, -weekdayOf(today));
    return `${shiftDate(sunday, -1)}..${sunday}`;
  }
  const time = text
    .replace(/ ?말일?(?=까지)|(?<=월|달) ?[분치]$|^(?:the|during) /, '')
    .replace(/month[ -]end$/, 'end of month')
    .replace(/^월말까지$/, '이번달까지')
    .replace(/^(?:until|till|through|by|between now and) (?:the )?end of (?:the )?/, 'through ')
    .replace(/^till /, 'until ')
    .replace(/^(20\d\d)$/, '$1년');
  // A bare `25일` is more likely a day of the month than the last twenty-five days.
  const isDoubtful =
    /^(?!7일|14|30)[12]?\d일$|^31일$|^(?:all|전체)$|^[\d ]+$(?<!^\d{8})/.test(time) || LENGTH_AS_DATE.test(time);
  return !isDoubtful && readPeriod(time, today).ok ? time : undefined;
}

/** Reads a phrase that is contact details, or an id or a product after its label. */
function identifierIn(typed: string, { products }: RealNames): Figure | undefined {
  const [, quoted, product = ''] = /^(?:product|상품) ?[:=] ?(?:"([^"]+)"|([^"]+))$/i.exec(typed) ?? [];
  if (quoted || (product && (products.has(product) || !product.includes(' ')))) return { product: quoted ?? product };
  for (const [name, pattern] of LABELS) {
    const id = pattern.exec(typed)?.[1]?.replace(/^[`*]+/, '');
    if (id && isId(id)) return { [name]: id };
  }
  const isContact = /^[(+\d]\P{L}*\d$/u.test(typed) ? phoneDigits(typed) : /[a-z]$/i.test(typed) && isEmail(typed);
  return isContact ? { contact: typed } : undefined;
}

export function readFigure(typed: string, today: string, names: RealNames): Figure | undefined {
  const text = typed.toLowerCase();
  // "On the 15th" is a figure with no meaning, so that no command can mistake it for a length of fifteen days.
  const identifier = /^\d{1,2}일 ?(?:에|로|자로?|날)$/.test(text) ? {} : identifierIn(typed, names);
  if (identifier) return identifier;

  const [, to, sum = '', korean] = /^(to )?(?:by |amount[:=]|금액[:=])?(.+?)(?:짜리|씩|(으?로))?$/.exec(text) ?? [];
  // A bare number may be an id or the end of a phone number, so it is money only in a form for a named customer.
  const isBare = /^\d+$/.test(text);
  const won = isBare && names.customers.size === 0 ? undefined : wonIn(sum);
  const amount = won !== undefined || readPercent(sum)?.isOff === false ? inThousands(sum) : undefined;
  const age = rangeIn(text.replace(/^(\d+)\+ ?(\p{L}+)$/u, '$1 $2+'), (one) =>
    /^\d{1,3}$/.test(one) ? +one : daysIn(one),
  );
  const coming = /^(?:(?:in |over )?(?:the )?next|in|앞으로|향후) ?(.+)$/.exec(text)?.[1];
  const within = /^within |(?:이내|안|내)$/.test(text) ? age?.max : undefined;
  const cycles = /^cycles? (.+)$/.exec(text)?.[1] ?? (text.includes('회차') ? text : '');
  const figure: Figure = {
    time: timeIn(text, today),
    ahead: coming ? daysIn(coming) : within && within + 1,
    length: readLength(text) && text,
    age: /^\d+ ?[-~] ?\d+$/.test(text) ? undefined : age,
    [to || korean ? 'result' : 'amount']: amount,
    won: won === undefined || to || isBare ? rangeIn(text, wonIn) : { min: won, max: won },
    cycles: readCycles(cycles).ok ? cycles : undefined,
    contact: /^\d{4}$/.test(text) && !(won && text.endsWith('00')) ? text : undefined,
  };
  return Object.values(figure).some((meaning) => meaning !== undefined) ? figure : undefined;
}

/** Whether words that were not understood may say when something should happen, and so cannot be just a reason. */
export const mentionsATime = (words: string) =>
  /\d ?[월일/.-]|말일|[달월] ?말|까지|다음|내일|모레|요일|[후뒤]|부터|만료|끝나|예약|\b(?:end|next|tomorrow|start\w*|after|later|until|schedule|\w+day|\d+(?:st|nd|rd|th)|from (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* \d+)\b/i.test(
    words,
  );

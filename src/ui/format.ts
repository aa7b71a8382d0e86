import type { Cycles } from '../domain/adjustment.js';
import type { Bill } from '../domain/bill.js';
import type { Period } from '../domain/dates.js';
import type { Failure } from '../domain/failure.js';
import { EARLIEST_DATE, monthsFrom, OPEN_START } from '../domain/periods.js';
import type { Request } from '../domain/request.js';
import type { Customer, Subscription, SubscriptionStatus } from '../domain/subscription.js';
import { clip, hyphenated, phoneDigits } from '../domain/text.js';
import { DAY, dateIn, dateTimeIn, HOUR, MINUTE } from '../domain/time.js';
import { formatNumber } from '../domain/won.js';
import type { Deadline } from '../domain/working-hours.js';
import type { Locale, SharedWords } from '../i18n/words.js';
import { words } from './words.js';

/** The rendering context that every view receives: the language (`t` is its text), time zone, time and audience. */
export interface Ui {
  t: SharedWords;
  locale: Locale;
  zone: string;
  now: number;
  dryRun: boolean;
  deadline?: Deadline;
  /** The verbs of the kinds of write that are switched off, which no screen may offer. */
  actionsOff?: string[];
  /** The Slack id of the only user who will see the view. Unset when the view goes to a channel. */
  reader?: string;
  /**
   * True when a user shares the view to a channel. The view must omit contact details, internal comments and buttons.
   */
  shared?: boolean;
}

/** Looks up a translation by an untrusted key, ignoring inherited properties such as `constructor`. */
export const wordFor = (table: Record<string, string>, key: string | undefined) =>
  key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;

export function won({ t, locale }: Ui, amount: number | undefined, currency?: string): string {
  if (amount === undefined) return t.unknown;
  return currency ? words[locale].notInWon(formatNumber(amount), oneLine(currency, 12)) : t.won(amount);
}

export const date = ({ t, zone }: Ui, at: number | undefined) => (at === undefined ? t.unknown : dateIn(at, zone));
export const dateTime = ({ t, zone }: Ui, at: number | undefined) =>
  at === undefined ? t.unknown : dateTimeIn(at, zone);

/** A `YYYY-MM-DD` date with its weekday, for a day that someone plans around. */
export const dayName = ({ locale }: Ui, day: string) =>
  `${day} (${new Date(day).toLocaleDateString(locale, { weekday: 'short', timeZone: 'UTC' })})`;

export const changed = (ui: Ui, before: number | undefined, after: number | undefined) =>
  after === undefined || after === before ? won(ui, before) : `${won(ui, before)} → ${won(ui, after)}`;

export function duration({ t }: Ui, ms: number): string {
  if (ms < MINUTE) return t.underAMinute;
  const [days, hours, minutes] = [
    Math.floor(ms / DAY),
    Math.floor((ms % DAY) / HOUR),
    Math.floor((ms % HOUR) / MINUTE),
  ];
  const parts = [
    days > 0 && t.span.days(days),
    hours > 0 && t.span.hours(hours),
    days === 0 && minutes > 0 && t.span.minutes(minutes),
  ];
  return parts.filter(Boolean).join(' ');
}

export const oneLine = (text: string, max = 60) => clip(text.replace(/\s+/g, ' '), max);

/** Puts a person's text on one line, with a mark where its lines met, so that they do not run together. */
export const inQuotes = (text: string, max: number) => `“${oneLine(text.trim().replace(/\s*\n\s*/g, ' / '), max)}”`;

export const nameOf = ({ t }: Ui, customer: Customer | undefined) =>
  oneLine(customer?.name ?? customer?.id ?? t.unknown);

/** A customer's phone and email. The phone comes first so that it does not wrap on a narrow screen. */
export function contactOf({ shared }: Ui, { email, phone }: Customer): string {
  const digits = phone && phoneDigits(phone);
  const formattedPhone = digits ? hyphenated(digits) : phone;
  const shown = shared
    ? [formattedPhone && `••••-${formattedPhone.slice(-4)}`, email?.replace(/^(.)[^@]*/u, '$1•••')]
    : [formattedPhone, email];
  return shown.filter(Boolean).join(' · ');
}

export function kindOf({ t }: Ui, { kind, rawKind }: Pick<Request, 'kind' | 'rawKind'>): string {
  if (rawKind === undefined) return t.kind[kind];
  return (kind === 'unknown' ? t.rawKind : t.presumedKind)(t.kind[kind], oneLine(rawKind, 20));
}

interface WithRawStatus<Status> {
  status: Status;
  rawStatus?: string;
  presumed?: boolean;
}

/** Formats a status. An unrecognised raw status from Bootpay is always shown, alone or beside its presumed meaning. */
function statusOf(
  { t }: Ui,
  names: Record<string, string>,
  { status, rawStatus, presumed }: WithRawStatus<string>,
): string {
  const raw = rawStatus === undefined ? undefined : oneLine(rawStatus, 40);
  const name = status === 'unknown' ? undefined : names[status];
  if (!name) return raw === undefined ? t.unknown : t.unknownCode(raw);
  return presumed ? t.presumedStatus(name, raw ?? '') : name;
}

export const requestStatusOf = (ui: Ui, request: WithRawStatus<Request['status']>) =>
  statusOf(ui, ui.t.requestStatus, request);
export const subscriptionStatusOf = (ui: Ui, row: WithRawStatus<SubscriptionStatus>) =>
  statusOf(ui, ui.t.subscriptionStatus, row);
export const billStatusOf = (ui: Ui, bill: Bill) => statusOf(ui, ui.t.billStatus, bill);

export function cycleOf({ t }: Ui, { cycle, totalCycles }: { cycle?: number; totalCycles?: number }) {
  if (!cycle) return undefined;
  return totalCycles !== undefined && totalCycles <= 0
    ? `${t.cycle(cycle)} (${t.openEnded})`
    : t.cycle(cycle, totalCycles);
}

export function cyclesOf({ t }: Ui, { from, to }: Cycles): string {
  if (to === undefined) return t.cyclesFrom(from);
  return from === to ? t.cycle(from) : t.cycleRange(from, to);
}

/**
 * Describes a Bootpay failure: our own text for a known error code, otherwise a general text with Bootpay's message.
 */
export function explain({ t, locale }: Ui, { kind, code, message }: Failure): string {
  const known = wordFor(words[locale].errorCode, code);
  if (known) return known;
  const bootpayText = [message, code && `(${code})`].filter(Boolean).join(' ');
  return bootpayText ? `${t.failure[kind]} ${words[locale].bootpaySays(oneLine(bootpayText, 250))}` : t.failure[kind];
}

/** Formats ids with a label for each, because Bootpay's ids look the same for every type of record. */
export function idLine({ t }: Ui, ids: Partial<Record<keyof SharedWords['idOf'], string>>): string {
  const given = Object.entries(ids).filter(([, id]) => id);
  return given.map(([kind, id]) => `${wordFor(t.idOf, kind)} ${id}`).join(' · ');
}

/** Formats a period. A period that is exactly one calendar month is shown as the month's name. */
export function periodText({ t }: Ui, { first, last }: Period): string {
  if (first.endsWith('-01') && monthsFrom(first, 1).last === last) return t.period.month(first);
  if (first === OPEN_START) return t.period.until(last);
  return first === EARLIEST_DATE ? t.period.allTime : [...new Set([first, last])].join(' – ');
}

export const intervalOf = ({ t }: Ui, interval: string) => wordFor(t.interval, interval) ?? oneLine(interval, 20);

/** Formats a subscription's price with its billing interval and its tax-free part. */
export function priceOf(
  ui: Ui,
  { price, taxFree, currency, interval }: Pick<Subscription, 'price' | 'taxFree' | 'currency' | 'interval'>,
) {
  const amount = won(ui, price, currency);
  const billed = interval ? ui.t.priced(amount, intervalOf(ui, interval)) : amount;
  return taxFree ? `${billed} (${ui.t.account.taxFree(won(ui, taxFree, currency))})` : billed;
}

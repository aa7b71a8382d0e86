import type { BillStatus } from '../../domain/bill.js';
import type { DateProblem, Period } from '../../domain/dates.js';
import { readPeriod } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { readId } from '../../domain/text.js';
import { billStatuses, requestKinds, requestStatuses, subscriptionStatuses, type Words } from './vocabulary.js';

export type Mistake =
  | { problem: 'too_long' | 'missing' | 'id' }
  | { problem: 'period'; cause: DateProblem | 'backwards' }
  | { problem: 'unexpected'; word: string; choices?: Words[] };

/** Thrown by the readers below and caught by `parseCommand`, so that each reads as a straight line. */
export class Misread extends Error {
  constructor(readonly mistake: Mistake) {
    super(mistake.problem);
  }
}

export interface Speaker {
  today: string;
  userId: string;
}

function idIn(word: string): string {
  const id = readId(word.replace(/[.,]$/, ''));
  if (!id.ok) throw new Misread({ problem: 'id' });
  return id.value;
}

export function noArguments([word]: string[]): void {
  if (word !== undefined) throw new Misread({ problem: 'unexpected', word });
}

export function oneId([word, ...rest]: string[]): string {
  if (word === undefined) throw new Misread({ problem: 'missing' });
  noArguments(rest);
  return idIn(word);
}

export function someWords(tokens: string[]): string {
  if (tokens.length === 0) throw new Misread({ problem: 'missing' });
  return tokens.join(' ');
}

export function periodIn(tokens: string[], today: string): Period | undefined {
  if (tokens.length === 0) return undefined;
  const period = readPeriod(tokens.join(' '), today);
  if (!period.ok) throw new Misread({ problem: 'period', cause: period.problem });
  return period.value;
}

function labelled(word: string, label: RegExp): string | undefined {
  const [, name = '', value = ''] = /^([^:=]+)[:=](.*)$/.exec(word) ?? [];
  return label.test(name) ? idIn(value) : undefined;
}

export function requestsQuery(tokens: string[]): QueryOf<'requests'> {
  const query: QueryOf<'requests'> = { type: 'requests' };
  const words: string[] = [];
  while (tokens.length > 0) {
    const left = tokens.length;
    query.kind ??= requestKinds.take(tokens);
    query.status ??= requestStatuses.take(tokens);
    if (tokens.length === left) words.push(...tokens.splice(0, 1));
  }
  return { ...query, words: words.join(' ') || undefined };
}

export function subscriptionsQuery(tokens: string[]): QueryOf<'subscriptions'> {
  const query: QueryOf<'subscriptions'> = { type: 'subscriptions' };
  for (;;) {
    query.status ??= subscriptionStatuses.take(tokens);
    const word = tokens.shift();
    if (word === undefined) return query;
    const userId = labelled(word, /^(?:user|customer|고객|사용자)$/i);
    const orderId = labelled(word, /^(?:order|주문)$/i);
    if (!userId && !orderId) throw new Misread({ problem: 'unexpected', word, choices: subscriptionStatuses.choices });
    query.userId = userId ?? query.userId;
    query.orderId = orderId ?? query.orderId;
  }
}

export function billsQuery(typed: string[]): QueryOf<'bills'> {
  const tokens = typed.flatMap((token) => token.split(',')).filter(Boolean);
  const statuses = new Set<BillStatus>();
  let subscriptionId: string | undefined;
  let invoiceId: string | undefined;
  while (tokens.length > 0) {
    const status = billStatuses.take(tokens);
    if (status) {
      statuses.add(status);
      continue;
    }
    const word = tokens.shift() ?? '';
    const invoice = labelled(word, /^(?:invoice|청구서|인보이스)$/i);
    // A mistyped status must not be taken for a subscription with no bills.
    const likeAnId = /[\d_]/.test(word) && !/^-?\d{1,2}$|^bill_[a-z]+$/i.test(word);
    if (invoice) invoiceId = invoice;
    else if (likeAnId && !subscriptionId) subscriptionId = idIn(word);
    else throw new Misread({ problem: 'unexpected', word, choices: billStatuses.choices });
  }
  return { type: 'bills', subscriptionId, statuses: [...statuses], invoiceId };
}

export function auditQuery(tokens: string[], { today, userId }: Speaker): QueryOf<'audit'> {
  const [first, ...rest] = tokens;
  if (first === undefined) return { type: 'audit' };
  const startsLikeADate = /^\d{1,4}(?:[-./년]|$)/.test(first);
  if (startsLikeADate || readPeriod(tokens.join(' '), today).ok)
    return { type: 'audit', period: periodIn(tokens, today) };
  const actor = /^(?:me|나)$/i.test(first) ? userId : /^@?([UW][A-Z0-9_]+)$/.exec(first)?.[1];
  return { type: 'audit', actor, subjectId: actor ? undefined : idIn(first), period: periodIn(rest, today) };
}
